// The /snapshots group of an arch study.
#pragma once

#include <span>

#include "kernels/arch/snapshot.hpp"
#include "kernels/arch/snapshot_plan.hpp"
#include "src/models/arch/output/results.hpp"

namespace snapsweep::arch {

struct ShownMesh : Mesh {
  std::vector<int> sections;  ///< of the mesh that was solved. A spring shows the one beside it
};

class Snapshots {
public:
  Snapshots(const Settings& settings, const SharedInput& shared);

  const kernels::arch::SnapshotPlan& plan() const { return plan_; }
  std::vector<Variable> variables() const;
  std::vector<Variable> constants() const;

  /// Converts a case's snapshots to the user's units, and mirrors half an arch. `out` has a Values for each of
  /// variables().
  void store(const Answer& answer, std::size_t row, std::span<Values> out) const;

private:
  /// Whether a snapshot that the kernels wrote is of something that happened.
  bool is_real(int which, const kernels::Outcome& outcome) const;
  void clear(std::size_t row, std::span<Values> out) const;
  void store_one(const Answer& answer, const ShownMesh& mesh, int which, std::size_t row, std::span<Values> out) const;

  kernels::arch::SnapshotPlan plan_;
  Dimension snapshot_{"snapshot", "Entry of output.snapshots"};
  Dimension node_{"node", "Node, from the left support"};
  Dimension fibre_{"fibre", "Fibre, from the top face"};
  bool has_graded_fibres_ = false;      ///< or ones that do not lie evenly about the axis
  std::vector<std::size_t> row_sizes_;  ///< of variables()
};

}  // namespace snapsweep::arch
