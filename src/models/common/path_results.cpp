#include "src/models/common/path_results.hpp"

#include <algorithm>

#include "src/records/measured_path.hpp"
#include "src/study/values/read_value.hpp"

namespace snapsweep {

void PathAnswer::store_column(kernels::PathColumn column, std::size_t row, Values& out) const {
  const std::size_t count = points.size() / kernels::path_columns;
  std::ranges::copy(points.subspan(static_cast<std::size_t>(column) * count, count), &out.single[row * count]);
}

StoredPoints::StoredPoints(const Settings& settings)
    : count(static_cast<int>(settings.possible("path.points").back())) {
  if (const Setting* given = settings.find("path.at")) {
    deflections = read_numbers(*given, most_points);
  } else if (const Setting* curve = settings.find("fit.curve")) {
    deflections = records::MeasuredPath(*curve).deflections;
    are_measured = true;
  }
  count = deflections.empty() ? count : static_cast<int>(deflections.size());
}

std::string gave_up(const kernels::Outcome& outcome) {
  return fmt::format("the path could not be followed further, after {} iterations", outcome.rounds);
}

Variable path_variable(kernels::PathColumn column, int points) {
  constexpr std::array<std::array<const char*, 2>, kernels::path_columns> names{{
      {"load", "Load"},
      {"deflection", "Deflection"},
      {"thrust", "Thrust, positive in compression"},
      {"crown_deflection", "Deflection of the crown"},
      {"stable", "1 where the state is stable under load control, else 0"},
  }};
  const auto& [name, long_name] = names.at(static_cast<std::size_t>(column));
  constexpr double noise = 1e-3;
  return {"paths",         name, long_name, Storage::single, {}, {{"point", "Point along the path", points, {}}}, {},
          {.noise = noise}};
}

void choose_path_stop(Settings& settings, const std::vector<Variable>& variables,
                      const std::vector<std::string>& responses) {
  const auto suffices = [&](PathExtent extent) {
    return std::ranges::all_of(variables, [&](const Variable& variable) {
      const std::string name = (variable.group == "paths" ? "path_" : "") + folded(variable.name);
      const bool wanted =
          (variable.group == "results" || variable.group == "paths") && std::ranges::count(responses, name, folded) > 0;
      return !wanted || variable.traits.needs == extent || variable.traits.needs == PathExtent::none;
    });
  };
  if (suffices(PathExtent::critical)) {
    settings.set_default("path.stop", static_cast<double>(kernels::Stop::critical));
  } else if (suffices(PathExtent::ultimate)) {
    settings.set_default("path.stop", static_cast<double>(kernels::Stop::ultimate));
  }
}

std::string chief_result(const Settings& settings) {
  const bool may_stop_short =
      std::ranges::count(settings.possible("path.stop"), static_cast<double>(kernels::Stop::critical)) > 0;
  return may_stop_short || settings.find("watch.ultimate_load") != nullptr ? "capacity" : "ultimate_load";
}

}  // namespace snapsweep
