// When one analysis does not settle the ultimate load. Most of this concerns materials that flow freely or crack: their
// hinges are shorter than any bar, and move from section to section with a ripple in the load.
#include <algorithm>

#include "src/models/arch/refinement.hpp"

namespace snapsweep::arch {

namespace {

bool applies(const Answer& answer) {
  const Material& material = answer.structure.material();
  return (material.flows_freely || material.cracks) && answer.settings.increments == 0;
}

/// The share by which the load still rises after `event`, or NaN if that did not happen.
double rise_past(const kernels::Event& event, const kernels::Events& events) {
  return (events.ultimate.load / event.load) - 1;
}

/// What follows a loss of stability depends on which hinges flow and which unload, and so on small errors.
bool is_sensitive(const Answer& answer) {
  constexpr double large_strain = 0.1;
  constexpr double long_rise = 0.02;
  const kernels::Events& events = answer.events();
  const kernels::Approach& approach = events.approach;
  const bool rises_on = rise_past(events.critical, events) > (approach.was_let_go ? trusted_change : long_rise);
  return applies(answer) &&
         (rises_on || approach.dip > trusted_change || approach.ends_in_jump || events.ultimate.strain > large_strain);
}

/// The constant loads may then have used up most of the strength, whose error falls on the little that is left.
bool is_small_remainder(const Answer& answer) {
  constexpr double small_share = 0.15;
  const Loads& loads = answer.structure.loads();
  return answer.settings.increments == 0 &&
         answer.load(answer.events().ultimate) * loads.size() < small_share * loads.constant_size();
}

}  // namespace

double agreement_needed(const Answer& answer) {
  constexpr double of_remainder = 0.01;
  if (is_sensitive(answer)) {
    return trusted_change;
  }
  return is_small_remainder(answer) ? of_remainder : infinity;
}

bool is_past_theory(const Answer& answer) {
  constexpr double most_strain = 0.5;
  return applies(answer) && answer.structure.material().barely_hardens && answer.events().ultimate.strain > most_strain;
}

std::string doubt_of(const Answer& answer) {
  const kernels::Events& events = answer.events();
  if (is_past_theory(answer)) {
    return fmt::format(
        "the ultimate load takes a strain of {:.2g}, which the analysis takes as small. Set limits.strain to what your "
        "material allows",
        events.ultimate.strain);
  }
  // Were the dip a little deeper, the ultimate load would be the peak before it.
  const double drop = answer.settings.limits.load_drop;
  if (applies(answer) && rise_past(events.peak, events) > trusted_change &&
      events.approach.dip > drop - std::min(trusted_change, 0.5 * drop)) {
    return fmt::format(
        "the ultimate load lies beyond a dip of {:.3g}%, which is too near limits.load_drop to tell whether it counts. "
        "Move that limit either way",
        100 * events.approach.dip);
  }
  return {};
}

}  // namespace snapsweep::arch
