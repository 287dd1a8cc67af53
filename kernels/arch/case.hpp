// The life of one case in a slot: start, a decision each round, and finish.
#pragma once

#include <array>
#include <cstddef>

#include "kernels/arch/bearing.hpp"
#include "kernels/arch/detour.hpp"
#include "kernels/arch/extent.hpp"
#include "kernels/arch/mirror.hpp"
#include "kernels/arch/sway.hpp"
#include "kernels/path/aids.hpp"
#include "kernels/path/probes.hpp"
#include "kernels/tracer/programme.hpp"

namespace snapsweep::kernels::arch {

struct Outcome : ProgrammeOutcome {
  Probes probes{};  ///< of a whole path
  Bearing bearing;
  Sway sway;
};

class Case;

/// Cases of one shape and the room for their results, one case after another in each array.
struct Batch {
  using Case = arch::Case;
  using Slot = arch::Slot<double>;

  Layout layout;
  int count;
  int knots;   ///< room that any of the cases needs
  int points;  ///< likewise
  int snapshot_count;
  int watch_count;
  const double* models;
  const PathSettings* settings;
  const double* deflections;  ///< of the points, or null for even ones
  const SnapshotPlan* plan;   ///< one for all
  Stages stages;              ///< likewise
  const Level* watches;
  Outcome* outcomes;
  Event* watched;
  float* paths;
  float* snapshots;  ///< those that are never taken keep what they hold

  /// Shows a back end with its own memory each array, and how many values it has.
  template <class Mover>
  void list_arrays(Mover& mover) {
    const std::ptrdiff_t cases = count;
    mover.input(models, cases * layout.model_size);
    mover.input(settings, cases);
    if (deflections != nullptr) {
      mover.input(deflections, points);
    }
    mover.input(plan, 1);
    mover.input(stages.list, stages.count);
    mover.input(watches, cases * watch_count);
    mover.output(outcomes, cases);
    mover.update(watched, cases * watch_count);
    mover.output(paths, cases * path_size());
    mover.update(snapshots, cases * snapshot_count * Snapshot::size(layout));
  }

  SNAPSWEEP_SCALAR const double* model_of(int index) const {
    return models + (std::ptrdiff_t{index} * layout.model_size);
  }
  SNAPSWEEP_SCALAR const float* fibre_constants_of(int index) const {
    return reinterpret_cast<const float*>(model_of(index) + layout.move);
  }
  SNAPSWEEP_SCALAR std::ptrdiff_t path_size() const { return std::ptrdiff_t{path_columns} * points; }
  SNAPSWEEP_SCALAR Watches watches_of(int index) const {
    const std::ptrdiff_t first = std::ptrdiff_t{index} * watch_count;
    return {watches + first, watched + first, watch_count};
  }
  SNAPSWEEP_SCALAR Snapshot snapshot(int index, int which) const {
    return {layout, snapshots + (((std::ptrdiff_t{index} * snapshot_count) + which) * Snapshot::size(layout))};
  }
};

class Case {
public:
  /// Sets one of the values of a slot, as case `index` starts.
  SNAPSWEEP_SCALAR static void load(const Batch& batch, int index, const Slot<double>& slot, int value) {
    slot.values(0).set(value, value < batch.layout.move ? batch.model_of(index)[value] : 0.0);
  }

  SNAPSWEEP_SCALAR Case(const Batch& batch, int index, Knot* knots)
      : index_(index),
        programme_(batch.settings[index], batch.stages, knots, batch.watches_of(index), batch.outcomes + index) {
    batch.outcomes[index].bearing = {};
    batch.outcomes[index].sway = {};
  }

  /// After each round. Returns whether the case needs another.
  SNAPSWEEP_SCALAR bool decide(const Batch& batch, const Slot<double>& slot, const FibreStore& store) {
    const bool was_mirrored = is_mirrored(slot);
    const auto take_snapshot = [&](int which, const Observables<double>& value) {
      const Snapshot snapshot = batch.snapshot(index_, which);
      snapshot.load() = static_cast<float>(value.load);
      snapshot.deflection() = static_cast<float>(value.deflection);
      store_state(slot, store, was_mirrored, snapshot);
    };
    if (detour_.is_under_way()) {
      detour_.iterate(*batch.plan, programme_.path(), programme_.shown(slot.reading()[0]), slot, store, take_snapshot);
    } else {
      const PathRecord& path = programme_.path();
      const int knots = path.count();
      const bool is_watched = (batch.layout.shape.cracks || batch.layout.shape.is_surrounded) &&
                              programme_.is_on_first_leg() && !path.events().ultimate.found();
      Move<double> move = programme_.decide(slot.reading()[0], [&](Place place) SNAPSWEEP_INLINE {
        return extent_of(slot, place, batch.settings[index_].limits);
      });
      if (programme_.is_on_first_leg() && path.count() > knots) {
        Outcome& outcome = batch.outcomes[index_];
        if (is_watched) {
          outcome.bearing.note(slot, path.knots()[knots > 0 ? knots - 1 : 0], path.last().value.load);
        }
        if (path.settings().is_lopsided && !outcome.sway.is_chosen) {
          outcome.sway.note(slot, path);
        }
      }
      add_aids(slot.constants()[0], move);
      const Move<double> last_move = slot.move()[0];
      slot.move().set(0, move);
      slot.preload().set(0, {programme_.constant_share(), programme_.is_under_load_control() ? 1.0 : 0.0});
      if (was_mirrored && !programme_.is_done() && !is_mirrored(slot)) {
        mirror_memories(slot, store);
      }
      if (batch.snapshot_count > 0 && programme_.is_on_first_leg()) {
        detour_.review(*batch.plan, programme_.path(), last_move, slot, store, take_snapshot);
      }
    }
    return detour_.is_under_way() || !programme_.is_done();
  }

  template <class Team>
  SNAPSWEEP_SCALAR void finish(const Batch& batch, const Slot<double>& /*slot*/, const Team& team) const {
    const PathSettings& settings = batch.settings[index_];
    write_path(settings, programme_.knots(), programme_.knot_count(),
               {batch.paths + (index_ * batch.path_size()), batch.points, batch.deflections}, team);
    if (Outcome& outcome = batch.outcomes[index_]; outcome.whole) {
      outcome.probes.take(programme_.knots(), programme_.knot_count(), settings.end, team);
    }
  }

private:
  int index_;
  Programme programme_;
  Detour detour_;
};

}  // namespace snapsweep::kernels::arch
