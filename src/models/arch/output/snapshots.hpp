// The /snapshots group of an arch study.
#pragma once

#include <span>

#include "kernels/arch/snapshot.hpp"
#include "kernels/arch/snapshot_plan.hpp"
#include "src/models/arch/output/state.hpp"

namespace snapsweep::arch {

struct ShownMesh : Mesh {
  Mesh solved;
  std::vector<int> sections;  ///< of the mesh that was solved. A spring shows the one beside it
};

class Snapshots {
public:
  Snapshots(const Settings& settings, const SharedInput& shared);

  const kernels::arch::SnapshotPlan& plan() const { return plan_; }
  /// The number of a snapshot of that state, which is added to the plan if it is new. It is not stored.
  int place_of(Occasion occasion, const Setting& asker);
  std::vector<Variable> variables() const;
  std::vector<Variable> constants() const;

  /// Converts a case's snapshots to the user's units, and mirrors half an arch. `out` has a Values for each of
  /// variables().
  void store(const Answer& answer, std::size_t row, std::span<Values> out) const;

private:
  class Cells;

  void add(const Item& item, const Settings& settings);
  void pick(const Setting& fields);
  std::vector<Variable> all_variables() const;
  Occasion occasion_of(int which) const;
  /// Whether a snapshot that the kernels wrote is of something that happened.
  bool is_real(int which, const Answer& answer) const;
  void store_one(const Answer& answer, const ShownMesh& mesh, int which, const Cells& cells) const;

  kernels::arch::SnapshotPlan plan_;
  Dimension snapshot_{"snapshot", "Entry of output.snapshots"};
  Dimension node_{"node", "Node, from the left support"};
  Dimension fibre_{"fibre", "Fibre, from the top face"};
  Dimension support_{"support", "0 is the left support, and 1 the right", 2};
  std::vector<int> places_;             ///< of all_variables() among variables(), or -1
  bool has_graded_fibres_ = false;      ///< or ones that do not lie evenly about the axis
  std::vector<std::size_t> row_sizes_;  ///< of all_variables()
};

}  // namespace snapsweep::arch
