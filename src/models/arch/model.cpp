#include "src/models/arch/model.hpp"

#include <algorithm>

#include "kernels/arch/case.hpp"
#include "src/models/arch/snapshots.hpp"
#include "src/models/path_results.hpp"
#include "src/study/completeness.hpp"

namespace snapsweep::arch {

namespace {

std::vector<Variable> result_variables() {
  std::vector<Variable> variables = critical_variables();
  variables.insert(variables.begin(), status_variable());
  variables.insert(variables.end(),
                   {result_variable("critical_thrust", "Thrust at the first loss of stability"),
                    result_variable("first_yield_load", "Load at which a fibre first yields"),
                    result_variable("first_yield_deflection", "Deflection at which a fibre first yields"),
                    result_variable("reverse_yield_deflection", "Deflection at which a fibre first yields in reverse"),
                    result_variable("max_strain", "Largest strain of any fibre along the path"),
                    result_variable("load_unit", "EI/R^2"),
                    result_variable("height", "Height h of the load point, or of the crown, above the supports"),
                    result_variable("rounds", "Sweeps over all sections that the path took")});
  for (Variable& variable : variables) {
    variable.is_diagnostic = variable.name == "rounds" || variable.name == "reverse_yield_deflection";
  }
  return variables;
}

/// Returns the number of variables filled.
std::size_t store_results(const Structure& structure, const kernels::Outcome& outcome,
                          const kernels::PathSettings& settings, std::size_t row, Block& block) {
  block.set_status(row, outcome.complete ? Status::ok : Status::not_converged);
  const kernels::Events& events = outcome.events;
  std::size_t variable = 1;
  for (const double value : critical_results(outcome, settings)) {
    block.values[variable++].real[row] = value;
  }
  for (const double value :
       {events.critical.thrust * settings.thrust_unit, events.first_yield.load * settings.load_unit,
        events.first_yield.deflection * settings.length_unit, events.reverse_yield.deflection * settings.length_unit,
        outcome.complete ? events.max_strain : kernels::no_value, structure.load_unit(), structure.height(),
        static_cast<double>(outcome.rounds)}) {
    block.values[variable++].real[row] = value;
  }
  return variable;
}

SharedInput read_shared_input(const Settings& settings) {
  return {may_hold(settings, {"arch.shape", "points"}) ? Polyline(*settings.find("arch.points")) : Polyline(),
          may_hold(settings, {"material.law", "table"}) ? MeasuredCurve(*settings.find("material.curve"))
                                                        : MeasuredCurve()};
}

class ArchModel final : public Model {
public:
  explicit ArchModel(const Settings& settings)
      : points_(static_cast<int>(settings.possible("path.points").back())),
        variables_(result_variables()),
        shared_(read_shared_input(settings)),
        snapshots_(settings, shared_) {
    for (int column = 0; column < kernels::path_columns && points_ > 0; ++column) {
      variables_.push_back(path_variable(static_cast<kernels::PathColumn>(column), points_));
    }
    std::ranges::copy(snapshots_.variables(), std::back_inserter(variables_));
  }

  std::vector<Variable> constants() const override { return snapshots_.constants(); }
  const std::vector<Variable>& variables() const override { return variables_; }
  std::string ranked_by() const override { return "capacity"; }
  std::optional<Fault> fault(CaseValues values) const override { return Structure(values, shared_).fault(); }

  void run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const override {
    std::vector<Group> groups;
    for (const std::size_t row : rows) {
      const Structure structure(cases[row], shared_);
      const kernels::arch::Shape shape = structure.shape();
      auto group = std::ranges::find(groups, shape, &Group::shape);
      if (group == groups.end()) {
        group = groups.insert(group, {shape, {}, {}});
      }
      group->rows.push_back(row);
      group->structures.push_back(structure);
    }
    for (const Group& group : groups) {
      run_group(group, engine, block);
    }
  }

private:
  /// Cases that can share a batch.
  struct Group {
    kernels::arch::Shape shape;
    std::vector<std::size_t> rows;
    std::vector<Structure> structures;
  };

  void run_group(const Group& group, Engine& engine, Block& block) const {
    const kernels::arch::Layout layout(group.shape);
    const kernels::SnapshotPlan& plan = snapshots_.plan();
    const std::size_t count = group.rows.size();
    const auto points = static_cast<std::size_t>(points_);
    std::vector<double> models(count * static_cast<std::size_t>(layout.model_size));
    const auto model_of = [&](std::size_t index) {
      return kernels::arch::Slot<double>{layout, &models[index * static_cast<std::size_t>(layout.model_size)], 0, 1};
    };
    std::vector<kernels::PathSettings> settings;
    int knots = 0;
    for (const Structure& structure : group.structures) {
      structure.write_model(model_of(settings.size()));
      settings.push_back(structure.path_settings());
      knots = std::max(knots, kernels::knot_capacity(settings.back()));
    }
    std::vector<kernels::Outcome> outcomes(count);
    std::vector<float> paths(count * kernels::path_columns * points);
    std::vector<float> snapshots(count * static_cast<std::size_t>(plan.count * kernels::arch::Snapshot::size(layout)),
                                 static_cast<float>(kernels::no_value));
    const kernels::arch::Batch batch{layout,          static_cast<int>(count), knots, points_,         plan.count,
                                     models.data(),   settings.data(),         &plan, outcomes.data(), paths.data(),
                                     snapshots.data()};
    engine.solve(batch);

    for (std::size_t index = 0; index < count; ++index) {
      const std::size_t row = group.rows[index];
      std::size_t variable = store_results(group.structures[index], outcomes[index], settings[index], row, block);
      for (std::size_t column = 0; column < kernels::path_columns && points > 0; ++column) {
        std::copy_n(&paths[((index * kernels::path_columns) + column) * points], points,
                    &block.values[variable++].single[row * points]);
      }
      for (int which = 0; which < plan.count; ++which) {
        if (snapshots_.is_real(which, outcomes[index])) {
          snapshots_.store(group.structures[index], model_of(index), batch.snapshot(static_cast<int>(index), which),
                           which, row, std::span(block.values).subspan(variable));
        }
      }
    }
  }

  int points_;
  std::vector<Variable> variables_;
  SharedInput shared_;
  Snapshots snapshots_;
};

}  // namespace

std::unique_ptr<Model> make_model(const Settings& settings) { return std::make_unique<ArchModel>(settings); }

}  // namespace snapsweep::arch
