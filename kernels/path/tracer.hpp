// The decisions along one path: iterate, accept, cut the step, jump or finish.
#pragma once

#include <cstdint>

#include "kernels/path/arc_length.hpp"
#include "kernels/path/landing.hpp"
#include "kernels/path/relaxation.hpp"
#include "kernels/path/snapshot_plan.hpp"
#include "kernels/path/step_size.hpp"

namespace snapsweep::kernels {

class Tracer {
public:
  /// `knots` has room for knot_capacity(settings).
  SNAPSWEEP_SCALAR Tracer(const PathSettings& settings, Knot* knots, const SnapshotPlan* plan)
      : path_(settings, knots), snapshots_(plan), relaxation_(settings), arc_(settings) {}

  SNAPSWEEP_SCALAR bool running() const { return phase_ != Phase::complete && phase_ != Phase::stuck; }
  SNAPSWEEP_SCALAR const PathRecord& path() const { return path_; }
  SNAPSWEEP_SCALAR const SnapshotSchedule& snapshots() const { return snapshots_; }
  /// The state of the latest reading, if a snapshot of it is due.
  SNAPSWEEP_SCALAR const Knot& accepted() const { return accepted_; }

  SNAPSWEEP_SCALAR Outcome outcome() const {
    return {path_.events(), path_.count() > 0 ? path_.last().value.load : no_value, rounds_, phase_ == Phase::complete};
  }

  SNAPSWEEP_SCALAR Move<double> decide(const Reading<double>& reading) {
    Move<double> move{};
    move.balance = settings().increments > 0 ? 0 : 1;
    snapshots_.clear();
    constexpr int rounds_per_knot = 16;
    if (++rounds_ > rounds_per_knot * knot_capacity(settings()) || path_.full()) {
      phase_ = Phase::stuck;
    } else if (phase_ == Phase::unloaded) {
      leave_origin(reading, move);
    } else if (phase_ == Phase::stepping) {
      step(reading, move);
    } else if (phase_ == Phase::relaxing) {
      relax(reading, move);
    } else if (phase_ == Phase::on_arc) {
      follow_arc(reading, move);
    } else {
      take_increment(reading, move);
    }
    move.smooth = wants_smoothing() ? 1 : 0;
    move.target = phase_ == Phase::on_arc ? arc_.control() : target_;
    return running() ? move : Move<double>{};
  }

private:
  enum class Phase : std::uint8_t { unloaded, stepping, relaxing, on_arc, incrementing, complete, stuck };

  SNAPSWEEP_SCALAR const PathSettings& settings() const { return path_.settings(); }
  SNAPSWEEP_SCALAR double step_taken() const { return target_ - path_.last().control; }
  SNAPSWEEP_SCALAR bool step_is_finest() const { return step_taken() <= 1.01 * StepSize::finest(path_); }
  SNAPSWEEP_SCALAR double next_stop() const { return snapshots_.next_stop(settings()); }

  /// Until stability is lost, the true tangent comes first, unless it failed the last step too.
  SNAPSWEEP_SCALAR bool wants_smoothing() const {
    constexpr int patience = 3;
    const bool helps = path_.events().critical.found() || newton_.rounds() >= patience || steps_.rounds() > patience;
    return (settings().barely_hardens && settings().increments == 0) ||
           (phase_ == Phase::stepping && helps && !step_is_finest());
  }

  SNAPSWEEP_SCALAR Knot knot_of(const Reading<double>& reading, Joint joint) const {
    return {target_, reading.value, reading.rate, joint, reading.unstable_under_load == 0, false};
  }

  SNAPSWEEP_SCALAR void leave_origin(const Reading<double>& reading, Move<double>& move) {
    if (!(reading.rate.load > 0) || reading.unstable_under_load != 0) {
      phase_ = Phase::stuck;
      return;
    }
    accepted_ = knot_of(reading, Joint::line);
    path_.begin(accepted_, reading);
    snapshots_.review(path_, {}, no_value);
    step_on(reading, move);
  }

