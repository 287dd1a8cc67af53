// How far the next step of the controlled displacement goes.
#pragma once

#include "kernels/path/record.hpp"

namespace snapsweep::kernels {

class StepSize {
public:
  /// The share of the load within which a loss of stability is located.
  static constexpr double load_resolution = 3e-4;

  /// The step that resolves an instability: by load while that may be the structure's strength, and coarser after it.
  SNAPSWEEP_SCALAR static double finest(const PathRecord& path) {
    const PathSettings& settings = path.settings();
    const double control = abs(path.last().control) + settings.history.stroke;
    const bool coarse = path.is_past_strength();
    const double by_load = (coarse ? 1e-2 : load_resolution * settings.resolution) * path.largest_load() /
                           max(abs(path.last().rate.load), 1e-300);
    const double by_travel =
        2e-3 * (coarse ? settings.stroke : settings.resolution * min(settings.stroke, 5 * control));
    return max(min(by_load, by_travel), (1e-4 * settings.resolution * control) + (1e-9 * settings.stroke));
  }

  /// How much a step bends, in its load or its shape, over what steps aim for. It grows with the square of the step.
  SNAPSWEEP_SCALAR double roughness(const PathRecord& path, const Knot& knot, const Reading<double>& reading) const {
    const PathSettings& settings = path.settings();
    const Segment segment(path.last(), knot);
    // No cubic follows the corners that free hinges put into a path, so there steps are a quarter as long.
    const double aim =
        (path.is_delicate() && settings.has_plateau ? 1.5 : 24) / square(static_cast<double>(settings.steps));
    constexpr double departure_aim = 0.125;
    // A step in which the shape changes misses the fibres that yield and then unload within it.
    const double departure = path.is_delicate() ? 4 * abs(reading.step_rotation - (rotation_rate_ * segment.width()))
                                                : reading.step_departure;
    return max(segment.bend() / (aim * max(path.largest_load(), abs(knot.value.load))),
               square(departure / ((departure_aim * reading.step_rotation) + (1e-4 * settings.turn))));
  }

  SNAPSWEEP_SCALAR void accepted(double step, double roughness, int rounds) {
    constexpr int hard_rounds = 6;
    rounds_ = rounds;
    const double growth = rounds > hard_rounds ? 1 : 2;
    stride_ = min(growth * max(stride_, step), step / sqrt(max(roughness, 1e-12)));
  }

  /// Those that the last accepted step took.
  SNAPSWEEP_SCALAR int rounds() const { return rounds_; }
  SNAPSWEEP_SCALAR double rotation_rate() const { return rotation_rate_; }
  SNAPSWEEP_SCALAR void limit_to(double step) { stride_ = min(stride_, step); }

  /// Something happens before `control`: close in on it by halves.
  SNAPSWEEP_SCALAR void bracket(double control) { wall_ = control; }

  /// Takes the rates at a new anchor.
  SNAPSWEEP_SCALAR void anchor(const Reading<double>& reading) {
    rotation_rate_ = reading.rotation_rate;
    reach_rate_ = reading.reach_rate;
  }

  /// The next step, which does not pass the deflection `goal`.
  SNAPSWEEP_SCALAR double next(const PathRecord& path, double goal) {
    const double fine = finest(path);
    stride_ = max(min(stride_, longest(path)), fine);
    double step = min(stride_, to_first_yield(path));

    const double to_wall = wall_ - path.last().control;
    if (to_wall < 0.01 * fine) {
      wall_ = unbounded;
    } else {
      step = min(step, max(0.5 * to_wall, fine));
    }

    const double rate = path.last().rate.deflection;
    const double to_goal = goal - path.deflection();
    return rate * step > to_goal ? to_goal / rate : step;
  }

private:
  SNAPSWEEP_SCALAR double longest(const PathRecord& path) const {
    const PathSettings& settings = path.settings();
    const double range = max(2 * settings.stroke * min(1.0, 2 * settings.end / settings.height), path.last().control);
    // In a long turn a hinge rolls along the axis, and a step would miss the fibres that yield and unload again.
    const bool remembers = settings.yields && !path.events().ultimate.found();
    return min(range, min(6 * settings.turn, remembers ? 1 : unbounded) / rotation_rate_) / settings.steps;
  }

  /// Steps that land just before and just past the first yield locate it.
  SNAPSWEEP_SCALAR double to_first_yield(const PathRecord& path) const {
    const bool pending = path.settings().yields && !path.events().first_yield.found();
    const double reach = path.station().strains.virgin_reach;
    return pending ? ((reach < 0.8 ? 0.97 : clamp(1 + (2 * (1 - reach)), 1.002, 1.05)) - reach) / reach_rate_
                   : unbounded;
  }

  double stride_ = unbounded;
  double wall_ = unbounded;
  double rotation_rate_ = 0;
  double reach_rate_ = 0;
  int rounds_ = 0;
};

}  // namespace snapsweep::kernels
