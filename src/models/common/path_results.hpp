// The results of a traced path, which arches and nets share.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "kernels/path/outcome.hpp"
#include "src/models/common/result_table.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

/// A traced path, in the user's units. An unfinished one gives only what is known for certain.
struct PathAnswer {
  const kernels::Outcome& outcome;
  const kernels::PathSettings& settings;
  std::span<const float> points;  ///< each column in turn
  kernels::Trust trust = outcome.trust;

  const kernels::Events& events() const { return outcome.events; }
  double load(const kernels::Event& event) const { return event.load * settings.load_unit; }
  double deflection(const kernels::Event& event) const { return event.deflection * settings.length_unit; }

  double work(double in_kernel_units) const { return in_kernel_units * settings.work_unit; }

  double if_whole(double value) const { return outcome.whole ? value : not_given; }
  double capacity() const {
    return events().critical.found() ? load(events().critical) : if_whole(outcome.last_load * settings.load_unit);
  }

  void store_column(kernels::PathColumn column, std::size_t row, Values& out) const;
};

inline constexpr int most_points = 100000;

inline constexpr ResultTraits known_at_critical{.needs = PathExtent::critical};
inline constexpr ResultTraits known_at_ultimate{.needs = PathExtent::ultimate};
inline constexpr ResultTraits known_at_once{.needs = PathExtent::none};

/// A flat peak or trough has no sharp place.
inline constexpr double noise_of_places = 0.005;

inline constexpr double no_place = -kernels::unbounded;

/// A jump may take the deflection back, so that it no longer tells what comes after what.
inline double up_to_minimum(const PathAnswer& path) {
  return path.events().jumps_twice ? kernels::unbounded : path.events().minimum.deflection;
}
inline double up_to_second_state(const PathAnswer& path) {
  return std::fmin(path.outcome.energies.second_stable_deflection, kernels::unbounded);
}
template <class Answer>
double whole_path(const Answer& /*path*/) {
  return kernels::unbounded;
}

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
     .traits = {.needs = PathExtent::critical, .noise = noise_of_places}},
    {.name = "capacity", .meaning = "Critical load or, with none, the last load",
     .read = [](const PathAnswer& path) { return path.capacity(); }, .traits = known_at_critical},
    {.name = "limit_load", .meaning = "Load at the first peak",
     .read = [](const PathAnswer& path) { return path.load(path.events().peak); },
     .rests_on = [](const PathAnswer& path) { return path.events().peak.deflection; }},
    {.name = "minimum_load", .meaning = "Lowest load after the first peak",
     .read = [](const PathAnswer& path) { return path.if_whole(path.load(path.events().minimum)); },
     .rests_on = up_to_minimum},
    {.name = "snap_back", .meaning = "Whether the path turns back or jumps",
     .read = [](const PathAnswer& path) { return path.events().snap_back ? 1 : path.if_whole(0); },
     .words = "false true",
     .rests_on = [](const PathAnswer& path) { return path.events().jumps_twice ? no_place : kernels::unbounded; }},
});

inline constexpr auto ultimate_results = std::to_array<Result<PathAnswer>>({
    {.name = "ultimate_load", .meaning = "Largest load on the stable path, up to the first of the limits",
     .read = [](const PathAnswer& path) { return path.load(path.events().ultimate); }, .traits = known_at_ultimate},
    {.name = "ultimate_cause", .meaning = "What bounds the ultimate load",
     .read = [](const PathAnswer& path) {
       return path.events().ultimate.found() ? static_cast<double>(path.events().ultimate_cause) : not_given;
     }, .words = "peak deflection strain end displacement", .traits = known_at_ultimate},
    {.name = "ultimate_deflection", .meaning = "Deflection at the ultimate load",
     .read = [](const PathAnswer& path) { return path.deflection(path.events().ultimate); },
     .traits = {.needs = PathExtent::ultimate, .is_diagnostic = true, .noise = noise_of_places}},
    {.name = "ultimate_strain", .meaning = "Largest strain at the ultimate load, in an arch averaged over one depth",
     .read = [](const PathAnswer& path) { return path.events().ultimate.strain; },
     .traits = {.needs = PathExtent::ultimate, .is_diagnostic = true, .noise = noise_of_places}},
});