  SNAPSWEEP_SCALAR void step(const Reading<double>& reading, Move<double>& move) {
    const int most_rounds = step_is_finest() ? 30 : 14;
    // A load is right to the square of the tolerance, but the critical point needs the tangent too.
    const double tolerance = settings().tolerance * (path_.events().critical.found() && !step_is_finest() ? 10 : 1);
    const Verdict verdict = newton_.judge(reading, {tolerance, 0.2 * settings().turn, most_rounds}, move);
    passed_unstable_ = passed_unstable_ || reading.unstable_under_control != 0;
    const bool converged = verdict == Verdict::converged;
    if (converged && reading.unstable_under_control != 0) {
      meet_instability(reading, move);
    } else if (verdict == Verdict::failed || (converged && may_have_changed_branch())) {
      shorten_or_let_go(0.3, move);
    } else if (converged) {
      review(reading, move);
    }
  }

  /// Iterations that cross unstable states may settle on the far side, as on the wrong sway.
  SNAPSWEEP_SCALAR bool may_have_changed_branch() const {
    return passed_unstable_ && !path_.events().critical.found() && !step_is_finest();
  }

  /// Accepts a stable equilibrium, unless the step passed over something that needs a closer look.
  SNAPSWEEP_SCALAR void review(const Reading<double>& reading, Move<double>& move) {
    Knot knot = knot_of(reading, Joint::curve);
    const double roughness = StepSize::roughness(path_, knot);
    const bool rough = roughness > 4;
    if (reading.step_rotation > 0.5 * settings().turn || (rough && (!step_is_finest() || is_jump(knot)))) {
      shorten_or_let_go(clamp(1 / sqrt(roughness), 0.1, 0.5), move);
      return;
    }
    // If even a step of nothing passes the stop, the last knot's crown was not exact.
    double share = step_taken() > landing_margin(settings()) ? share_before_stop(path_, knot, next_stop()) : 1;
    const bool before_peak = !path_.events().peak.found();
    if ((before_peak || snapshots_.wants_minimum()) && !step_is_finest()) {
      share = min(share, share_before_extreme(path_, knot, before_peak ? 1 : -1));
    }
    if (share < 1) {
      try_step(share * step_taken(), move);
      return;
    }
    knot.joint = rough ? Joint::line : Joint::curve;
    steps_.accepted(step_taken(), roughness, newton_.rounds());
    if (accept(knot, reading, move)) {
      step_on(reading, move);
    }
  }

  SNAPSWEEP_SCALAR void meet_instability(const Reading<double>& reading, Move<double>& move) {
    if (!step_is_finest()) {
      steps_.bracket(target_);
      try_step(steps_.next(path_, next_stop()), move);
      return;
    }
    note_bifurcation(reading);
    if (path_.stopped()) {
      phase_ = Phase::complete;
    } else if (reading.step_rotation >= 0.05 * settings().turn) {
      shorten_or_let_go(1, move);
    } else if (settings().by_arc_length) {
      phase_ = Phase::on_arc;
      arc_.begin_at_saddle(target_, move);
    } else {
      phase_ = Phase::relaxing;
      relaxation_.begin_at_saddle(force_level_, move);
    }
  }

  SNAPSWEEP_SCALAR void note_bifurcation(const Reading<double>& reading) {
    if (reading.rate.load > 0 && reading.value.load > path_.last().value.load) {
      path_.mark_critical(CriticalKind::bifurcation);
    }
  }

  SNAPSWEEP_SCALAR void shorten_or_let_go(double share, Move<double>& move) {
    if (!step_is_finest()) {
      steps_.limit_to(share * step_taken());
      try_step(steps_.next(path_, next_stop()), move);
    } else if (settings().by_arc_length) {
      phase_ = Phase::on_arc;
      arc_.begin_at_anchor(path_.last().control, steps_.rotation_rate(), move);
    } else {
      let_go(move);
    }
  }

  SNAPSWEEP_SCALAR void let_go(Move<double>& move) {
    phase_ = Phase::relaxing;
    relaxation_.begin_at_anchor(force_level_, move);
  }

  SNAPSWEEP_SCALAR void relax(const Reading<double>& reading, Move<double>& move) {
    const Verdict verdict = relaxation_.judge(reading, move);
    if (verdict == Verdict::failed) {
      phase_ = Phase::stuck;
    } else if (verdict == Verdict::converged) {
      Knot knot = knot_of(reading, Joint::line);
      knot.joint = is_jump(knot) ? Joint::jump : Joint::line;
      steps_.limit_to(4 * step_taken());
      if (accept(knot, reading, move)) {
        step_on(reading, move);
      }
    }
  }

  /// Whether the load changed by more than the slope of the new branch explains.
  SNAPSWEEP_SCALAR bool is_jump(const Knot& knot) const {
    const double change = knot.value.load - path_.last().value.load;
    return abs(change) > (2 * abs(knot.rate.load) * step_taken()) + (0.01 * path_.largest_load());
  }

