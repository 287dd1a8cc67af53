// The work along a path, and what follows from it for a structure that has two stable states.
#pragma once

#include "kernels/path/knot.hpp"
#include "kernels/path/outcome.hpp"

namespace snapsweep::kernels {

namespace detail {

/// The work over the displacement is the mean load, which is largest where the load falls through it. `work` is that
/// before the segment, at whose end the mean is known to fall.
SNAPSWEEP_SCALAR double largest_mean_load(const Knot& from, const Segment& segment, double work) {
  constexpr int most_rounds = 20;
  const Cubic load = segment.load();
  double mean = work / from.control;
  for (int round = 0; round < most_rounds && segment.width() > 0; ++round) {
    const double share = load.solve(mean);
    const double next = (work + (load.integral(share) * segment.width())) / (from.control + (share * segment.width()));
    if (!(next > mean)) {
      break;
    }
    mean = next;
  }
  return mean;
}

}  // namespace detail

/// A jump is at a fixed displacement, so the load does no work in it. Nothing but work is sought before `peak`.
SNAPSWEEP_SCALAR Energies energies_of(const Knot* knots, int count, const Event& peak) {
  Energies found{.work = 0};
  bool is_past_peak = false;
  for (int index = 1; index < count; ++index) {
    const Knot& from = knots[index - 1];
    const Knot& to = knots[index];
    const Segment segment(from, to);
    const Cubic load = segment.load();
    const double before = found.work;
    const auto work_to = [&](double share) { return before + (load.integral(share) * segment.width()); };
    found.work = work_to(1);
    is_past_peak = is_past_peak || from.control >= peak.control;
    if (!is_past_peak) {
      continue;
    }
    if (std::isnan(found.step_load) && (to.value.load * to.control < found.work || segment.width() < 0)) {
      found.step_load = detail::largest_mean_load(from, segment, before);
      found.step_deflection = to.value.deflection;
    }
    if (std::isnan(found.barrier) && to.value.load < 0) {
      found.barrier = work_to(load.solve(0));
    }
    if (std::isnan(found.trapped) && from.value.load < 0 && to.value.load >= 0 && to.stable &&
        to.joint != Joint::jump) {
      found.trapped = work_to(load.solve(0));
      found.second_stable_deflection = segment.deflection().at(load.solve(0));
    }
  }
  return found;
}

}  // namespace snapsweep::kernels
