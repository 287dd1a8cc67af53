// The forces and the displacements of an arch in one snapshot, in the user's units.
#pragma once

#include "kernels/arch/snapshot.hpp"
#include "src/models/arch/output/results.hpp"
#include "src/models/common/occasion.hpp"

namespace snapsweep::arch {

class State {
public:
  /// Just to one side of a node. The shear is the slope of the moment, from left to right.
  struct Cut {
    double force;
    double shear;
  };

  /// Of the support on the arch: to the right, upwards and anticlockwise.
  struct Reaction {
    double x;
    double y;
    double moment;
  };

  /// Whether the snapshot `which` was taken, and is of the state that was asked for.
  static bool exists(const Answer& answer, int which, Occasion occasion);

  /// `mesh` is the one that was solved.
  State(const Answer& answer, const Mesh& mesh, int which);

  /// Each of the two is that of the side on which it is larger.
  Cut larger_cut(int node) const;
  Point displacement(int node) const;
  /// `side` is -1 for the left one.
  Reaction reaction(int side) const;
  /// Its place is the distance from mid-span, over the span.
  Extreme extreme(Measure measure) const;

private:
  using Snapshot = kernels::arch::Snapshot;

  /// At an end of the mesh, both sides are the inner one.
  Cut cut(int node, int side) const;
  double largest_stress(int node) const;
  /// That the part to the right of a cut puts on the part to its left.
  Point force_at(int node, int side) const;
  double angle_at(int node, int side) const;
  /// The nearest bar with a length on that side, or -1.
  int bar_beside(int node, int side) const;

  const Answer& answer_;
  const Mesh& mesh_;
  Snapshot snapshot_;
  int bars_;
  std::vector<std::array<Force, 2>> halves_;  ///< the distributed loads on each half of each bar
};

}  // namespace snapsweep::arch
