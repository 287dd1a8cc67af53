// The order in which an arch is loaded: the constant actions, the path to `until`, and then its further legs.
#pragma once

#include <array>
#include <cstdint>

#include "kernels/arch/aids.hpp"
#include "kernels/arch/extent.hpp"
#include "kernels/arch/leg.hpp"
#include "kernels/arch/preloading.hpp"
#include "kernels/tracer/tracer.hpp"

namespace snapsweep::kernels::arch {

/// The loads by which two analyses of one arch are compared, whatever points the user has them store.
struct Probes {
  static constexpr int count = 48;

  std::array<float, count> loads;

  /// They lie closer at the start and the end, where a path is steep.
  SNAPSWEEP_SCALAR static double share_of_end(int probe) {
    const double even = (probe + 1.0) / count;
    return square(even) * (3 - (2 * even));
  }
};

/// Its events and energies are those of the first leg.
struct Outcome : kernels::Outcome {
  Event last;                        ///< once every leg is whole
  double work = no_value;            ///< likewise
  double collapse_share = no_value;  ///< of the constant actions, if they were too much
  double overstrain = no_value;      ///< the strain that they cause, if that is past its limit
  bool may_sway_late = false;        ///< being symmetric, it met an instability after it had yielded and passed a peak
  Probes probes{};                   ///< of a whole path
};

/// A way to no load may overshoot in a jump, and then has to turn round.
inline constexpr int most_unloading_turns = 3;

SNAPSWEEP_SCALAR int knot_capacity(const PathSettings& settings, int goals) {
  return (goals == 0 ? 1 : 2 + goals) * kernels::knot_capacity(settings);
}

class Loading {
public:
  /// `knots` has room for knot_capacity(settings, goals.count). `outcome` is filled on the way.
  SNAPSWEEP_SCALAR Loading(const PathSettings& settings, Goals goals, Knot* knots, const Watches& watches,
                           Outcome* outcome)
      : settings_(&settings),
        goals_(goals),
        knots_(knots),
        watches_(watches),
        outcome_(outcome),
        preloading_(settings),
        tracer_(settings, knots, watches) {
    *outcome = {};
  }

  SNAPSWEEP_SCALAR bool is_done() const { return stage_ == Stage::done; }
  SNAPSWEEP_SCALAR bool is_on_first_leg() const { return path().knots() == knots_; }
  /// Of the latest leg, which is what a reading is `shown` to.
  SNAPSWEEP_SCALAR const PathRecord& path() const { return tracer_.path(); }
  SNAPSWEEP_SCALAR Reading<double> shown(Reading<double> reading) const {
    leg_.show(reading);
    return reading;
  }
  SNAPSWEEP_SCALAR const Knot* knots() const { return knots_; }
  SNAPSWEEP_SCALAR int knot_count() const { return knot_count_; }

  /// After each round.
  SNAPSWEEP_SCALAR void decide(const Slot<double>& slot) {
    Reading<double> reading = slot.reading()[0];
    Move<double> move{};
    ++rounds_;
    if (stage_ == Stage::at_rest) {
      leave_rest(slot, reading, move);
    } else if (stage_ == Stage::preloading) {
      preload(slot, reading, move);
    } else if (stage_ == Stage::preloaded) {
      begin_first_leg(slot, reading);
    } else if (stage_ == Stage::turning) {
      begin_later_leg(reading, slot.move()[0].target);
    }
    if (stage_ == Stage::tracing) {
      leg_.show(reading);
      outcome_->may_sway_late = outcome_->may_sway_late || may_sway_late(reading);
      move = tracer_.decide(reading,
                            [&](Place place) SNAPSWEEP_INLINE { return extent_of(slot, place, settings_->limits); });
      leg_.carry_out(move);
      if (!tracer_.running()) {
        end_leg(is_on(slot.constants()[0].plots_crown), move);
      }
    }
    if (move.balance + move.seed + move.echo != 0) {
      add_aids(slot.constants()[0], move);
    }
    slot.move().set(0, stage_ == Stage::done ? Move<double>{} : move);
    if (stage_ == Stage::done) {
      outcome_->rounds = rounds_;
    }
  }

private:
  enum class Stage : std::uint8_t { at_rest, preloading, preloaded, tracing, turning, done };

