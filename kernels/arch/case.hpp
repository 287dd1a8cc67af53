// The life of one case in a slot: start, a decision each round, and finish.
#pragma once

#include <cstddef>

#include "kernels/arch/loading.hpp"
#include "kernels/arch/mirror.hpp"
#include "kernels/arch/snapshot.hpp"
#include "kernels/path/resample.hpp"

namespace snapsweep::kernels::arch {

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
  const SnapshotPlan* plan;  ///< one for all
  Goals goals;               ///< likewise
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
    mover.input(plan, 1);
    mover.input(goals.values, goals.count);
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
        loading_(batch.settings[index], batch.goals, knots, batch.plan, batch.watches_of(index),
                 batch.outcomes + index) {}

  /// After each round. Returns whether the case needs another.
  SNAPSWEEP_SCALAR bool decide(const Batch& batch, const Slot<double>& slot, const FibreStore& store) {
    const bool was_mirrored = is_mirrored(slot);
    const bool goes_on = loading_.decide(slot);
    const Course& course = loading_.course();
    if (was_mirrored && (course.snapshots.any_due() || (goes_on && !is_mirrored(slot)))) {
      mirror_memories(slot, store);
    }
    for (int which = 0; course.snapshots.any_due() && which < batch.plan->count; ++which) {
      if (course.snapshots.is_due(which)) {
        const Snapshot snapshot = batch.snapshot(index_, which);
        snapshot.load() = static_cast<float>(course.accepted.value.load);
        snapshot.deflection() = static_cast<float>(course.accepted.value.deflection);
        store_state(slot, store, snapshot);
      }
    }
    return goes_on;
  }

  SNAPSWEEP_SCALAR void finish(const Batch& batch, const Slot<double>& /*slot*/) const {
    Resampler(batch.settings[index_], loading_.knots(), loading_.knot_count())
        .write({batch.paths + (index_ * batch.path_size()), batch.points});
  }

private:
  int index_;
  Loading loading_;
};

}  // namespace snapsweep::kernels::arch
