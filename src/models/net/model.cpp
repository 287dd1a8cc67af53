#include "src/models/net/model.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "src/models/net/states.hpp"
#include "src/models/net/watch.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep::net {

namespace {

using kernels::PathColumn;

constexpr std::array stored_columns{PathColumn::load, PathColumn::deflection, PathColumn::stable};

/// Several groups may have one material.
void add_new(const std::vector<std::string>& lines, std::vector<std::string>& all) {
  std::ranges::copy_if(lines, std::back_inserter(all),
                       [&all](const std::string& line) { return std::ranges::count(all, line) == 0; });
}

double last_state(const Answer& answer) {
  return answer.path && answer.path->outcome.whole ? kernels::unbounded : no_place;
}

}  // namespace

NetModel::NetModel(const Settings& settings, std::vector<std::string> responses, bool is_side_analysis)
    : settings_(settings),
      structure_(settings),
      points_(structure_.has_path() ? StoredPoints(settings) : StoredPoints()),
      fields_(settings, structure_.framework()),
      responses_(std::move(responses)),
      solver_(structure_.framework(), structure_.layout()),
      has_weight_(std::ranges::all_of(structure_.groups(), [&settings](const MemberGroup& group) {
        return settings.find(group.unit_weight_key()) != nullptr;
      })) {
  if (structure_.has_path()) {
    results_.add(critical_results, &Answer::path);
  }
  add_paths();
  add_watches(settings);
  results_.add(state_results, &Answer::state, last_state);
  if (structure_.has_path()) {
    results_.add(ultimate_results, &Answer::path);
  } else {
    results_.add(given_load_results);
  }
  results_.add(force_results, &Answer::state, last_state);
  results_.add(size_results);
  if (std::ranges::any_of(structure_.groups(),
                          [&settings](const MemberGroup& group) { return group.has_inertia(settings); })) {
    results_.add(inertia_results, &Answer::state);
  }
  if (structure_.has_path()) {
    results_.add(tail_results, &Answer::path);
  }
  if (has_weight_) {
    results_.add(weight_results);
  }
  if (is_side_analysis) {
    results_.add(side_results, &Answer::state);
  } else if (asks_for_ultimate_state(settings)) {
    results_.add(start_results);
  }
  results_.add_arrays(fields_.variables(), [this](const Answer& answer, std::size_t row, std::span<Values> out) {
    if (answer.state) {
      fields_.store(*answer.state, row, out);
    }
  });
}

std::string NetModel::headline() const {
  return structure_.has_path() ? chief_result(settings_) + " ultimate_deflection critical_load euler_ratio"
                               : "-max_force min_force max_displacement slack_members euler_ratio";
}

std::vector<std::string> NetModel::notes(CaseValues first_case) const {
  std::vector<std::string> notes = concatenated(structure_.framework().notes, structure_.loads().notes);
  for (const MemberGroup& group : structure_.groups()) {
    add_new(group.notes(settings_, first_case), notes);
  }
  for (const Loads::Total& total :
       structure_.fault(first_case) ? std::vector<Loads::Total>() : structure_.totals(first_case)) {
    if (total.comes_to_nothing) {
      notes.push_back(
          settings_.origin_of(total.name + ".magnitude")
              .say(total.name, "comes to nothing: it covers no area, or all of it goes straight into the supports"));
    }
  }
  return notes;
}

std::vector<std::string> NetModel::findings() const {
  std::vector<std::string> all = structure_.framework().findings;
  for (const MemberGroup& group : structure_.groups()) {
    add_new(group.curve().findings(), all);
  }
  return all;
}

std::string NetModel::size_in_words() const {
  const kernels::net::Topology& topology = structure_.layout().topology;
  return fmt::format("{} nodes, {} members and {} unknowns.", topology.node_count, topology.member_count,
                     structure_.unknowns());
}

std::vector<std::string> NetModel::describe(CaseValues first_case) const {
  std::vector<std::string> lines{size_in_words()};
  for (const MemberGroup& group : structure_.groups()) {
    if (const std::optional<std::string> line = group.describe(first_case);
        line && std::ranges::count(lines, *line) == 0) {
      lines.push_back(*line);
    }
  }
  for (const auto& [name, force, comes_to_nothing] : structure_.totals(first_case)) {
    const std::array parts{force.x, force.y, force.z};
    lines.push_back(fmt::format(
        "{} has a total of [{:.6g}].", name,
        fmt::join(std::span(parts).first(static_cast<std::size_t>(structure_.framework().dimensions)), ", ")));
  }
  return lines;
}

Effort NetModel::effort() const {
  constexpr double value_seconds = 2e-9;  // of a slot, in a round
  const kernels::net::Layout& layout = structure_.layout();
  return {value_seconds * layout.size * (layout.topology.traces ? 200 : 7),
          layout.topology.pattern.is_large ? on_the_host : of_nets};
}

