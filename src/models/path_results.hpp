// The results of a traced path, which arches and nets share.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernels/path/outcome.hpp"
#include "src/models/result_table.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

/// A traced path, in the user's units. An unfinished one gives only what is known for certain.
struct PathAnswer {
  const kernels::Outcome& outcome;
  const kernels::PathSettings& settings;
  std::span<const float> points;  ///< each column in turn

  const kernels::Events& events() const { return outcome.events; }
  double load(const kernels::Event& event) const { return event.load * settings.load_unit; }
  double deflection(const kernels::Event& event) const { return event.deflection * settings.length_unit; }

  double if_whole(double value) const { return outcome.whole ? value : not_given; }
  double capacity() const {
    return events().critical.found() ? load(events().critical) : if_whole(outcome.last_load * settings.load_unit);
  }

  void store_column(kernels::PathColumn column, std::size_t row, Values& out) const;
};

inline constexpr ResultTraits known_at_critical{.needs = PathExtent::critical};
inline constexpr ResultTraits known_at_ultimate{.needs = PathExtent::ultimate};
inline constexpr ResultTraits known_at_once{.needs = PathExtent::none};

// clang-format off
inline constexpr auto critical_results = std::to_array<Result<PathAnswer>>({
    {.name = "critical_kind", .meaning = "How stability is first lost",
     .read = [](const PathAnswer& path) {
       const auto kind = static_cast<double>(path.events().critical_kind);
       return path.events().critical.found() ? kind : path.if_whole(kind);
     }, .words = "none limit bifurcation", .traits = known_at_critical},
    {.name = "critical_load", .meaning = "Load at the first loss of stability",
     .read = [](const PathAnswer& path) { return path.load(path.events().critical); }, .traits = known_at_critical},
    {.name = "critical_deflection", .meaning = "Deflection at the first loss of stability",
     .read = [](const PathAnswer& path) { return path.deflection(path.events().critical); },
     .traits = known_at_critical},
    {.name = "capacity", .meaning = "Critical load or, with none, the last load",
     .read = [](const PathAnswer& path) { return path.capacity(); }, .traits = known_at_critical},
    {.name = "limit_load", .meaning = "Load at the first peak",
     .read = [](const PathAnswer& path) { return path.load(path.events().peak); }},
    {.name = "minimum_load", .meaning = "Lowest load after the first peak",
     .read = [](const PathAnswer& path) { return path.if_whole(path.load(path.events().minimum)); }},
    {.name = "snap_back", .meaning = "Whether the path turns back or jumps",
     .read = [](const PathAnswer& path) { return path.events().snap_back ? 1 : path.if_whole(0); },
     .words = "false true"},
});

inline constexpr auto ultimate_results = std::to_array<Result<PathAnswer>>({
    {.name = "ultimate_load", .meaning = "Largest load on the stable path, up to the first of the limits",
     .read = [](const PathAnswer& path) { return path.load(path.events().ultimate); }, .traits = known_at_ultimate},
    {.name = "ultimate_cause", .meaning = "What bounds the ultimate load",
     .read = [](const PathAnswer& path) {
       return path.events().ultimate.found() ? static_cast<double>(path.events().ultimate_cause) : not_given;
     }, .words = "peak deflection strain end", .traits = known_at_ultimate},
    {.name = "ultimate_deflection", .meaning = "Deflection at the ultimate load",
     .read = [](const PathAnswer& path) { return path.deflection(path.events().ultimate); },
     .traits = {.needs = PathExtent::ultimate, .is_diagnostic = true}},  // a flat peak has no sharp place
    {.name = "ultimate_strain", .meaning = "Largest strain at the ultimate load, in an arch averaged over one depth",
     .read = [](const PathAnswer& path) { return path.events().ultimate.strain; },
     .traits = {.needs = PathExtent::ultimate, .is_diagnostic = true}},
});
// clang-format on

/// The result that the cases of a study with paths are ranked by.
std::string chief_result(const Settings& settings);

/// From a model's keys under [limits].
template <class Inputs>
kernels::Limits limits_of(const Inputs& inputs, double length_unit) {
  return {inputs["limits.load_drop"], std::fmin(inputs["limits.deflection"] / length_unit, kernels::unbounded),
          std::fmin(inputs["limits.strain"], kernels::unbounded)};
}

/// The reason for a path that is not complete.
std::string gave_up(const kernels::Outcome& outcome);

Variable path_variable(kernels::PathColumn column, int points);

/// For a study that needs only `responses` of `variables`: its paths stop as soon as those are known.
void choose_path_stop(Settings& settings, const std::vector<Variable>& variables,
                      const std::vector<std::string>& responses);

}  // namespace snapsweep
