// The state machine of one path. Each round it shows the structure's reading to the phase that is
// in charge, and hands over to the one that it asks for.
#pragma once

#include <cstdint>

#include "kernels/path/energies.hpp"
#include "kernels/tracer/arc_length.hpp"
#include "kernels/tracer/increments.hpp"
#include "kernels/tracer/relaxation.hpp"
#include "kernels/tracer/stepping.hpp"

namespace snapsweep::kernels {

class Tracer {
public:
  /// `knots` has room for knot_capacity(settings).
  SNAPSWEEP_SCALAR Tracer(const PathSettings& settings, Knot* knots, const Watches& watches = {})
      : course_(settings, knots, watches), relaxation_(settings), arc_(settings) {}

  SNAPSWEEP_SCALAR bool running() const { return phase_ != Phase::complete && phase_ != Phase::stuck; }
  SNAPSWEEP_SCALAR const PathRecord& path() const { return course_.path; }
  SNAPSWEEP_SCALAR bool is_symmetric() const { return course_.settings().is_symmetric && !was_let_go_; }

  SNAPSWEEP_SCALAR double drift() const { return course_.doubt.drift(); }

  SNAPSWEEP_SCALAR Outcome outcome() const {
    const int count = path().count();
    if (count == 0) {
      return {.rounds = rounds_};
    }
    const bool complete = phase_ == Phase::complete;
    return {path().events(),
            energies_of(path().knots(), count, path().events().peak),
            trust_in(path().knots(), count, count),
            path().last().value.load,
            rounds_,
            complete,
            complete && path().is_whole()};
  }

  /// `measure` is as for Course::station_of.
  template <class Measure>
  SNAPSWEEP_SCALAR Move<double> decide(const Reading<double>& reading, const Measure& measure) {
    const PathSettings& settings = course_.settings();
    Move<double> move{};
    move.balance = settings.increments > 0 ? 0 : 1;
    const bool exhausted = ++rounds_ > most_rounds(settings) || path().full();
    Next next = exhausted ? Next::stuck : consult(reading, measure, move);
    if ((next == Next::step_on || move.commit != 0) && course_.path.ends_by_falling(reading.value.load)) {
      next = Next::complete;
    }
    if (next == Next::pass_fold || next == Next::leave_saddle) {
      course_.measure_anchor(measure);
    }
    hand_over(next, reading, move);

    if (phase_ == Phase::stepping) {
      stepping_.ask_for_aids(course_, move);
    }
    was_let_go_ = was_let_go_ || phase_ == Phase::relaxing || phase_ == Phase::on_arc;
    move.keep_symmetric = is_symmetric() ? 1 : 0;
    move.target = course_.target;
    move.travel = course_.step_taken();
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
  SNAPSWEEP_SCALAR Next consult(const Reading<double>& reading, const Measure& measure, Move<double>& move) {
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
    Station station = course_.station_of(reading, measure, phase_ == Phase::stepping);
    station.was_let_go = was_let_go_;
    if (iterates) {
      return with_phase([&](auto& phase) SNAPSWEEP_INLINE { return phase.arrive(station, reading, course_, move); });
    }
    return phase_ == Phase::unloaded ? leave_origin(station) : Increments::arrive(station, reading, course_, move);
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
    const bool takes_arc = settings.by_arc_length && !arc_.has_given_up();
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
        phase_ = takes_arc ? Phase::on_arc : Phase::relaxing;
        takes_arc ? arc_.begin_at_saddle(move)
                  : relaxation_.begin_at_saddle(course_.force_level, reading.step_rotation, move);
        break;
      case Next::pass_fold:
      case Next::let_go:
        phase_ = takes_arc && next == Next::pass_fold ? Phase::on_arc : Phase::relaxing;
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
