// The life of one case in a slot: start, a decision each round, and finish.
#pragma once

#include <cstddef>

#include "kernels/arch/slot.hpp"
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
  Outcome* outcomes;
  float* paths;

  SNAPSWEEP_SCALAR std::ptrdiff_t path_size() const { return static_cast<std::ptrdiff_t>(path_columns) * points; }
};

/// Values `first`, `first + step`, ... of a slot as case `index` starts.
SNAPSWEEP_SCALAR void load_case(const Batch& batch, int index, const Slot<double>& slot, int first, int step) {
  const double* model = batch.models + (static_cast<std::ptrdiff_t>(index) * batch.layout.model_size);
  const Table<double> values = slot.values(0);
  for (int value = first; value < batch.layout.scratch; value += step) {
    values.set(value, value < batch.layout.model_size ? model[value] : 0.0);
  }
}

SNAPSWEEP_SCALAR void decide(Tracer& tracer, const Slot<double>& slot) {
  slot.move().set(0, tracer.decide(slot.reading()[0]));
}

SNAPSWEEP_SCALAR void finish_case(const Batch& batch, int index, const Tracer& tracer) {
  batch.outcomes[index] = tracer.outcome();
  Resampler(tracer.path()).write({batch.paths + (index * batch.path_size()), batch.points});
}

}  // namespace snapsweep::kernels::arch
