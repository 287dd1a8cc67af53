// A stretch of the path in one direction. Its tracer sees it as a path of its own, which starts from nothing and
// runs forwards.
#pragma once

#include "kernels/path/knot.hpp"

namespace snapsweep::kernels {

struct Leg {
  Observables<double> start{};  ///< of which the force is not used
  double start_control = 0;
  double sense = 1;
  double compliance = 0;  ///< above 0 on a way to no load, where load times this stands in for the deflection

  SNAPSWEEP_SCALAR void show(Reading<double>& reading) const {
    Observables<double>& value = reading.value;
    value.load = sense * (value.load - start.load);
    value.deflection = compliance > 0 ? compliance * value.load : sense * (value.deflection - start.deflection);
    value.movement -= start.movement;
    reading.rate.deflection = compliance > 0 ? compliance * reading.rate.load : reading.rate.deflection;
    reading.rate.force *= sense;
    reading.rate.movement *= sense;
    reading.control_correction *= sense;
  }

  SNAPSWEEP_SCALAR void carry_out(Move<double>& move) const {
    move.target = start_control + (sense * move.target);
    move.travel *= sense;
    move.take_tangent *= sense;
  }

  /// One of its knots, as a part of the path whose first leg is `first`.
  SNAPSWEEP_SCALAR Knot in_path(Knot knot, const Leg& first, bool plots_movement) const {
    const double progress = sense * knot.value.deflection;
    knot.control = start_control - first.start_control + (sense * knot.control);
    knot.value.movement += start.movement - first.start.movement;
    knot.rate.force *= sense;
    knot.rate.movement *= sense;
    knot.value.load =
        start.load - first.start.load + (compliance > 0 ? progress / compliance : sense * knot.value.load);
    if (compliance > 0) {
      knot.value.deflection = plots_movement ? knot.value.movement : knot.control;
      knot.rate.deflection = plots_movement ? knot.rate.movement : 1;
    } else {
      knot.value.deflection = start.deflection - first.start.deflection + progress;
    }
    return knot;
  }
};

}  // namespace snapsweep::kernels
