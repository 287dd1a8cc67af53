// What a calculation report holds of one case.
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <page_sources.hpp>

#include "src/base/words.hpp"
#include "src/models/common/occasion.hpp"
#include "src/pages/pages.hpp"
#include "src/pages/second_run.hpp"
#include "src/results/statistics.hpp"
#include "src/results/summary.hpp"
#include "src/results/tables/row_namer.hpp"

namespace snapsweep::pages {

namespace {

/// One without an answer governs a study with checks, which it has failed.
std::int64_t governing_row(const ResultFile& file) {
  if (const std::optional<std::int64_t> number = verdicts_of(file, std::nullopt).governing) {
    return row_of_case(file, *number);
  }
  const Weakest weakest = weakest_rows(file, 1);
  return weakest.rows.empty() ? 0 : weakest.rows.front();
}

std::string text_of(const Item& item) {  // NOLINT(misc-no-recursion): as deep as the document
  if (item.kind == Item::Kind::number || item.kind == Item::Kind::text) {
    return item.kind == Item::Kind::number ? fmt::format("{:.7g}", item.number) : item.text;
  }
  std::vector<std::string> parts;
  for (const Item& part : item.items) {
    parts.push_back((part.name.empty() ? "" : part.name + " = ") + text_of(part));
  }
  return item.kind == Item::Kind::list ? fmt::format("[{}]", fmt::join(parts, ", "))
                                       : fmt::format("{{ {} }}", fmt::join(parts, ", "));
}

/// Empty if the case has no value for it.
std::string value_of(const Setting& setting, CaseValues values) {
  constexpr std::size_t most_listed = 12;
  if (setting.parameter->is_single_value()) {
    const double value = values[setting.slot];
    if (std::isnan(value)) {
      return "";
    }
    const std::vector<std::string> words = setting.words();
    const std::string formula = setting.rule && !setting.is_implied() ? " " + setting.item.text : "";
    return (words.empty() ? fmt::format("{:.7g}", value) : words.at(static_cast<std::size_t>(value))) + formula;
  }
  if (setting.file || setting.record) {
    return setting.file ? setting.file->name : counted(setting.record->rows.size(), "reading");
  }
  const std::vector<std::string> rows =
      mapped(std::span(setting.rows).first(std::min(setting.rows.size(), most_listed + 1)),
             [](const NumberRow& row) { return fmt::format("[{:.7g}]", fmt::join(row.values, ", ")); });
  if (rows.size() > most_listed) {
    return counted(setting.rows.size(), "row");
  }
  return rows.empty() ? text_of(setting.item) : fmt::format("{}", fmt::join(rows, ", "));
}

/// Each has its key, its value, its meaning, and where that value is from. The defaults that apply come last.
toml::array inputs_of(const Settings& settings, CaseValues values) {
  constexpr std::array sources{"", "swept", "table of cases", "random", "", "found", "derived"};
  toml::array rows;
  for (const Setting& setting : settings.all()) {
    const std::string value = value_of(setting, values);
    const bool is_plain_factor = setting.parameter->key == "loads.*.factor" && !setting.rule && value == "1";
    if (!value.empty() && !is_plain_factor) {
      rows.push_back(array_of({setting.key, value, std::string(setting.parameter->meaning),
                               setting.rule ? "derived" : sources.at(static_cast<std::size_t>(setting.variation))}));
    }
  }
  const std::vector<std::string> tables = split("arch section material supports column limits path mesh analysis", ' ');
  for (const Parameter* parameter : settings.schema().parameters()) {
    const Setting unsaid{.key = std::string(parameter->key), .parameter = parameter};
    if (std::ranges::count(tables, split(unsaid.key, '.').front()) > 0 && settings.find(unsaid.key) == nullptr &&
        parameter->is_single_value() && may_hold(settings, parameter->applies)) {
      const double value = values[settings.slot_of(unsaid.key)];
      if (const std::string text = value_of(unsaid, {&value, 1}); !text.empty()) {
        rows.push_back(array_of({unsaid.key, text, std::string(parameter->meaning), "default"}));
      }
    }
  }
  return rows;
}

/// For each run that the states need, its overrides. They are the states of the study's watches, and the ultimate one.
std::vector<std::vector<std::string>> runs_for_states(const Settings& settings) {
  constexpr std::size_t most_states = 3;
  std::vector<std::string> states;
  for (const Setting& setting : settings.all()) {
    const Item* load = setting.parameter->key == "watch.*.load" ? &setting.item : nullptr;
    load = setting.parameter->key == "watch.*" ? setting.item.find("load") : load;
    if (const Occasion occasion = load != nullptr ? read_occasion(*load, setting.key) : Occasion();
        !occasion.is_ultimate()) {
      const std::string state = fmt::format("{{ load = {} }}", occasion.load);
      states.insert(states.end(), std::ranges::count(states, state) == 0 && states.size() < most_states ? 1 : 0, state);
    }
  }
  if (settings.model() == "column") {
    return {{"output.points=201"}};
  }
  const bool stops_short = may_hold(settings, {"path.stop", "critical"});
  if (settings.model() == "arch") {
    states.emplace_back(stops_short ? R"("critical")" : R"("ultimate")");
    const std::string fields =
        "x y force moment shear state initial_x initial_y thickness joint_stiffness growing_load_x growing_load_y "
        "constant_load_x constant_load_y displacement_x displacement_y reaction_x reaction_y reaction_moment";
    return {{fmt::format("output.snapshots=[{}]", fmt::join(states, ", ")),
             fmt::format("output.snapshot_fields={}", split(fields, ' '))}};
  }
  const bool has_path = settings.find("analysis.control.until") != nullptr;
  states.insert(states.end(), has_path || states.empty() ? 1 : 0, has_path && !stops_short ? "ultimate" : "true");
  return mapped(states, [](const std::string& state) { return std::vector{"output.fields=" + state}; });
}

std::vector<std::string> overrides_for_path(const Settings& settings) {
  const Setting* points = settings.find("path.points");
  const bool has_path = settings.model() == "arch" || settings.find("analysis.control.until") != nullptr;
  const bool has_points = settings.find("path.at") != nullptr || settings.has_table("fit") ||
                          (points != nullptr && (points->variation != Variation::fixed || points->at(0) > 0));
  return has_path && !has_points ? std::vector<std::string>{"path.points=161"} : std::vector<std::string>();
}

/// Results that tell of the solver's own steps may differ between processors, and are passed over.
std::vector<std::string> differences_between(const ResultFile& file, std::int64_t row, const SecondRun& run) {
  constexpr double noise = 1e-3;
  std::vector<std::string> lines;
  const std::vector<Variable>& now = run.problem().variables();
  for (const Variable& result : file.variables("results")) {
    const auto twin = std::ranges::find(now, result.path(), &Variable::path);
    const double stored = file.value_at(result, row);
    const double again = run.result(result.name);
    const bool is_newer = std::isnan(stored) && !file.attribute("earlier_version").empty();
    if (twin == now.end() || twin->traits.is_diagnostic || is_newer || stored == again ||
        (std::isnan(stored) && std::isnan(again)) ||
        (result.words.empty() && std::abs(stored - again) <= noise * std::abs(stored) && std::isfinite(stored))) {
      continue;
    }
    const auto shown = [](const Variable& variable, double value) {
      if (std::isnan(value)) {
        return std::string("empty");
      }
      return variable.words.empty() ? fmt::format("{:.6g}", value) : variable.words.at(static_cast<std::size_t>(value));
    };
    lines.push_back(
        fmt::format("{} is {} in the file, and {} now.", result.name, shown(result, stored), shown(*twin, again)));
  }
  return lines;
}

toml::array texts_of(const Sources& sources) {
  constexpr std::size_t longest = 100'000;
  const std::string overrides =
      joined_by("", mapped(sources.overrides, [](const std::string& each) { return "--set " + each + "\n"; }));
  toml::array texts;
  for (const auto& [name, text] :
       {std::pair(std::filesystem::path(sources.study.name).filename().string(), sources.study.text.whole()),
        std::pair(std::string("Overrides"), overrides)}) {
    if (!text.empty()) {
      texts.push_back(array_of(
          {name, text.size() > longest ? text.substr(0, longest) + "\n(The result file holds the rest.)" : text}));
    }
  }
  return texts;
}

}  // namespace

void write_report(const ResultFile& file, std::optional<std::int64_t> number, std::ostream& out) {
  const std::int64_t row = number ? row_of_case(file, *number) : governing_row(file);
  if (row < 0) {
    Origin::of("--case").refuse("", fmt::format("the file holds the cases {:.60}, and not {}",
                                                file.attribute("selection"), number.value_or(0)));
  }
  const auto chosen = static_cast<std::int64_t>(file.value_at(case_variable(), row));
  if (file.is_pending(row)) {
    Origin::of(file.name()).refuse("", fmt::format("case {} is not yet run. Finish the study with --resume", chosen));
  }
  const Settings settings(file.sources(), model_keys());
  const SecondRun run(file, row, overrides_for_path(settings));
  const Problem& problem = run.problem();

  toml::array results;
  for (const Variable& result : file.variables("results")) {
    results.push_back(column_of(result, file.read(result, {row, 1}).real));
  }
  toml::table data = about(file);
  toml::array states;
  for (const std::vector<std::string>& overrides : runs_for_states(settings)) {
    const SecondRun with_state(file, row, overrides);
    states.push_back(with_state.arrays());
    data.insert("node_ids", column_of({}, with_state.node_ids()));
  }
  std::vector<std::string> notes = problem.notes();
  notes.insert(notes.end(), run.reason().empty() ? 0 : 1, "This case: " + run.reason() + ".");
  std::vector<std::string> findings = problem.findings();
  if (run.status() != Status::invalid) {
    std::ranges::move(problem.model().describe(run.values()), std::back_inserter(findings));
  }
  RowNamer namer(file, {case_variable()});
  data.insert("number", chosen);
  data.insert("is_governing", !number);
  data.insert("name", namer.has_names() ? namer.name_of(chosen) : "");
  data.insert("total", file.rows(case_variable()));
  data.insert("processors", listed(file.processors(), "and"));
  data.insert("inputs", inputs_of(settings, run.values()));
  data.insert("results", std::move(results));
  data.insert("notes", array_of(notes));
  data.insert("findings", array_of(findings));
  data.insert("differences", array_of(differences_between(file, row, run)));
  data.insert("checks", checks_of(file, chosen));
  data.insert("path", run.path());
  data.insert("states", std::move(states));
  data.insert("texts", texts_of(file.sources()));
  write_page({"snapsweep: calculation report", report_style, report_script}, data, out);
}

}  // namespace snapsweep::pages