  SNAPSWEEP_SCALAR bool may_sway_late(const Reading<double>& reading) const {
    return reading.unstable_under_control != 0 && tracer_.is_symmetric() && path().events().first_yield.found() &&
           path().last().rate.load < 0;
  }

  SNAPSWEEP_SCALAR void leave_rest(const Slot<double>& slot, const Reading<double>& reading, Move<double>& move) {
    const Constants<double> arch = slot.constants()[0];
    stiffness_ = reading.rate.load;
    stage_ = Stage::tracing;
    if (goals_.count > 0) {
      begin_leg(*settings_, reading, watches_);
    }
    if (stiffness_ > 0 && arch.constant_load + abs(arch.spread) + abs(arch.settlement) + abs(arch.free_strain) > 0) {
      stage_ = Stage::preloading;
      move = preloading_.begin(reading);
      slot.preload().set(0, {preloading_.share(), 1});
    }
  }

  SNAPSWEEP_SCALAR void preload(const Slot<double>& slot, const Reading<double>& reading, Move<double>& move) {
    const Preloading::Status status = preloading_.decide(reading, move);
    slot.preload().set(0, {preloading_.share(), status == Preloading::Status::growing ? 1.0 : 0.0});
    if (status == Preloading::Status::carried) {
      stage_ = Stage::preloaded;
      come_to_rest(move.target, preloading_.is_symmetric(), move);
    } else if (status != Preloading::Status::growing) {
      outcome_->collapse_share = status == Preloading::Status::collapsed ? preloading_.carried_share() : no_value;
      stage_ = Stage::done;
    }
  }

  /// Takes the last correction, after which a round only reads the state.
  SNAPSWEEP_SCALAR static void come_to_rest(double control, bool is_symmetric, Move<double>& move) {
    move = {.adopt = move.adopt,
            .advance = move.advance,
            .anchor = 1,
            .commit = 1,
            .target = control,
            .keep_symmetric = is_symmetric ? 1.0 : 0.0};
  }

  SNAPSWEEP_SCALAR PathSettings settings_after(const Reading<double>& reading, bool has_yielded) const {
    PathSettings settings = *settings_;
    settings.history.stroke = max(sqrt(reading.stored_energy / stiffness_), 1e-12 * settings.stroke);
    settings.history.load = 0.02 * stiffness_ * settings.history.stroke;
    settings.history.has_yielded = has_yielded;
    return settings;
  }

  SNAPSWEEP_SCALAR void begin_first_leg(const Slot<double>& slot, const Reading<double>& reading) {
    if (const double strain = extent_of(slot, Place::anchor, {}).strain; strain > settings_->limits.strain) {
      outcome_->overstrain = strain;
      stage_ = Stage::done;
      return;
    }
    PathSettings settings = settings_after(reading, preloading_.has_yielded());
    settings.is_symmetric = preloading_.is_symmetric();
    first_ = leg_ = {reading.value, slot.move()[0].target};
    begin_leg(settings, reading, watches_);
  }

  SNAPSWEEP_SCALAR void begin_later_leg(const Reading<double>& reading, double control) {
    PathSettings settings = settings_after(reading, tracer_.path().events().first_yield.found());
    settings.is_symmetric = tracer_.is_symmetric();
    settings.history.load = largest_load_;
    settings.history.drift = tracer_.drift();
    settings.history.has_shown_strength = true;
    const bool unloads = goals_.values[goal_] == Goals::unload;
    const double way =
        unloads ? (first_.start.load - reading.value.load) / stiffness_
                : (goals_.values[goal_] * settings.height) + first_.start.deflection - reading.value.deflection;
    settings.end = max(abs(way), 1e-9 * settings.height);
    leg_ = {reading.value, control, way < 0 ? -1.0 : 1.0, unloads ? 1 / stiffness_ : 0};
    begin_leg(settings, reading, {});
  }

