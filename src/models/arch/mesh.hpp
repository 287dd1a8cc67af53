// Where the nodes of an arch go.
#pragma once

#include <vector>

#include "src/models/arch/axis.hpp"

namespace snapsweep::arch {

struct Mesh {
  std::vector<double> places;       ///< of the nodes
  std::vector<double> near_shares;  ///< of each bar, the part that belongs to its left node
  int centre = 0;                   ///< the node under a point load, or else at the crown
};

/// The place of Mesh::centre.
double centre_of(const Inputs& inputs, const Axis& axis);

/// Of the whole arch, each side of the centre having half of them.
int bars_of(const Inputs& inputs, const Axis& axis);

/// No case of a study has more.
int most_bars_of(const Settings& settings, const Polyline& polyline);

/// A symmetric analysis gets the left side alone.
Mesh make_mesh(const Inputs& inputs, const Axis& axis, int bars);

}  // namespace snapsweep::arch
