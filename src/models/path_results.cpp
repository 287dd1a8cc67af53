#include "src/models/path_results.hpp"

#include <algorithm>

namespace snapsweep {

std::vector<Variable> critical_variables() {
  return {result_variable("critical_kind", "How stability is first lost", {"none", "limit", "bifurcation"}),
          result_variable("critical_load", "Load at the first loss of stability"),
          result_variable("critical_deflection", "Deflection at the first loss of stability"),
          result_variable("capacity", "Critical load or, with none, the last load"),
          result_variable("limit_load", "Load at the first peak"),
          result_variable("minimum_load", "Lowest load after the first peak"),
          result_variable("snap_back", "Whether the path turns back or jumps", {"false", "true"})};
}

std::array<double, 7> critical_results(const kernels::Outcome& outcome, const kernels::PathSettings& settings) {
  using kernels::no_value;
  const kernels::Events& events = outcome.events;
  const bool critical = events.critical.found();
  const bool whole_path = outcome.complete && !(critical && settings.stops_at_critical);
  const double last_load = outcome.complete ? outcome.last_load : no_value;
  return {critical || outcome.complete ? static_cast<double>(events.critical_kind) : no_value,
          events.critical.load * settings.load_unit,
          events.critical.deflection * settings.length_unit,
          (critical ? events.critical.load : last_load) * settings.load_unit,
          events.peak.load * settings.load_unit,
          whole_path ? events.minimum.load * settings.load_unit : no_value,
          events.snap_back || whole_path ? static_cast<double>(events.snap_back) : no_value};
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
  return {"paths", name, long_name, Storage::single, {}, {{"point", "Point along the path", points, {}}}, {}};
}

void choose_path_defaults(Settings& settings, const std::vector<std::string>& responses) {
  settings.set_default("path.points", 0);
  if (std::ranges::all_of(
          responses, [](const std::string& name) { return name.starts_with("critical_") || name == "capacity"; })) {
    settings.set_default("path.stop", 1);
  }
}

}  // namespace snapsweep
