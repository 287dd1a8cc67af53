// The life of one frame in a slot: start, a decision each round, and finish.
#pragma once

#include "kernels/frame/buckling.hpp"
#include "kernels/frame/extent.hpp"
#include "kernels/path/aids.hpp"
#include "kernels/path/probes.hpp"
#include "kernels/tracer/programme.hpp"

namespace snapsweep::kernels::frame {

struct Outcome : ProgrammeOutcome {
  Probes probes{};  ///< of a whole path
  double peak_force = 0;
  double euler_ratio = 0;     ///< up to the critical point
  bool is_mechanism = false;  ///< whose movement is then its state
  bool ran_away = false;      ///< without its path coming to an end
};

class Case;

/// Cases on one mesh. They get their buckling loads if `modes` is above 0, and otherwise they are loaded.
struct Batch {
  using Case = frame::Case;
  using Slot = frame::Slot<double>;

  Layout layout;
  int count;
  int knots;
  int points;
  int modes;
  int shape_count;
  double* slots;  ///< the model and then the answer of each
  const float* rules;
  const Parts* parts;
  PathSettings* settings;     ///< whose `end` is set once the constant loads are on
  const double* deflections;  ///< of the points, or null for even ones
  Outcome* outcomes;
  float* paths;
  double* buckling_loads;
  double* shapes;
  Stages stages = Stages::of(usual_stages);

  template <class Mover>
  void list_arrays(Mover& mover) {
    const std::ptrdiff_t cases = count;
    Topology& topology = layout.topology;
    mover.input(topology.directions, topology.direction_count);
    mover.input(topology.beams, topology.beam_count);
    mover.input(topology.links, layout.links);
    mover.input(topology.sections, layout.sections);
    mover.input(topology.groups, topology.group_count);
    topology.pattern.list_arrays(mover);
    mover.update(slots, cases * layout.kept_size);
    mover.input(rules, cases * topology.rules_size);
    mover.input(parts, cases * topology.group_count);
    mover.update(settings, cases);
    mover.input(stages.list, stages.count);
    if (deflections != nullptr) {
      mover.input(deflections, points);
    }
    mover.output(outcomes, cases);
    mover.update(paths, cases * path_size());
    mover.update(buckling_loads, cases * modes);
    mover.update(shapes, cases * shapes_size());
  }

  SNAPSWEEP_SCALAR std::ptrdiff_t path_size() const { return std::ptrdiff_t{path_columns} * points; }
  SNAPSWEEP_SCALAR std::ptrdiff_t shapes_size() const { return std::ptrdiff_t{shape_count} * layout.first_force; }
  SNAPSWEEP_SCALAR double* slot_of(std::ptrdiff_t index) const { return slots + (index * layout.kept_size); }
  SNAPSWEEP_SCALAR Modes modes_of(std::ptrdiff_t index) const {
    return {modes, shape_count, buckling_loads + (index * modes), shapes + (index * shapes_size())};
  }
  SNAPSWEEP_SCALAR FibreStore store_of(std::ptrdiff_t index, float* memories) const {
    return {rules + (index * layout.topology.rules_size), parts + (index * layout.topology.group_count), memories};
  }
};

class Case {
public:
  /// The last part of a model. Its first round prods the frame with a force that has a share in every mode.
  SNAPSWEEP_SCALAR static void prepare(const Slot<double>& slot) {
    slot.progress().set(0, {.holds_load = 1});
    slot.move().set(0, {{}, {}, {}, {.seed = 1}});
  }

  SNAPSWEEP_SCALAR static void load(const Batch& batch, int index, const Slot<double>& slot, int value) {
    slot.values(0).set(value, value < batch.layout.model_size ? batch.slot_of(index)[value] : 0.0);
  }

  SNAPSWEEP_SCALAR Case(const Batch& batch, int index, Knot* knots)
      : index_(index), programme_(batch.settings[index], batch.stages, knots, {}, batch.outcomes + index) {
    batch.outcomes[index] = {};
  }

  /// After each round. Returns whether the case needs another.
  SNAPSWEEP_SCALAR bool decide(const Batch& batch, const Slot<double>& slot) {
    Outcome& outcome = batch.outcomes[index_];
    if (std::exchange(is_prodded_, false)) {
      outcome.is_mechanism = gives_way(slot);
      slot.progress().set(0, {});
      slot.move().set(0, {});
      return !outcome.is_mechanism;
    }
    if (batch.modes > 0) {
      return buckling_.decide(slot, batch.modes_of(index_));
    }
    return programme_.is_done() ? close(slot, outcome) : trace(slot, batch.settings[index_], outcome);
  }

