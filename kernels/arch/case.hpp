// The life of one case in a slot: start, a decision each round, and finish.
#pragma once

#include <array>
#include <cstddef>
#include <cstring>

#include "kernels/arch/loading.hpp"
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
  const double* models;  ///< the first layout.model_size values of a slot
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
  /// Sets one of the first layout.scratch values of a slot, as case `index` starts.
  SNAPSWEEP_SCALAR static void load(const Batch& batch, int index, const Slot<double>& slot, int value) {
    const Layout& layout = batch.layout;
    const double* model = batch.models + (std::ptrdiff_t{index} * layout.model_size);
    if (value < layout.rules || value >= layout.model_size) {
      slot.values(0).set(value, value < layout.rules ? model[value] : 0.0);
      return;
    }
    std::array<float, 2> pair{};
    std::memcpy(pair.data(), model + value, sizeof pair);
    slot.fibre_rows(value).set(0, 0, pair[0]);
    slot.fibre_rows(value).set(0, 1, pair[1]);
  }

  SNAPSWEEP_SCALAR Case(const Batch& batch, int index, Knot* knots)
      : index_(index),
        loading_(batch.settings[index], batch.goals, knots, batch.plan, batch.watches_of(index),
                 batch.outcomes + index) {}

  /// After each round. Returns whether the case needs another.
  SNAPSWEEP_SCALAR bool decide(const Batch& batch, const Slot<double>& slot) {
    const bool goes_on = loading_.decide(slot);
    const Course& course = loading_.course();
    for (int which = 0; course.snapshots.any_due() && which < batch.plan->count; ++which) {
      if (course.snapshots.is_due(which)) {
        const Snapshot snapshot = batch.snapshot(index_, which);
        snapshot.load() = static_cast<float>(course.accepted.value.load);
        snapshot.deflection() = static_cast<float>(course.accepted.value.deflection);
        store_state(slot, snapshot);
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