  /// Displacement control takes over again where it can. Where the branch ends, as it may at a
  /// corner of a plastic path, the structure jumps after all.
  SNAPSWEEP_SCALAR void follow_arc(const Reading<double>& reading, Move<double>& move) {
    const Verdict verdict = arc_.judge(reading, path_, move);
    if (verdict == Verdict::failed) {
      target_ = path_.last().control + StepSize::finest(path_);
      move.keep_normal = 0;
      let_go(move);
    } else if (verdict == Verdict::converged) {
      target_ = arc_.control();
      review_arc(reading, move);
    }
  }

  SNAPSWEEP_SCALAR void review_arc(const Reading<double>& reading, Move<double>& move) {
    Knot knot = knot_of(reading, Joint::line);
    if (const double share = share_before_stop(path_, knot, next_stop()); share < 1) {
      arc_.shorten(share, move);
      return;
    }
    const double step = step_taken();
    const bool held = reading.unstable_under_control == 0 && step > StepSize::finest(path_);
    const double load_share = ArcLength::load_share(reading, path_);
    if (!held) {
      knot.rate.load = (knot.value.load - path_.last().value.load) / abs(step);
    }
    if (!accept(knot, reading, move)) {
      return;
    }
    if (held) {
      move.keep_normal = 0;
      steps_ = {};
      steps_.limit_to(step);
      step_on(reading, move);
    } else {
      arc_.step_on(reading, load_share, move);
    }
  }

  /// Ito's scheme: each state is taken as it comes, and left along its tangent.
  SNAPSWEEP_SCALAR void take_increment(const Reading<double>& reading, Move<double>& move) {
    Knot knot = knot_of(reading, Joint::line);
    if (reading.unstable_under_load != 0) {
      note_bifurcation(reading);
    }
    (settings().follows_crown ? knot.value.crown : knot.control) =
        settings().end * path_.count() / settings().increments;
    if (accept(knot, reading, move)) {
      step_on(reading, move);
    }
  }

  /// Returns whether the path goes on.
  SNAPSWEEP_SCALAR bool accept(Knot knot, const Reading<double>& reading, Move<double>& move) {
    double& deflection = settings().follows_crown ? knot.value.crown : knot.control;
    if (abs(next_stop() - deflection) <= landing_margin(settings()) &&
        (settings().follows_crown || phase_ == Phase::on_arc)) {
      deflection = next_stop();
    }
    const Events before = path_.events();
    const double previous = path_.deflection();
    accepted_ = knot;
    path_.append(knot, reading);
    snapshots_.review(path_, before, previous);
    if (!before.first_yield.found() && path_.events().first_yield.found()) {
      steps_.limit_to(0.5 * knot.control);  // the elastic steps say nothing of the knee ahead
    }
    if (path_.stopped() || path_.deflection() >= settings().end * (1 - 1e-12)) {
      phase_ = Phase::complete;
    }
    move.commit = 1;
    return running();
  }

  SNAPSWEEP_SCALAR void step_on(const Reading<double>& reading, Move<double>& move) {
    force_level_ = reading.force_level;
    steps_.anchor(reading);
    move.take_tangent = 1;
    move.anchor = 1;
    if (settings().increments == 0) {
      phase_ = Phase::stepping;
      try_step(steps_.next(path_, next_stop()), move);
      return;
    }
    const double step = settings().end / (settings().increments * deflection_rate_of(path_.last(), settings()));
    phase_ = std::isfinite(step * reading.rate.load) ? Phase::incrementing : Phase::stuck;
    try_step(step, move);
  }

  SNAPSWEEP_SCALAR void try_step(double step, Move<double>& move) {
    target_ = path_.last().control + step;
    passed_unstable_ = false;
    newton_ = {};
    move.restart = 1;
    move.stride = step;
  }

  PathRecord path_;
  SnapshotSchedule snapshots_;
  Relaxation relaxation_;
  ArcLength arc_;
  StepSize steps_;
  Newton newton_;
  Knot accepted_{};
  Phase phase_ = Phase::unloaded;
  bool passed_unstable_ = false;  ///< in the iterations of this step
  int rounds_ = 0;
  double target_ = 0;
  double force_level_ = 0;  ///< at the anchor
};

}  // namespace snapsweep::kernels