void NetModel::run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const {
  const std::size_t step = batch_cases(static_cast<std::size_t>(structure_.layout().move), engine);
  for (std::size_t first = 0; first < rows.size(); first += step) {
    run_batch(cases, rows.subspan(first, std::min(step, rows.size() - first)), engine, block);
  }
}

void NetModel::add_paths() {
  for (const PathColumn column : std::span(stored_columns).first(points_.count > 0 ? stored_columns.size() : 0)) {
    results_.add_arrays({path_variable(column, points_.count)},
                        [column](const Answer& answer, std::size_t row, std::span<Values> out) {
                          if (answer.path) {
                            answer.path->store_column(column, row, out.front());
                          }
                        });
  }
}

void NetModel::add_watches(const Settings& settings) {
  for (const std::string& name : settings.names_in("watch")) {
    const Setting& setting = *settings.find("watch." + name);
    const auto has_name = [&name](const auto& other) { return other.name == folded(name); };
    if (folded(name) == "case" || std::ranges::any_of(variables(), has_name) ||
        std::ranges::any_of(state_results, has_name)) {
      setting.refuse("is the name of a result already. Choose another");
    }
    if (setting.item.find("of") != nullptr) {
      add_measure(setting, name);
      continue;
    }
    const Watch watch(setting, name, structure_.framework(), is_frame(settings));
    Variable variable = watch.variable();
    const bool has_occasion = occasion_of_watch(settings, name).has_value();
    if (has_occasion) {
      variable.traits = {.needs = PathExtent::ultimate, .fails_without_value = true};
    }
    results_.add_number(
        variable, [watch](const Answer& answer) { return answer.state ? watch.read(*answer.state) : not_given; },
        has_occasion ? nullptr : last_state);
  }
}

/// A structure that has snapped on the way has not reached its load.
void NetModel::add_measure(const Setting& watch, const std::string& name) {
  const auto measure = static_cast<Measure>(read_entry(watch.item, "of", measures, watch.key));
  watch.item.allow_only(watch.key, measure == Measure::thrust ? "of load" : "of load group");
  const std::optional<Occasion> occasion = occasion_of_watch(settings_, name);
  if (!occasion) {
    watch.refuse(R"(needs both keys, as in { of = "max_force", load = 1 })");
  }
  const Item* named = watch.item.find("group");
  const int group = named != nullptr ? group_named(settings_, *named, watch.key + ".group") : -1;
  const auto [size, place] = watch_variables(name, measure, *occasion, measure == Measure::thrust ? "Node" : "Member");
  results_.add_arrays({size, place}, [measure, group](const Answer& answer, std::size_t row, std::span<Values> out) {
    const bool is_sound =
        answer.state && answer.status != Status::snapped && answer.state->count_members(MemberCondition::broken) == 0;
    const Extreme extreme = is_sound ? answer.state->extreme(measure, group) : Extreme();
    out[0].real[row] = extreme.size;
    out[1].real[row] = extreme.place;
  });
}

void NetModel::complete(Answer& answer, CaseValues values) const {
  answer.weight = has_weight_ ? weight_of(structure_, values, answer.slot) : not_given;
  if (answer.path) {
    answer.first_deflection = std::abs(Inputs(values)["analysis.control.until"]) - answer.path->settings.end;
  }
  if (answer.state && structure_.has_path()) {
    answer.state->load = answer.path ? answer.path->outcome.last_load * answer.path->settings.load_unit : 0;
  }
}

void NetModel::run_batch(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine,
                         Block& block) const {
  Nets nets(structure_.layout(), rows.size(), engine);
  for (const std::size_t row : rows) {
    const Slot slot = nets.add();
    structure_.write_model(cases[row], slot);
    if (slot.layout.topology.traces) {
      nets.settings(nets.size() - 1) = structure_.path_settings(cases[row], slot);
    }
  }
  solver_.solve(nets, points_);
  for (std::size_t index = 0; index < rows.size(); ++index) {
    take(cases[rows[index]], nets, index, rows[index], block);
  }
}

void NetModel::take(CaseValues values, Nets& nets, std::size_t index, std::size_t row, Block& block) const {
  const Slot slot = nets[index];
  const auto [status, why] = verdict_of(structure_, slot, nets.outcome(index));
  block.set_status(row, status, why);
  Answer answer{slot, status};
  if (slot.is_in(kernels::net::Phase::tracing)) {
    nets.settings(index).work_unit = slot.progress()[0].load_size;
    answer.path.emplace(PathAnswer{nets.outcome(index), nets.settings(index), nets.path(index)});
  }
  if (has_results(status)) {
    answer.state.emplace(State{structure_, values, slot});
  }
  complete(answer, values);
  store(answer, row, block);
}

void NetModel::store(const Answer& answer, std::size_t row, Block& block) const {
  results_.store(answer, row, block);
  if (answer.path && answer.status == Status::ok) {
    results_.doubt(answer, answer.path->trust, {settings_, responses_}, row, block);
  }
}

}  // namespace snapsweep::net
