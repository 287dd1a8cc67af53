// Takes a structure through its stages. It knows no model.
#pragma once

#include <cstdint>

#include "kernels/tracer/leg.hpp"
#include "kernels/tracer/load_control.hpp"
#include "kernels/tracer/stage.hpp"
#include "kernels/tracer/tracer.hpp"

namespace snapsweep::kernels {

/// Its events and energies are those of the first leg.
struct ProgrammeOutcome : Outcome {
  Event last;                        ///< once every leg is whole
  double work = no_value;            ///< likewise
  double collapse_share = no_value;  ///< of the constant loads, if they were too much
  double overstrain = no_value;      ///< the strain that they cause, if that is past its limit
  bool may_sway_late = false;        ///< being symmetric, it met an instability after it had yielded and passed a peak
};

SNAPSWEEP_SCALAR int knot_capacity(const PathSettings& settings, const Stages& stages) {
  return (stages.later_legs == 0 ? 1 : 2 + stages.later_legs) * knot_capacity(settings);
}

class Programme {
public:
  /// `knots` has room for knot_capacity(settings, stages). `outcome` is filled on the way.
  SNAPSWEEP_SCALAR Programme(const PathSettings& settings, const Stages& stages, Knot* knots, const Watches& watches,
                             ProgrammeOutcome* outcome)
      : settings_(&settings),
        stages_(stages),
        knots_(knots),
        watches_(watches),
        outcome_(outcome),
        load_control_(settings),
        tracer_(settings, knots, watches) {
    *outcome = {};
  }

  SNAPSWEEP_SCALAR bool is_done() const { return state_ == State::done; }
  SNAPSWEEP_SCALAR bool is_tracing() const { return state_ == State::tracing; }
  SNAPSWEEP_SCALAR const Stage& stage() const { return stages_.list[index_]; }
  /// The structure then holds the growing loads at zero, and frees the controlled displacement.
  SNAPSWEEP_SCALAR bool is_under_load_control() const { return state_ == State::loading; }
  SNAPSWEEP_SCALAR double constant_share() const { return load_control_.share(); }
  SNAPSWEEP_SCALAR bool is_on_first_leg() const { return path().knots() == knots_; }
  /// Of the latest leg, which is what a reading is `shown` to.
  SNAPSWEEP_SCALAR const PathRecord& path() const { return tracer_.path(); }
  SNAPSWEEP_SCALAR Reading<double> shown(Reading<double> reading) const {
    leg_.show(reading);
    return reading;
  }
  SNAPSWEEP_SCALAR const Knot* knots() const { return knots_; }
  SNAPSWEEP_SCALAR int knot_count() const { return knot_count_; }

  /// After each round. `measure` gives the structure's Extent at a Place.
  template <class Measure>
  SNAPSWEEP_SCALAR Move<double> decide(Reading<double> reading, const Measure& measure) {
    Move<double> move{};
    if (rounds_++ == 0) {
      stiffness_ = reading.rate.load;
      index_ += stage().control != Stage::Control::share || (settings_->has_constant_loads && stiffness_ > 0) ? 0 : 1;
    }
    if (state_ == State::loading) {
      go_on_loading(reading, move);
    } else if (state_ == State::between_stages) {
      begin_stage(reading, measure, move);
    }
    if (state_ == State::tracing) {
      leg_.show(reading);
      outcome_->may_sway_late = outcome_->may_sway_late || may_sway_late(reading);
      move = tracer_.decide(reading, measure);
      leg_.carry_out(move);
      if (!tracer_.running()) {
        end_leg(move);
      }
    }
    if (state_ == State::done) {
      outcome_->rounds = rounds_;
      return {};
    }
    return move;
  }

  /// For a structure that has found its least energy, or has nothing to take on in this stage. It starts afresh there.
  SNAPSWEEP_SCALAR void end_stage() {
    state_ = ++index_ < stages_.count ? State::between_stages : State::done;
    knot_count_ = 0;
    rounds_ = 0;
  }

  /// For a structure that sees no point in going on with a leg.
  SNAPSWEEP_SCALAR void cut_short() {
    Move<double> move{};
    if (state_ == State::tracing) {
      end_leg(move);
    }
    outcome_->rounds = rounds_;
  }

private:
  enum class State : std::uint8_t { between_stages, loading, tracing, done };

