// How large the errors of a step may be, and how short or long a step.
#pragma once

#include "kernels/path/record.hpp"
#include "kernels/tracer/controller.hpp"
#include "kernels/tracer/newton.hpp"

namespace snapsweep::kernels {

/// For a path as far as it has come. The same rules hold all along it, and are stricter until its strength is known.
class Tolerances {
public:
  /// The share of the load within which the strength is located.
  static constexpr double load_resolution = 3e-4;

  SNAPSWEEP_SCALAR explicit Tolerances(const PathRecord& path)
      : path_(path),
        settings_(path.settings()),
        care_(path.is_past_strength() ? settings_.tail_care : Care::strict),
        shares_(shares_for(care_)) {}

  SNAPSWEEP_SCALAR StepError error_of(const Knot& knot, const Reading<double>& reading, bool was_easy) const {
    // Of the largest load. A cubic is far nearer than the tangents, unless those are erratic, which slows Newton too.
    constexpr double smooth_load = 0.15;
    const double load = was_easy ? smooth_load : smooth_load / 2;
    constexpr double drift = 0.05;  // of the stroke
    const double scale = square(fineness());
    return {Segment(path_.last(), knot).bend() *
                rough_inverse(load * scale * max(path_.largest_load(), abs(knot.value.load))),
            state_error(reading), reading.missed_flow * rough_inverse(drift * scale * settings_.stroke)};
  }

  SNAPSWEEP_SCALAR double state_error(const Reading<double>& reading) const {
    return square(reading.step_departure * rough_inverse((shares_.departure * reading.step_movement) +
                                                         (shares_.least_departure * fineness() * settings_.turn)));
  }

  /// The last correction is applied too, and leaves an error of about its square. So it may exceed the tolerance.
  SNAPSWEEP_SCALAR Newton::Bounds for_newton(const Reading<double>& reading) const {
    constexpr double excess = 10;
    const bool is_in_tail =
        path_.is_past_strength() && reading.value.deflection < (1 - settings_.tail_tolerance) * settings_.end;
    Newton::Bounds bounds{excess * max(settings_.tolerance, is_in_tail ? settings_.tail_tolerance : 0),
                          Newton::most_turn * settings_.turn, shares_.correction, shares_.correction_turn};
    if (care_ != Care::strict) {
      // A correction as large as the step comes from a hinge without stiffness, which it would throw far off.
      constexpr double least_turn = 0.005;
      bounds.rotation = min(bounds.rotation, (reading.step_rotation / 2) + (least_turn * settings_.turn));
      bounds.hurries = true;
    }
    return bounds;
  }

  /// An event is located within this step, which changes neither the load nor the displacement by much.
  SNAPSWEEP_SCALAR double finest_step() const {
    constexpr double of_stroke = 2e-3;
    constexpr double most_of_control = 1e-2;
    constexpr double least_of_control = 1e-4;  // a shorter step would be lost in the noise of a force
    constexpr double least_of_stroke = 1e-15;  // only so that the first step has a length
    const double control = abs(path_.last().control) + settings_.history.stroke;
    const double by_load = shares_.resolution * path_.largest_load() * rough_inverse(abs(path_.last().rate.load));
    const double by_travel = min(of_stroke * settings_.stroke, most_of_control * control);
    return (settings_.resolution * max(by_load < by_travel ? by_load : by_travel, least_of_control * control)) +
           (least_of_stroke * settings_.stroke);
  }

  SNAPSWEEP_SCALAR double longest_step(double rotation_rate) const {
    return min(max(settings_.range, path_.last().control), settings_.sweep * rough_inverse(rotation_rate)) *
           fineness() * (1.0 / usual_steps);
  }

private:
  struct Shares {
    double departure;        ///< of the step's movement
    double least_departure;  ///< of a large turn. Without it, steps would close in on every fibre that yields
    double correction;       ///< Newton's last, of the step. What a fibre remembers is off by as much
    double correction_turn;  ///< likewise, of the step's rotation
    double resolution;       ///< of the largest load
  };

  SNAPSWEEP_SCALAR double fineness() const { return usual_steps * rough_inverse<double>(settings_.steps); }

  SNAPSWEEP_SCALAR static Shares shares_for(Care care) {
    if (care == Care::strict) {
      return {.departure = 0.15,
              .least_departure = 1e-4,
              .correction = 0.04,
              .correction_turn = 0.015,
              .resolution = load_resolution};
    }
    return {.departure = 0.25,
            .least_departure = 1e-3,
            .correction = care == Care::rough ? 0.5 : 0.15,
            .correction_turn = 0.05,
            .resolution = 1e-2};
  }

  const PathRecord& path_;
  const PathSettings& settings_;
  Care care_;
  Shares shares_;
};

}  // namespace snapsweep::kernels
