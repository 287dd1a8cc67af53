// The results that only an arch has.
#pragma once

#include "kernels/arch/case.hpp"
#include "src/models/arch/mesh/structure.hpp"
#include "src/models/common/path_results.hpp"

namespace snapsweep::arch {

struct Answer : PathAnswer {
  const kernels::arch::Outcome& all_legs;
  const Structure& structure;
  kernels::arch::Slot<double> model;
  std::span<float> snapshots;  ///< in kernel units, one after another
  std::span<const kernels::Event> watched;
  double discretisation_error = not_given;

  double at_ultimate(double value) const { return events().ultimate.found() ? value : not_given; }
  double volume() const {
    double sum = 0;
    for (int node = 0; node < model.layout.sections; ++node) {
      sum += model.nodes()[node].length * model.nodes()[node].area;
    }
    return sum * structure.area() * settings.length_unit * (structure.halved() ? 2 : 1);
  }
};

// clang-format off
inline constexpr auto arch_results = std::to_array<Result<Answer>>({
    {.name = "critical_thrust", .meaning = "Thrust at the first loss of stability",
     .read = [](const Answer& arch) { return arch.events().critical.force * arch.settings.force_unit; },
     .traits = known_at_critical},
    {.name = "first_yield_load", .meaning = "Load at which a fibre first yields",
     .read = [](const Answer& arch) { return arch.load(arch.events().first_yield); }},
    {.name = "first_yield_deflection", .meaning = "Deflection at which a fibre first yields",
     .read = [](const Answer& arch) { return arch.deflection(arch.events().first_yield); }},
    {.name = "reverse_yield_deflection", .meaning = "Deflection at which a fibre first yields in reverse",
     .read = [](const Answer& arch) { return arch.deflection(arch.events().reverse_yield); },
     .traits = {.is_diagnostic = true}},
    {.name = "max_strain", .meaning = "Largest strain of any fibre along the path",
     .read = [](const Answer& arch) { return arch.outcome.complete ? arch.events().max_strain : not_given; },
     .rests_on = whole_path<Answer>},
    {.name = "load_unit", .meaning = "EI/R^2",
     .read = [](const Answer& arch) { return arch.structure.load_unit(); }},
    {.name = "height", .meaning = "Height h of the load point, or of the crown, above the supports",
     .read = [](const Answer& arch) { return arch.structure.height(); }},
    {.name = "rounds", .meaning = "Newton iterations that the path took",
     .read = [](const Answer& arch) { return static_cast<double>(arch.outcome.rounds); },
     .traits = {.is_diagnostic = true}},
});

/// These follow the ultimate results, so that the columns of an export keep their places.
inline constexpr auto later_arch_results = std::to_array<Result<Answer>>({
    {.name = "discretisation_error", .meaning = "Estimated relative error of the critical and ultimate loads",
     .read = [](const Answer& arch) { return arch.discretisation_error; },
     .traits = {.needs = PathExtent::none, .is_diagnostic = true}},
    {.name = "area", .meaning = "Area of the section at the crown",
     .read = [](const Answer& arch) { return arch.structure.area(); }, .traits = known_at_once},
    {.name = "volume", .meaning = "Volume of the arch",
     .read = [](const Answer& arch) { return arch.volume(); }, .traits = known_at_once},
    {.name = "final_load", .meaning = "Load at the end of the path",
     .read = [](const Answer& arch) { return arch.load(arch.all_legs.last); }, .rests_on = whole_path<Answer>},
    {.name = "final_deflection", .meaning = "Deflection at the end of the path",
     .read = [](const Answer& arch) { return arch.deflection(arch.all_legs.last); },
     .rests_on = [](const Answer& arch) { return arch.structure.has_later_legs() ? kernels::unbounded : 0; }},
    {.name = "work", .meaning = "Work of the growing loads along the whole path",
     .read = [](const Answer& arch) { return arch.work(arch.all_legs.work); }, .rests_on = whole_path<Answer>},
});

inline constexpr auto cracking_results = std::to_array<Result<Answer>>({
    {.name = "first_crack_load", .meaning = "Load at which a face is first stretched",
     .read = [](const Answer& arch) { return arch.all_legs.bearing.first_crack_load * arch.settings.load_unit; },
     .traits = known_at_ultimate},
    {.name = "max_eccentricity", .meaning = "Largest distance of the thrust from the axis at the ultimate load, over the depth",
     .read = [](const Answer& arch) { return arch.at_ultimate(arch.all_legs.bearing.eccentricity); },
     .traits = known_at_ultimate},
});

inline constexpr auto weight_results = std::to_array<Result<Answer>>({
    {.name = "weight", .meaning = "Weight of the arch",
     .read = [](const Answer& arch) { return arch.volume() * arch.structure.inputs()["material.unit_weight"]; },
     .traits = known_at_once},
});

inline constexpr auto ground_results = std::to_array<Result<Answer>>({
    {.name = "max_ground_pressure", .meaning = "Largest force per length of the ground at the ultimate load",
     .read = [](const Answer& arch) {
       return arch.at_ultimate(arch.all_legs.bearing.ground_pressure) * arch.settings.force_unit / arch.settings.length_unit;
     }, .traits = known_at_ultimate},
});
// clang-format on

/// On loads that come to nothing, and on keys that take the deflection of named loads.
std::vector<std::string> notes_on_loads(const Settings& settings, const SharedInput& shared, CaseValues values);

/// The total of each.
std::vector<std::string> describe_loads(const SharedInput& shared, CaseValues values);

}  // namespace snapsweep::arch