  /// A way to a load may overshoot in a jump, and then has to turn round.
  static constexpr int most_turns = 3;

  SNAPSWEEP_SCALAR bool may_sway_late(const Reading<double>& reading) const {
    return reading.unstable_under_control != 0 && tracer_.is_symmetric() && path().events().first_yield.found() &&
           path().last().rate.load < 0;
  }

  template <class Measure>
  SNAPSWEEP_SCALAR void begin_stage(const Reading<double>& reading, const Measure& measure, Move<double>& move) {
    if (stage().control == Stage::Control::share) {
      state_ = State::loading;
      move = load_control_.begin(reading);
    } else if (index_ > stages_.first_leg) {
      begin_later_leg(reading);
    } else if (constant_share() == 0) {
      begin_leg(settings_from_rest(reading), reading, watches_);
    } else if (const Extent extent = measure(Place::anchor);
               extent.strain > settings_->limits.strain || extent.tension > settings_->limits.tension) {
      outcome_->overstrain = max(extent.strain, extent.tension);
      state_ = State::done;
    } else if (!(settings_->end > 0)) {
      outcome_->complete = true;
      state_ = State::done;
    } else {
      PathSettings settings = settings_after(reading, load_control_.has_yielded());
      settings.is_symmetric = load_control_.is_symmetric();
      first_ = leg_ = {reading.value, control_};
      begin_leg(settings, reading, watches_);
    }
  }

  SNAPSWEEP_SCALAR void go_on_loading(const Reading<double>& reading, Move<double>& move) {
    const LoadControl::Status status = load_control_.decide(reading, move);
    if (status == LoadControl::Status::carried) {
      ++index_;
      come_to_rest(move.target, load_control_.is_symmetric(), move);
    } else if (status != LoadControl::Status::growing) {
      outcome_->collapse_share = status == LoadControl::Status::collapsed ? load_control_.carried_share() : no_value;
      state_ = State::done;
    }
  }

  /// Takes the last correction, after which a round only reads the state.
  SNAPSWEEP_SCALAR void come_to_rest(double control, bool is_symmetric, Move<double>& move) {
    move = {{.adopt = move.adopt, .advance = move.advance, .anchor = 1, .commit = 1},
            {.target = control, .keep_symmetric = is_symmetric ? 1.0 : 0.0},
            {},
            {}};
    control_ = control;
    state_ = State::between_stages;
  }

  SNAPSWEEP_SCALAR PathSettings settings_from_rest(const Reading<double>& reading) const {
    PathSettings settings = *settings_;
    if (settings.has_kink_at_rest) {
      // Its first tangent then misses by the same share however short the step, so that step needs a scale.
      constexpr double least_turn = 3e-4;
      settings.history.load = stiffness_ * least_turn * settings.turn / reading.rotation_rate;
    }
    if (stage().control == Stage::Control::load) {
      // The structure gives its load as the deflection. Past a loss of stability it could not hold that load.
      settings.end = stage().goal;
      settings.height = settings.end / 2;
      settings.stop = Stop::critical;
      settings.limits = {};
    }
    return settings;
  }

  SNAPSWEEP_SCALAR PathSettings settings_after(const Reading<double>& reading, bool has_yielded) const {
    PathSettings settings = *settings_;
    settings.history.stroke = max(sqrt(reading.stored_energy / stiffness_), 1e-12 * settings.stroke);
    settings.history.load = 0.02 * stiffness_ * settings.history.stroke;
    settings.history.has_yielded = has_yielded;
    return settings;
  }

  SNAPSWEEP_SCALAR void begin_later_leg(const Reading<double>& reading) {
    PathSettings settings = settings_after(reading, tracer_.path().events().first_yield.found());
    settings.is_symmetric = tracer_.is_symmetric();
    settings.history.load = largest_load_;
    settings.history.drift = tracer_.drift();
    settings.history.has_shown_strength = true;
    const bool unloads = stage().control == Stage::Control::load;
    const double way = unloads ? (stage().goal + first_.start.load - reading.value.load) / stiffness_
                               : (stage().goal * settings.height) + first_.start.deflection - reading.value.deflection;
    settings.end = max(abs(way), 1e-9 * settings.height);
    leg_ = {reading.value, control_, way < 0 ? -1.0 : 1.0, unloads ? 1 / stiffness_ : 0};
    begin_leg(settings, reading, {});
  }

