// Ito's scheme: each state is taken as it comes, and left along its tangent.
#pragma once

#include "kernels/tracer/course.hpp"

namespace snapsweep::kernels {

struct Increments {
  SNAPSWEEP_SCALAR static Next begin(Course& course, Move<double>& move) {
    const Knot& last = course.path.last();
    const double step = course.settings().end / (course.settings().increments * last.rate.deflection);
    course.set_out(step, move);
    return std::isfinite(step * last.rate.load) ? Next::stay : Next::stuck;
  }

  SNAPSWEEP_SCALAR static Next arrive(Station station, const Reading<double>& reading, Course& course,
                                      Move<double>& move) {
    if (!station.knot.stable) {
      course.note_instability(station.knot);
    }
    station.knot.value.deflection = course.settings().end * course.path.count() / course.settings().increments;
    return course.accept(station, reading, Next::step_on, move);
  }
};

}  // namespace snapsweep::kernels
