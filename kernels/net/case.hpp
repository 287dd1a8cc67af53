// The life of one net in a slot: it settles and then, under displacement control, is traced.
#pragma once

#include <cstddef>

#include "kernels/net/slot.hpp"
#include "kernels/path/resample.hpp"
#include "kernels/path/tracer.hpp"

namespace snapsweep::kernels::net {

class Case;

struct Batch {
  using Case = net::Case;
  using Slot = net::Slot<double>;

  Layout layout;
  int count;
  int knots;
  int points;
  double* slots;                 ///< the model and then the answer of each
  const PathSettings* settings;  ///< whose `end` is counted from the input geometry
  const SnapshotPlan* plan;
  Outcome* outcomes;
  float* paths;

  template <class Mover>
  void list_arrays(Mover& mover) {
    const std::ptrdiff_t cases = count;
    Topology& topology = layout.topology;
    mover.input(topology.nodes, topology.node_count);
    mover.input(topology.members, topology.member_count);
    mover.input(topology.triangles, topology.triangle_count);
    mover.input(topology.pattern.starts, topology.pattern.size + 1);
    mover.input(topology.pattern.rows, topology.pattern.entries);
    mover.input(topology.pattern.updates, topology.pattern.update_count);
    mover.update(slots, cases * kept_size());
    mover.input(settings, cases);
    mover.input(plan, 1);
    mover.output(outcomes, cases);
    mover.update(paths, cases * path_size());
  }

  SNAPSWEEP_SCALAR std::ptrdiff_t kept_size() const { return layout.model_size + layout.answer_size; }
  SNAPSWEEP_SCALAR std::ptrdiff_t path_size() const { return std::ptrdiff_t{path_columns} * points; }
  SNAPSWEEP_SCALAR double* slot_of(int index) const { return slots + (index * kept_size()); }
};

class Case {
public:
  SNAPSWEEP_SCALAR static void load(const Batch& batch, int index, const Slot<double>& slot, int value) {
    slot.values(0).set(value, value < batch.layout.model_size ? batch.slot_of(index)[value] : 0.0);
  }

  SNAPSWEEP_SCALAR Case(const Batch& batch, int index, Knot* knots)
      : index_(index), knots_(knots), tracer_(batch.settings[index], knots, batch.plan) {}

  SNAPSWEEP_SCALAR bool decide(const Batch& batch, const Slot<double>& slot) {
    if (slot.is_in(Phase::tracing)) {
      slot.move().set(0, tracer_.decide(slot.reading()[0], [] { return 0.0; }));
      return tracer_.running();
    }
    if (slot.is_in(Phase::settled)) {
      return batch.layout.topology.controlled >= 0 && start_tracing(batch, slot);
    }
    return slot.is_in(Phase::settling);
  }

  SNAPSWEEP_SCALAR void finish(const Batch& batch, const Slot<double>& slot) const {
    for (int value = batch.layout.model_size; value < batch.kept_size(); ++value) {
      batch.slot_of(index_)[value] = slot.values(0)[value];
    }
    batch.outcomes[index_] = tracer_.outcome();
    if (slot.is_in(Phase::tracing)) {
      Resampler(tracer_.path()).write({batch.paths + (index_ * batch.path_size()), batch.points});
    }
  }

private:
  /// False if the net has settled past the end of its path.
  SNAPSWEEP_SCALAR bool start_tracing(const Batch& batch, const Slot<double>& slot) {
    Progress<double> progress = slot.progress()[0];
    progress.origin = slot.vectors().state[batch.layout.topology.controlled];
    progress.phase = number_of<double>(Phase::tracing);
    PathSettings settings = batch.settings[index_];
    settings.end -= slot.constants()[0].sense * progress.origin;
    settings.stroke = settings.height = 0.5 * settings.end;
    if (settings.end > 0) {
      slot.progress().set(0, progress);
      tracer_ = Tracer(settings, knots_, batch.plan);
    }
    return settings.end > 0;
  }

  int index_;
  Knot* knots_;
  Tracer tracer_;
};

}  // namespace snapsweep::kernels::net