  /// The work of a cycle is a small difference between its legs, so each has all the steps to itself, however short.
  SNAPSWEEP_SCALAR void begin_leg(PathSettings settings, const Reading<double>& reading, const Watches& watches) {
    if (goals_.count > 0) {
      settings.range = min(2 * settings.stroke, settings.end / max(abs(shown(reading).rate.deflection), 1.0));
    }
    tracer_ = Tracer(settings, knots_ + knot_count_, watches);
    stage_ = Stage::tracing;
  }

  SNAPSWEEP_SCALAR void end_leg(bool plots_crown, Move<double>& move) {
    const kernels::Outcome traced = tracer_.outcome();
    const int first_knot = knot_count_;
    knot_count_ += tracer_.path().count();
    if (first_knot == 0) {
      static_cast<kernels::Outcome&>(*outcome_) = traced;
      first_count_ = knot_count_;
    }

    for (int index = first_knot; index < knot_count_; ++index) {
      knots_[index] = first_knot == 0 ? knots_[index] : leg_.in_path(knots_[index], first_, plots_crown);
      largest_load_ = max(largest_load_, abs(knots_[index].value.load));
    }
    if (first_knot > 0) {
      outcome_->trust = trust_in(knots_, knot_count_, first_count_);
    }
    outcome_->complete = traced.complete;
    outcome_->events.max_strain = max(outcome_->events.max_strain, traced.events.max_strain);
    stage_ = Stage::done;
    if (traced.whole && (settings_->stop == Stop::end || goals_.count == 0)) {
      turn_or_finish(move);
    }
  }

  SNAPSWEEP_SCALAR void turn_or_finish(Move<double>& move) {
    Knot& last = knots_[knot_count_ - 1];
    for (; goal_ < goals_.count && is_at_goal(last); ++goal_) {
      turns_ = 0;
      last.value.load = goals_.values[goal_] == Goals::unload ? 0 : last.value.load;
    }
    if (goal_ == goals_.count) {
      outcome_->last = {last.value.load, last.value.deflection, last.value.force};
      outcome_->work = goal_ == 0 ? outcome_->energies.work : energies_of(knots_, knot_count_, {}).work;
    } else if (++turns_ > most_unloading_turns ||
               knot_count_ + kernels::knot_capacity(*settings_) > knot_capacity(*settings_, goals_.count)) {
      outcome_->complete = false;
    } else {
      last.sharp = true;
      come_to_rest(first_.start_control + last.control, tracer_.is_symmetric(), move);
      stage_ = Stage::turning;
    }
  }

  SNAPSWEEP_SCALAR bool is_at_goal(const Knot& knot) const {
    constexpr double margin = 1e-4;
    const double goal = goals_.values[goal_];
    return goal == Goals::unload ? abs(knot.value.load) <= margin * largest_load_
                                 : abs(knot.value.deflection - (goal * settings_->height)) <=
                                       (turns_ > 0 ? 100 : 1e-4) * margin * settings_->height;
  }

  const PathSettings* settings_;
  Goals goals_;
  Knot* knots_;
  Watches watches_;
  Outcome* outcome_;
  Preloading preloading_;
  Tracer tracer_;
  Leg first_;
  Leg leg_;
  double stiffness_ = 0;  ///< at rest
  double largest_load_ = 0;
  int knot_count_ = 0;   ///< of the legs that have ended
  int first_count_ = 0;  ///< of the first
  int goal_ = 0;
  int turns_ = 0;  ///< taken towards it
  int rounds_ = 0;
  Stage stage_ = Stage::at_rest;
};

}  // namespace snapsweep::kernels::arch