inline constexpr auto tail_results = std::to_array<Result<PathAnswer>>({
    {.name = "path_error", .meaning = "Estimated largest error of the path's load, over its largest load",
     .read = [](const PathAnswer& path) { return path.trust.error; }, .traits = {.is_diagnostic = true}},
    {.name = "trusted_deflection", .meaning = "Deflection up to which the path's error is under 0.02",
     .read = [](const PathAnswer& path) { return path.trust.deflection * path.settings.length_unit; },
     .traits = {.is_diagnostic = true}},
    {.name = "minimum_deflection", .meaning = "Deflection at the lowest load after the first peak",
     .read = [](const PathAnswer& path) { return path.if_whole(path.deflection(path.events().minimum)); },
     .traits = {.is_diagnostic = true, .noise = noise_of_places}, .rests_on = up_to_minimum},
    {.name = "second_stable_deflection", .meaning = "Deflection at which the load comes back up through zero",
     .read = [](const PathAnswer& path) {
       return path.outcome.energies.second_stable_deflection * path.settings.length_unit;
     }, .rests_on = up_to_second_state},
    {.name = "energy_barrier", .meaning = "Work up to where the load first falls through zero",
     .read = [](const PathAnswer& path) { return path.work(path.outcome.energies.barrier); },
     .rests_on = up_to_minimum},
    {.name = "trapped_energy", .meaning = "Work up to the second stable state",
     .read = [](const PathAnswer& path) { return path.work(path.outcome.energies.trapped); },
     .rests_on = up_to_second_state},
    {.name = "step_load", .meaning = "Estimate of the suddenly applied load that causes a snap",
     .read = [](const PathAnswer& path) { return path.outcome.energies.step_load * path.settings.load_unit; },
     .rests_on = [](const PathAnswer& path) { return path.outcome.energies.step_deflection; }},
});
// clang-format on

/// The points at which each path is stored.
struct StoredPoints {
  StoredPoints() = default;
  explicit StoredPoints(const Settings& settings);

  const double* given() const { return deflections.empty() ? nullptr : deflections.data(); }

  std::vector<double> deflections;  ///< from path.at, or from fit.curve
  int count = 0;
  bool are_measured = false;
};

/// The result that the cases of a study with paths are ranked by.
std::string chief_result(const Settings& settings);

/// From a model's keys under [limits].
template <class Inputs>
kernels::Limits limits_of(const Inputs& inputs, double length_unit) {
  return {inputs["limits.load_drop"], std::fmin(inputs["limits.deflection"] / length_unit, kernels::unbounded),
          std::fmin(inputs["limits.strain"], kernels::unbounded),
          std::fmin(inputs["limits.displacement"] / length_unit, kernels::unbounded)};
}

/// Between two analyses. It is infinite if only one of them has a value.
inline double relative_change(double before, double now) {
  if (std::isnan(before) || std::isnan(now)) {
    return std::isnan(before) == std::isnan(now) ? 0 : infinity;
  }
  return before == now ? 0 : std::abs((before / now) - 1);
}

inline kernels::Trust worse_of(const kernels::Trust& one, const kernels::Trust& other) {
  return {std::fmax(one.error, other.error), std::fmin(one.deflection, other.deflection), one.largest_load};
}

/// The reason for a path that is not complete.
std::string gave_up(const kernels::Outcome& outcome);

Variable path_variable(kernels::PathColumn column, int points);

/// For a study that needs only `responses` of `variables`: its paths stop as soon as those are known.
void choose_path_stop(Settings& settings, const std::vector<Variable>& variables,
                      const std::vector<std::string>& responses);

}  // namespace snapsweep