  template <class Team>
  SNAPSWEEP_SCALAR void finish(const Batch& batch, const Slot<double>& slot, const Team& team) const {
    for (int value = batch.layout.model_size; value < batch.layout.kept_size; ++value) {
      batch.slot_of(index_)[value] = slot.values(0)[value];
    }
    const PathSettings& settings = batch.settings[index_];
    if (programme_.knot_count() > 0) {
      write_path(settings, programme_.knots(), programme_.knot_count(),
                 {batch.paths + (index_ * batch.path_size()), batch.points, batch.deflections}, team);
    }
    if (Outcome& outcome = batch.outcomes[index_]; outcome.whole) {
      outcome.probes.take(programme_.knots(), programme_.knot_count(), settings.end, team);
    }
  }

private:
  /// The elements of a sound frame store all of the prod's work, and those of a mechanism next to none.
  SNAPSWEEP_SCALAR static bool gives_way(const Slot<double>& slot) {
    const PathVectors<double> vectors = slot.vectors();
    double work = 0;
    for (int index = 0; index < slot.layout.topology.direction_count; ++index) {
      work += lever_of(slot, index) * scattered(index) * vectors.correction[index];
    }
    const bool gives = !(slot.reading()[0].correction_energy >= 0.5 * abs(work));
    for (int index = 0; gives && index < slot.layout.first_force; ++index) {
      vectors.state.set(index, vectors.correction[index]);
    }
    return gives;
  }

  SNAPSWEEP_SCALAR bool trace(const Slot<double>& slot, PathSettings& settings, Outcome& outcome) {
    const Reading<double> reading = slot.reading()[0];
    const Constants<double> constants = slot.constants()[0];
    if (programme_.path().count() == 0 && slot.layout.topology.plotted >= 0) {
      settings.end = constants.until - reading.value.deflection;
    }
    const bool was_stable = !programme_.path().events().critical.found();
    const double target = slot.move()[0].target;
    Move<double> move =
        programme_.decide(reading, [&slot](Place place) SNAPSWEEP_INLINE { return Gauges(slot, place).extent(); });
    if (move.commit != 0 || programme_.is_done()) {
      note_forces(slot, was_stable, outcome);
      outcome.ran_away = !programme_.is_done() && runs_away(slot, move.target);
    }
    Progress<double> progress{programme_.constant_share(), programme_.is_under_load_control() ? 1.0 : 0.0};
    if (programme_.is_done()) {
      const bool is_given = slot.layout.topology.plotted < 0 && (outcome.whole || settings.end == 0);
      closing_rounds_ = is_given ? 3 : 1;
      progress = {progress.share, is_given ? 1.0 : 0.0, settings.end / constants.load_unit, 1};
      move = {{.adopt = 1, .advance = 1}, {target}, {}, {.balance = 1}};
    }
    add_aids(constants, move);
    slot.move().set(0, move);
    slot.progress().set(0, progress);
    if (outcome.ran_away) {
      programme_.cut_short();
      outcome.complete = true;
    }
    return !outcome.ran_away && (!programme_.is_done() || outcome.complete);
  }

  /// A frame may never get to its loads, or its plotted node to the end of the path.
  SNAPSWEEP_SCALAR static bool runs_away(const Slot<double>& slot, double control) {
    const Constants<double> constants = slot.constants()[0];
    return abs(control) > 2 * constants.size ||
           (slot.reading()[0].max_strain > constants.collapse_strain &&
            Gauges(slot, Place::corrected_state).extent().strain > constants.collapse_strain);
  }

  /// The forces are those of the state before its correction, so that is applied. Given loads are also met exactly.
  SNAPSWEEP_SCALAR bool close(const Slot<double>& slot, Outcome& outcome) {
    const Reading<double> reading = slot.reading()[0];
    outcome.peak_force = max(outcome.peak_force, reading.value.force);
    constexpr double small_turn = 1e-3;  // a longer correction would be no help
    return --closing_rounds_ > 0 && reading.correction_rotation < small_turn;
  }

  SNAPSWEEP_SCALAR static void note_forces(const Slot<double>& slot, bool is_stable, Outcome& outcome) {
    const Layout& layout = slot.layout;
    outcome.peak_force = max(outcome.peak_force, slot.reading()[0].value.force);
    for (int bar = 0; is_stable && bar < layout.topology.bar_count; ++bar) {
      const double per_load = slot.cables()[layout.topology.sections[layout.beam_sections + bar].group].per_euler_load;
      outcome.euler_ratio = max(outcome.euler_ratio,
                                -slot.link_responses()[bar].force * per_load * square(slot.bars()[bar].member.length));
    }
  }

  int index_;
  int closing_rounds_ = 0;
  bool is_prodded_ = true;
  Programme programme_;
  BucklingSearch buckling_;
};

}  // namespace snapsweep::kernels::frame
