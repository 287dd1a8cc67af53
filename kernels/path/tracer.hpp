// The state machine of one path. Each round it shows the structure's reading to the phase that is
// in charge, and hands over to the one that it asks for.
#pragma once

#include <cstdint>

#include "kernels/path/phases/arc_length.hpp"
#include "kernels/path/phases/increments.hpp"
#include "kernels/path/phases/relaxation.hpp"
#include "kernels/path/phases/stepping.hpp"

namespace snapsweep::kernels {

class Tracer {
public:
  /// `knots` has room for knot_capacity(settings).
  SNAPSWEEP_SCALAR Tracer(const PathSettings& settings, Knot* knots, const SnapshotPlan* plan,
                          const Watches& watches = {})
      : course_(settings, knots, plan, watches), relaxation_(settings), arc_(settings) {}

  SNAPSWEEP_SCALAR bool running() const { return phase_ != Phase::complete && phase_ != Phase::stuck; }
  SNAPSWEEP_SCALAR const Course& course() const { return course_; }
  SNAPSWEEP_SCALAR const PathRecord& path() const { return course_.path; }
  SNAPSWEEP_SCALAR bool is_symmetric() const { return course_.settings().is_symmetric && !was_let_go_; }

  SNAPSWEEP_SCALAR Outcome outcome() const {
    return {path().events(), path().count() > 0 ? path().last().value.load : no_value, rounds_,
            phase_ == Phase::complete, phase_ == Phase::complete && path().is_whole()};
  }

  /// `measure_strain` is as for Course::station_of.
  template <class Measure>
  SNAPSWEEP_SCALAR Move<double> decide(const Reading<double>& reading, const Measure& measure_strain) {
    const PathSettings& settings = course_.settings();
    Move<double> move{};
    move.balance = settings.increments > 0 ? 0 : 1;
    course_.snapshots.clear();
    constexpr int rounds_per_knot = 16;
    const bool exhausted = ++rounds_ > rounds_per_knot * knot_capacity(settings) || path().full();
    const Next next = exhausted ? Next::stuck : consult(reading, measure_strain, move);
    if (next == Next::pass_fold || next == Next::leave_saddle) {
      course_.measure_anchor(measure_strain);
    }
    hand_over(next, reading, move);

    const bool smooth = (settings.barely_hardens && settings.increments == 0) ||
                        (phase_ == Phase::stepping && stepping_.wants_smoothing(course_));
    move.smooth = smooth && settings.yields ? 1 : 0;
    const bool has_hinges = settings.flows_freely || (phase_ == Phase::stepping && stepping_.wants_damping(course_));
    const bool learns = (move.restart == 0 && move.anchor == 0) ||
                        (next == Next::step_on && move.commit != 0 && course_.path.is_flowing());
    move.damp = has_hinges && settings.yields && settings.increments == 0 && learns ? 1 : 0;
    was_let_go_ = was_let_go_ || phase_ == Phase::relaxing || phase_ == Phase::on_arc;
    move.keep_symmetric = is_symmetric() ? 1 : 0;
    move.target = course_.target;
    return move;
  }

private:
  enum class Phase : std::uint8_t { unloaded, stepping, relaxing, on_arc, incrementing, complete, stuck };

  /// Calls `use` with the phase in charge, which is one of those that iterate.
  template <class Use>
  SNAPSWEEP_SCALAR auto with_phase(const Use& use) {
    if (phase_ == Phase::stepping) {
      return use(stepping_);
    }
    return phase_ == Phase::relaxing ? use(relaxation_) : use(arc_);
  }

  template <class Measure>
  SNAPSWEEP_SCALAR Next consult(const Reading<double>& reading, const Measure& measure_strain, Move<double>& move) {
    const bool iterates = phase_ != Phase::unloaded && phase_ != Phase::incrementing;
    const Verdict verdict =
        iterates ? with_phase([&](auto& phase) SNAPSWEEP_INLINE { return phase.iterate(reading, course_, move); })
                 : Verdict::converged;
    if (verdict == Verdict::working) {
      return Next::stay;
    }
    if (verdict == Verdict::failed) {
      return with_phase([&](auto& phase) SNAPSWEEP_INLINE { return phase.fail(course_, move); });
    }
    Station station = course_.station_of(reading, measure_strain, phase_ == Phase::stepping);
    station.was_let_go = was_let_go_;
    if (iterates) {
      return with_phase([&](auto& phase) SNAPSWEEP_INLINE { return phase.arrive(station, reading, course_, move); });
    }
    return phase_ == Phase::unloaded ? leave_origin(station) : Increments::arrive(station, course_, move);
  }

  SNAPSWEEP_SCALAR Next leave_origin(const Station& origin) {
    const bool resists = origin.knot.rate.load > 0 && origin.knot.stable;
    if (!resists && course_.settings().history.stroke == 0) {
      return Next::stuck;
    }
    course_.begin(origin);
    return Next::step_on;
  }

  SNAPSWEEP_SCALAR void hand_over(Next next, const Reading<double>& reading, Move<double>& move) {
    const PathSettings& settings = course_.settings();
    switch (next) {
      case Next::stay:
        break;
      case Next::step_on:
        course_.anchor(reading, move);
        phase_ = settings.increments > 0 ? Phase::incrementing : Phase::stepping;
        next = settings.increments > 0 ? Increments::begin(course_, move) : stepping_.begin(course_, move);
        phase_ = next == Next::stuck ? Phase::stuck : phase_;
        break;
      case Next::leave_saddle:
        phase_ = settings.by_arc_length ? Phase::on_arc : Phase::relaxing;
        settings.by_arc_length ? arc_.begin_at_saddle(move) : relaxation_.begin_at_saddle(course_.force_level, move);
        if (course_.path.is_delicate()) {
          relaxation_.push_gently(reading.step_rotation);
        }
        break;
      case Next::pass_fold:
      case Next::let_go:
        phase_ = settings.by_arc_length && next == Next::pass_fold ? Phase::on_arc : Phase::relaxing;
        phase_ == Phase::on_arc ? arc_.begin_at_anchor(course_, move)
                                : relaxation_.begin_at_anchor(course_.force_level, move);
        break;
      default:
        phase_ = next == Next::complete ? Phase::complete : Phase::stuck;
    }
  }

  Course course_;
  Stepping stepping_;
  Relaxation relaxation_;
  ArcLength arc_;
  Phase phase_ = Phase::unloaded;
  bool was_let_go_ = false;  ///< from displacement control
  int rounds_ = 0;
};

}  // namespace snapsweep::kernels
