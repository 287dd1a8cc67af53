// The decisions along one path: iterate, accept, cut the step, jump or finish.
#pragma once

#include <cstdint>

#include "kernels/path/relaxation.hpp"
#include "kernels/path/step_size.hpp"

namespace snapsweep::kernels {

class Tracer {
public:
  /// `knots` has room for knot_capacity(settings.steps).
  SNAPSWEEP_SCALAR Tracer(const PathSettings& settings, Knot* knots) : path_(settings, knots), relaxation_(settings) {}

  SNAPSWEEP_SCALAR bool running() const { return phase_ != Phase::complete && phase_ != Phase::stuck; }
  SNAPSWEEP_SCALAR const PathRecord& path() const { return path_; }

  SNAPSWEEP_SCALAR Outcome outcome() const {
    return {path_.events(), path_.count() > 0 ? path_.last().value.load : no_value, rounds_, phase_ == Phase::complete};
  }

  SNAPSWEEP_SCALAR Move<double> decide(const Reading<double>& reading) {
    Move<double> move{};
    move.balance = 1;
    constexpr int rounds_per_knot = 16;
    if (++rounds_ > rounds_per_knot * knot_capacity(settings().steps) || path_.full()) {
      phase_ = Phase::stuck;
    } else if (phase_ == Phase::unloaded) {
      leave_origin(reading, move);
    } else if (phase_ == Phase::stepping) {
      step(reading, move);
    } else {
      relax(reading, move);
    }
    move.target = target_;
    return running() ? move : Move<double>{};
  }

private:
  enum class Phase : std::uint8_t { unloaded, stepping, relaxing, complete, stuck };

  SNAPSWEEP_SCALAR const PathSettings& settings() const { return path_.settings(); }
  SNAPSWEEP_SCALAR double step_taken() const { return target_ - path_.last().control; }
  SNAPSWEEP_SCALAR bool step_is_finest() const { return step_taken() <= 1.01 * StepSize::finest(path_); }
  SNAPSWEEP_SCALAR double goal() const { return settings().end; }
  SNAPSWEEP_SCALAR double goal_margin() const { return 1e-4 * min(settings().height, settings().end); }

  SNAPSWEEP_SCALAR Knot knot_of(const Reading<double>& reading, Joint joint) const {
    return {target_, reading.value, reading.rate, joint, reading.unstable_under_load == 0, false};
  }

  SNAPSWEEP_SCALAR void leave_origin(const Reading<double>& reading, Move<double>& move) {
    if (!(reading.rate.load > 0) || reading.unstable_under_load != 0) {
      phase_ = Phase::stuck;
      return;
    }
    Knot origin = knot_of(reading, Joint::line);
    origin.value = {};
    path_.begin(origin, reading);
    step_on(reading, move);
  }

  SNAPSWEEP_SCALAR void step(const Reading<double>& reading, Move<double>& move) {
    const int most_rounds = step_is_finest() ? 30 : 14;
    const Verdict verdict = newton_.judge(reading, {settings().tolerance, 0.2 * settings().turn, most_rounds}, move);
    if (verdict == Verdict::failed) {
      shorten_or_relax(0.3, move);
    } else if (verdict == Verdict::converged && reading.unstable_under_control != 0) {
      meet_instability(reading, move);
    } else if (verdict == Verdict::converged) {
      review(reading, move);
    }
  }

  /// Accepts a stable equilibrium, unless the step passed over something that needs a closer look.
  SNAPSWEEP_SCALAR void review(const Reading<double>& reading, Move<double>& move) {
    Knot knot = knot_of(reading, Joint::curve);
    const double roughness = StepSize::roughness(path_, knot);
    const bool rough = roughness > 4;
    if (reading.step_rotation > 0.5 * settings().turn || (rough && (!step_is_finest() || is_jump(knot)))) {
      shorten_or_relax(clamp(1 / sqrt(roughness), 0.1, 0.5), move);
      return;
    }
    const double share = min(share_before_goal(knot), share_before_peak(knot));
    if (share < 1) {
      try_step(share * step_taken(), move);
      return;
    }
    knot.joint = rough ? Joint::line : Joint::curve;
    steps_.accepted(step_taken(), roughness, newton_.rounds());
    accept(knot, reading, move);
  }

