// The life of one case in a slot: start, a decision each round, and finish.
#pragma once

#include <array>
#include <cstddef>
#include <cstring>

#include "kernels/arch/snapshot.hpp"
#include "kernels/path/resample.hpp"
#include "kernels/path/tracer.hpp"

namespace snapsweep::kernels::arch {

/// Cases of one shape and the room for their results, one case after another in each array.
struct Batch {
  Layout layout;
  int count;
  int knots;             ///< room that any of the cases needs
  int points;            ///< likewise
  const double* models;  ///< the first layout.model_size values of a slot
  const PathSettings* settings;
  const SnapshotPlan* plan;  ///< one for all
  Outcome* outcomes;
  float* paths;
  float* snapshots;  ///< those that are never taken keep what they hold

  SNAPSWEEP_SCALAR std::ptrdiff_t path_size() const { return std::ptrdiff_t{path_columns} * points; }
  SNAPSWEEP_SCALAR Snapshot snapshot(int index, int which) const {
    return {layout, snapshots + (((std::ptrdiff_t{index} * plan->count) + which) * Snapshot::size(layout))};
  }
};

/// One of the first layout.scratch values of a slot, as case `index` starts.
SNAPSWEEP_SCALAR void load_value(const Batch& batch, int index, const Slot<double>& slot, int value) {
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

SNAPSWEEP_SCALAR void decide(const Batch& batch, int index, Tracer& tracer, const Slot<double>& slot) {
  slot.move().set(0, tracer.decide(slot.reading()[0]));
  for (int which = 0; tracer.snapshots().any_due() && which < batch.plan->count; ++which) {
    if (tracer.snapshots().is_due(which)) {
      const Snapshot snapshot = batch.snapshot(index, which);
      snapshot.load() = static_cast<float>(tracer.accepted().value.load);
      snapshot.deflection() = static_cast<float>(deflection_of(tracer.accepted(), tracer.path().settings()));
      store_state(slot, snapshot);
    }
  }
}

SNAPSWEEP_SCALAR void finish_case(const Batch& batch, int index, const Tracer& tracer) {
  batch.outcomes[index] = tracer.outcome();
  Resampler(tracer.path()).write({batch.paths + (index * batch.path_size()), batch.points});
}

}  // namespace snapsweep::kernels::arch
