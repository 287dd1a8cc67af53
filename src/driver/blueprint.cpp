#include "src/driver/blueprint.hpp"

#include "snapsweep/version.hpp"
#include "src/base/words.hpp"
#include "src/driver/estimates.hpp"
#include "src/models/common/path_results.hpp"

namespace snapsweep {

namespace {

/// `value_at` takes a row.
template <class ValueAt>
void write_column(ResultFile& file, const Variable& variable, Stretch rows, ValueAt value_at) {
  Values values;
  for (std::int64_t row = rows.first; row < rows.end(); ++row) {
    values.real.push_back(static_cast<double>(value_at(row)));
  }
  file.write(variable, rows.first, values);
}

}  // namespace

Blueprint blueprint_of(const Problem& problem, const Selection& selection, const Backend& backend) {
  const Design& design = problem.design();
  const std::string checks = problem.derived().check_places(problem.variables());
  const std::string own = problem.model().headline();
  std::vector<std::string> shown{checks.empty() ? own : "-utilisation " + own.substr(own.starts_with('-') ? 1 : 0),
                                 "weight"};
  for (const std::vector<std::string>& names :
       {problem.settings().names_in("watch"), mapped(problem.settings().names_in("results"), folded),
        problem.question().needs()}) {
    shown = concatenated(shown, names);
  }
  const std::string headline = joined_by(" ", shown);
  Blueprint blueprint;
  blueprint.attributes = {{"program_version", version},
                          {"backend", backend.name},
                          {"instruction_set", backend.instruction_set},
                          {"model", std::string(problem.settings().model())},
                          {"ranked_by", split(headline, ' ').front()},
                          {"headline", headline},
                          {"selection", selection.text()},
                          {"table_rows", design.table_rows() > 0 ? std::to_string(design.table_rows()) : ""},
                          {"samples", design.sampled() ? std::to_string(design.samples()) : ""}};
  if (const std::optional<Target>& target = problem.question().target) {
    blueprint.attributes["sought"] = target->sought->key;
  }
  const auto list = [&blueprint](const char* attribute, const std::string& line) {
    std::string& lines = blueprint.attributes[attribute];
    lines += (lines.empty() ? "" : "\n") + line;
  };
  for (const Setting* setting : design.varying()) {
    setting->variation == Variation::sought || setting->variation == Variation::derived ? list("computed", setting->key)
                                                                                        : void();
    setting->is_implied() ? list("implied", setting->key) : void();
  }
  std::ranges::for_each(problem.envelope().axes(), [&list](const Setting* axis) { list("envelope", axis->key); });
  checks.empty() ? void() : list("check_places", checks);
  blueprint.sources = &problem.settings().sources();
  blueprint.row_names = &problem.settings().row_names();
  blueprint.constants = problem.model().constants();
  if (const std::optional<records::MeasuredPath>& measured = problem.question().measured) {
    const Dimension points =
        path_variable(kernels::PathColumn::load, static_cast<int>(measured->loads.size())).dimensions[0];
    blueprint.constants.push_back({"measured", "load", "Measured load", Storage::real, {}, {points}, measured->loads});
  }

  Sheet cases{{case_variable().name, case_variable().long_name, selection.rows(), {}}, problem.variables()};
  for (const Setting* setting : design.varying()) {
    cases.variables.push_back(parameter_variable("cases", *setting));
  }
  blueprint.sheets = estimates::sheets_of(problem);
  blueprint.sheets.insert(blueprint.sheets.begin(), std::move(cases));
  for (const Setting* axis : design.axes()) {
    blueprint.axes.push_back({{axis->key, "", axis->count(), {}}, {parameter_variable("axes", *axis)}});
  }
  return blueprint;
}

void write_design(const Problem& problem, const Selection& selection, ResultFile& file,
                  std::span<const double> sought) {
  for (const Setting* axis : problem.design().axes()) {
    for_each_stretch(axis->count(), sizeof(double), [&](Stretch rows) {
      write_column(file, parameter_variable("axes", *axis), rows, [axis](std::int64_t row) { return axis->at(row); });
    });
  }
  for_each_stretch(selection.rows(), problem.settings().fixed_values().size() * sizeof(double), [&](Stretch rows) {
    write_column(file, case_variable(), rows, [&selection](std::int64_t row) { return selection.case_at(row); });
    const CaseTable cases = problem.cases(selection, rows, sought);
    for (const Setting* setting : problem.design().varying()) {
      write_column(file, parameter_variable("cases", *setting), rows,
                   [&](std::int64_t row) { return cases[static_cast<std::size_t>(row - rows.first)][setting->slot]; });
    }
  });
}

void write_block(const std::vector<Variable>& variables, std::int64_t first_row, const Block& block, ResultFile& file) {
  for (std::size_t index = variables.size(); index-- > 0;) {
    file.write(variables[index], first_row, block.values[index]);
  }
}

}  // namespace snapsweep