  SNAPSWEEP_SCALAR double share_before_goal(const Knot& knot) const {
    const double reached = deflection_of(knot, settings());
    return reached > goal() + goal_margin() ? (goal() - path_.deflection()) / (reached - path_.deflection()) : 1;
  }

  /// The first peak is located by a step that ends just past it.
  SNAPSWEEP_SCALAR double share_before_peak(const Knot& knot) const {
    if (path_.events().peak.found() || step_is_finest()) {
      return 1;
    }
    const Cubic load = Segment(path_.last(), knot).load();
    if (knot.rate.load > 0) {
      return load.dips() ? 0.5 : 1;
    }
    const double peak = load.turning_point();
    const double slack = 0.01 * min(settings().height, 10 * knot.control) / step_taken();
    if (1 - peak <= slack && load.at(peak) - knot.value.load <= 5e-4 * knot.value.load) {
      return 1;
    }
    return min(peak + (0.2 * min(slack, 1 - peak)), 0.9);
  }

  SNAPSWEEP_SCALAR void meet_instability(const Reading<double>& reading, Move<double>& move) {
    if (!step_is_finest()) {
      steps_.bracket(target_);
      try_step(steps_.next(path_, goal()), move);
      return;
    }
    if (reading.rate.load > 0 && reading.value.load > path_.last().value.load) {
      path_.mark_critical(CriticalKind::bifurcation);
    }
    phase_ = path_.stopped() ? Phase::complete : Phase::relaxing;
    if (reading.step_rotation < 0.05 * settings().turn) {
      relaxation_.begin_at_saddle(force_level_, move);
    } else {
      relaxation_.begin_at_anchor(force_level_, move);
    }
  }

  SNAPSWEEP_SCALAR void shorten_or_relax(double share, Move<double>& move) {
    if (step_is_finest()) {
      phase_ = Phase::relaxing;
      relaxation_.begin_at_anchor(force_level_, move);
    } else {
      steps_.limit_to(share * step_taken());
      try_step(steps_.next(path_, goal()), move);
    }
  }

  SNAPSWEEP_SCALAR void relax(const Reading<double>& reading, Move<double>& move) {
    const Verdict verdict = relaxation_.judge(reading, move);
    if (verdict == Verdict::failed) {
      phase_ = Phase::stuck;
    } else if (verdict == Verdict::converged) {
      Knot knot = knot_of(reading, Joint::line);
      knot.joint = is_jump(knot) ? Joint::jump : Joint::line;
      steps_.limit_to(4 * step_taken());
      accept(knot, reading, move);
    }
  }

  /// Whether the load changed by more than the slope of the new branch explains.
  SNAPSWEEP_SCALAR bool is_jump(const Knot& knot) const {
    const double change = knot.value.load - path_.last().value.load;
    return abs(change) > (2 * abs(knot.rate.load) * step_taken()) + (0.01 * path_.largest_load());
  }

  SNAPSWEEP_SCALAR void accept(Knot knot, const Reading<double>& reading, Move<double>& move) {
    const double miss = goal() - deflection_of(knot, settings());
    if (settings().follows_crown && abs(miss) <= goal_margin()) {
      knot.value.crown = goal();
    }
    const bool yielded = path_.events().first_yield.found();
    path_.append(knot, reading);
    if (!yielded && path_.events().first_yield.found()) {
      steps_.limit_to(0.5 * knot.control);  // the elastic steps say nothing of the knee ahead
    }
    if (path_.stopped() || path_.deflection() >= goal() * (1 - 1e-12)) {
      phase_ = Phase::complete;
      return;
    }
    move.commit = 1;
    step_on(reading, move);
  }

  SNAPSWEEP_SCALAR void step_on(const Reading<double>& reading, Move<double>& move) {
    phase_ = Phase::stepping;
    force_level_ = reading.force_level;
    steps_.anchor(reading);
    move.take_tangent = 1;
    move.anchor = 1;
    try_step(steps_.next(path_, goal()), move);
  }

  SNAPSWEEP_SCALAR void try_step(double step, Move<double>& move) {
    target_ = path_.last().control + step;
    newton_ = {};
    move.restart = 1;
    move.stride = step;
  }

  PathRecord path_;
  Relaxation relaxation_;
  StepSize steps_;
  Newton newton_;
  Phase phase_ = Phase::unloaded;
  int rounds_ = 0;
  double target_ = 0;
  double force_level_ = 0;  ///< at the anchor
};

}  // namespace snapsweep::kernels
