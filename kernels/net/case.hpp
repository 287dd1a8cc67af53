// The life of one net in a slot: start, a decision each round, and finish.
#pragma once

#include <cstddef>

#include "kernels/net/loading.hpp"
#include "kernels/path/resample.hpp"

namespace snapsweep::kernels::net {

class Case;

struct Batch {
  using Case = net::Case;
  using Slot = net::Slot<double>;

  Layout layout;
  int count;
  int knots;
  int points;
  double* slots;              ///< the model and then the answer of each
  PathSettings* settings;     ///< whose `end` counts from the input geometry, until the path starts
  const double* deflections;  ///< of the points, or null for even ones
  ProgrammeOutcome* outcomes;
  float* paths;
  Stages stages = layout.topology.plotted < 0 ? Stages::of(stages_to_loads) : Stages::of(stages_to_path);

  template <class Mover>
  void list_arrays(Mover& mover) {
    const std::ptrdiff_t cases = count;
    Topology& topology = layout.topology;
    mover.input(topology.nodes, topology.node_count);
    mover.input(topology.members, topology.member_count);
    mover.input(topology.triangles, topology.triangle_count);
    topology.pattern.list_arrays(mover);
    mover.update(slots, cases * kept_size());
    mover.update(settings, cases);
    mover.input(stages.list, stages.count);
    if (deflections != nullptr) {
      mover.input(deflections, points);
    }
    mover.output(outcomes, cases);
    mover.update(paths, cases * path_size());
  }

  SNAPSWEEP_SCALAR std::ptrdiff_t kept_size() const { return layout.kept_size; }
  SNAPSWEEP_SCALAR std::ptrdiff_t path_size() const { return std::ptrdiff_t{path_columns} * points; }
  SNAPSWEEP_SCALAR double* slot_of(int index) const { return slots + (index * kept_size()); }
};

class Case {
public:
  SNAPSWEEP_SCALAR static void load(const Batch& batch, int index, const Slot<double>& slot, int value) {
    slot.values(0).set(value, value < batch.layout.model_size ? batch.slot_of(index)[value] : 0.0);
  }

  SNAPSWEEP_SCALAR Case(const Batch& batch, int index, Knot* knots)
      : index_(index), loading_(batch.settings[index], batch.stages, knots, batch.outcomes + index) {}

  SNAPSWEEP_SCALAR bool decide(const Batch& /*batch*/, const Slot<double>& slot) { return loading_.decide(slot); }

  SNAPSWEEP_SCALAR void finish(const Batch& batch, const Slot<double>& slot, const Alone& team) const {
    double* const kept = batch.slot_of(index_);
    const Table<double> values = slot.values(0);
    for (int value = batch.layout.progress, end = batch.layout.kept_size; value < end; ++value) {
      kept[value] = values[value];
    }
    if (slot.is_in(Phase::tracing)) {
      const PathRecord& path = loading_.path();
      write_path(path.settings(), path.knots(), path.count(),
                 {batch.paths + (index_ * batch.path_size()), batch.points, batch.deflections}, team);
    }
  }

private:
  int index_;
  Loading loading_;
};

}  // namespace snapsweep::kernels::net