  /// The work of a cycle is a small difference between its legs, so each has all the steps to itself, however short.
  SNAPSWEEP_SCALAR void begin_leg(PathSettings settings, const Reading<double>& reading, const Watches& watches) {
    if (stages_.later_legs > 0) {
      settings.range = min(2 * settings.stroke, settings.end / max(abs(shown(reading).rate.deflection), 1.0));
    }
    tracer_ = Tracer(settings, knots_ + knot_count_, watches);
    state_ = State::tracing;
  }

  SNAPSWEEP_SCALAR void end_leg(Move<double>& move) {
    const Outcome traced = tracer_.outcome();
    const int first_knot = knot_count_;
    knot_count_ += tracer_.path().count();
    if (first_knot == 0) {
      static_cast<Outcome&>(*outcome_) = traced;
      first_count_ = knot_count_;
    }

    for (int index = first_knot; index < knot_count_; ++index) {
      knots_[index] = first_knot == 0 ? knots_[index] : leg_.in_path(knots_[index], first_, settings_->plots_movement);
      largest_load_ = max(largest_load_, abs(knots_[index].value.load));
    }
    if (first_knot > 0) {
      outcome_->trust = trust_in(knots_, knot_count_, first_count_);
    }
    outcome_->complete = traced.complete;
    outcome_->events.max_strain = max(outcome_->events.max_strain, traced.events.max_strain);
    state_ = State::done;
    if (index_ + 1 < stages_.count && stages_.list[index_ + 1].control == Stage::Control::energy) {
      end_stage();  // settling may start from anywhere
    } else if (traced.whole && (settings_->stop == Stop::end || stages_.later_legs == 0)) {
      turn_or_finish(move);
    }
  }

  SNAPSWEEP_SCALAR void turn_or_finish(Move<double>& move) {
    Knot& last = knots_[knot_count_ - 1];
    for (index_ += index_ == stages_.first_leg ? 1 : 0; index_ < stages_.count && is_at_goal(last); ++index_) {
      turns_ = 0;
      last.value.load = stage().control == Stage::Control::load ? stage().goal : last.value.load;
    }
    if (index_ == stages_.count) {
      outcome_->last = {last.value.load, last.value.deflection, last.value.force};
      outcome_->work = stages_.later_legs == 0 ? outcome_->energies.work : energies_of(knots_, knot_count_, {}).work;
    } else if (++turns_ > most_turns || knot_count_ + knot_capacity(*settings_) > knot_capacity(*settings_, stages_)) {
      outcome_->complete = false;
    } else {
      last.sharp = true;
      come_to_rest(first_.start_control + last.control, tracer_.is_symmetric(), move);
    }
  }

  SNAPSWEEP_SCALAR bool is_at_goal(const Knot& knot) const {
    constexpr double margin = 1e-4;
    const double goal = stage().goal;
    return stage().control == Stage::Control::load ? abs(knot.value.load - goal) <= margin * largest_load_
                                                   : abs(knot.value.deflection - (goal * settings_->height)) <=
                                                         (turns_ > 0 ? 100 : 1e-4) * margin * settings_->height;
  }

  const PathSettings* settings_;
  Stages stages_;
  Knot* knots_;
  Watches watches_;
  ProgrammeOutcome* outcome_;
  LoadControl load_control_;
  Tracer tracer_;
  Leg first_;
  Leg leg_;
  double stiffness_ = 0;  ///< at rest
  double control_ = 0;    ///< at the end of the last stage
  double largest_load_ = 0;
  int knot_count_ = 0;   ///< of the legs that have ended
  int first_count_ = 0;  ///< of the first
  int index_ = 0;        ///< of the stage
  int turns_ = 0;        ///< taken towards its goal
  int rounds_ = 0;
  State state_ = State::between_stages;
};

}  // namespace snapsweep::kernels
