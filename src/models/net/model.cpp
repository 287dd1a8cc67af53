#include "src/models/common/model.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "kernels/net/case.hpp"
#include "src/models/net/fields.hpp"
#include "src/models/net/results.hpp"
#include "src/models/net/watch.hpp"

namespace snapsweep::net {

namespace {

using kernels::PathColumn;

constexpr std::array stored_columns{PathColumn::load, PathColumn::deflection, PathColumn::stable};

class NetModel final : public Model {
public:
  explicit NetModel(const Settings& settings)
      : settings_(settings),
        structure_(settings),
        points_(structure_.has_path() ? StoredPoints(settings) : StoredPoints()),
        fields_(settings, structure_.framework()) {
    if (structure_.has_path()) {
      results_.add(critical_results, &Answer::path);
    }
    add_paths();
    add_watches(settings);
    results_.add(state_results, &Answer::state);
    if (structure_.has_path()) {
      results_.add(ultimate_results, &Answer::path);
    } else {
      results_.add(given_load_results);
    }
    results_.add(force_results, &Answer::state);
    results_.add(size_results);
    if (std::ranges::any_of(structure_.groups(),
                            [&settings](const MemberGroup& group) { return group.has_inertia(settings); })) {
      results_.add(inertia_results, &Answer::state);
    }
    if (structure_.has_path()) {
      results_.add(tail_results, &Answer::path);
    }
    results_.add_arrays(fields_.variables(), [this](const Answer& answer, std::size_t row, std::span<Values> out) {
      if (answer.state) {
        fields_.store(*answer.state, row, out);
      }
    });
  }

  const std::vector<Variable>& variables() const override { return results_.variables(); }
  std::vector<Variable> constants() const override { return fields_.constants(); }
  std::string headline() const override {
    return structure_.has_path() ? chief_result(settings_) + " ultimate_deflection critical_load euler_ratio"
                                 : "-max_force min_force max_displacement slack_members euler_ratio";
  }
  std::vector<std::string> findings() const override { return structure_.framework().findings; }
  double noise() const override { return structure_.has_path() ? 1e-4 : 1e-7; }
  std::optional<Fault> fault(CaseValues values) const override { return structure_.fault(values); }

  std::vector<std::string> notes(CaseValues first_case) const override {
    std::vector<std::string> notes = structure_.framework().notes;
    std::ranges::copy(structure_.loads().notes, std::back_inserter(notes));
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

  std::vector<std::string> describe(CaseValues first_case) const override {
    const kernels::net::Topology& topology = structure_.layout().topology;
    std::vector<std::string> lines{fmt::format("{} nodes, {} members and {} unknowns.", topology.node_count,
                                               topology.member_count, structure_.unknowns())};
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

  bool suits_gpu() const override { return !structure_.layout().topology.pattern.is_large; }

  void run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const override {
    const std::size_t step = batch_cases(static_cast<std::size_t>(structure_.layout().move), engine);
    for (std::size_t first = 0; first < rows.size(); first += step) {
      run_batch(cases, rows.subspan(first, std::min(step, rows.size() - first)), engine, block);
    }
  }

private:
  void add_paths() {
    for (const PathColumn column : std::span(stored_columns).first(points_.count > 0 ? stored_columns.size() : 0)) {
      results_.add_arrays({path_variable(column, points_.count)},
                          [column](const Answer& answer, std::size_t row, std::span<Values> out) {
                            if (answer.path) {
                              answer.path->store_column(column, row, out.front());
                            }
                          });
    }
  }

  void add_watches(const Settings& settings) {
    for (const std::string& name : settings.names_in("watch")) {
      const Setting& setting = *settings.find("watch." + name);
      const auto has_name = [&name](const auto& other) { return other.name == folded(name); };
      if (folded(name) == "case" || std::ranges::any_of(variables(), has_name) ||
          std::ranges::any_of(state_results, has_name)) {
        setting.refuse("is the name of a result already. Choose another");
      }
      const Watch watch(setting, name, structure_.framework());
      results_.add_number(watch.variable(), [watch](const Answer& answer) {
        return answer.state ? watch.read(*answer.state) : not_given;
      });
    }
  }

  void run_batch(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const {
    const kernels::net::Layout& layout = structure_.layout();
    std::vector<double> slots(rows.size() * static_cast<std::size_t>(layout.kept_size));
    std::vector<kernels::PathSettings> settings(rows.size());
    std::vector<kernels::Outcome> outcomes(rows.size());
    std::vector<float> paths(rows.size() * kernels::path_columns * static_cast<std::size_t>(points_.count),
                             static_cast<float>(not_given));
    kernels::net::Batch batch{layout,
                              static_cast<int>(rows.size()),
                              0,
                              points_.count,
                              slots.data(),
                              settings.data(),
                              points_.given(),
                              outcomes.data(),
                              paths.data()};
    for (int index = 0; index < batch.count; ++index) {
      const Slot slot{layout, batch.slot_of(index), 0, 1};
      structure_.write_model(cases[rows[index]], slot);
      if (layout.topology.traces) {
        settings[index] = structure_.path_settings(cases[rows[index]], slot);
        batch.knots = std::max(batch.knots, kernels::knot_capacity(settings[index]));
      }
    }
    engine.solve(batch);
    for (int index = 0; index < batch.count; ++index) {
      store(cases[rows[index]], batch, index, rows[index], block);
    }
  }

  void store(CaseValues values, const kernels::net::Batch& batch, int index, std::size_t row, Block& block) const {
    const Slot slot{batch.layout, batch.slot_of(index), 0, 1};
    const auto [status, why] = verdict_of(structure_, slot, batch.outcomes[index]);
    block.set_status(row, status, why);
    Answer answer{slot, status};
    kernels::PathSettings units = batch.settings[index];
    units.work_unit = slot.progress()[0].load_size;
    if (slot.is_in(kernels::net::Phase::tracing)) {
      const std::span points(batch.paths + (index * batch.path_size()), static_cast<std::size_t>(batch.path_size()));
      answer.path.emplace(PathAnswer{batch.outcomes[index], units, points});
    }
    if (has_results(status)) {
      answer.state.emplace(State{structure_, values, slot});
    }
    results_.store(answer, row, block);
  }

  const Settings& settings_;
  Structure structure_;
  StoredPoints points_;
  Fields fields_;
  ResultTable<Answer> results_;
};

}  // namespace

}  // namespace snapsweep::net

std::unique_ptr<snapsweep::Model> snapsweep::make_net_model(const Settings& settings) {
  return std::make_unique<net::NetModel>(settings);
}
