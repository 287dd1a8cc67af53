// The /snapshots group of an arch study.
#pragma once

#include <span>

#include "kernels/arch/snapshot.hpp"
#include "kernels/path/snapshot_plan.hpp"
#include "src/models/arch/results.hpp"

namespace snapsweep::arch {

class Snapshots {
public:
  Snapshots(const Settings& settings, const SharedInput& shared);

  const kernels::SnapshotPlan& plan() const { return plan_; }
  std::vector<Variable> variables() const;
  std::vector<Variable> constants() const;

  /// Converts a case's snapshots to the user's units, and mirrors half an arch. `out` has a Values for each of
  /// variables().
  void store(const Answer& answer, std::size_t row, std::span<Values> out) const;

private:
  /// Whether a snapshot that the kernels wrote is of something that happened.
  bool is_real(int which, const kernels::Outcome& outcome) const;
  void store_one(const Answer& answer, const Mesh& mesh, int which, std::size_t row, std::span<Values> out) const;

  kernels::SnapshotPlan plan_;
  Dimension snapshot_{"snapshot", "Entry of output.snapshots"};
  Dimension node_{"node", "Node, from the left support"};
  Dimension fibre_{"fibre", "Fibre, from the top face"};
};

}  // namespace snapsweep::arch
