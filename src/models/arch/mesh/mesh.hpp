// Where the nodes of an arch go.
#pragma once

#include <vector>

#include "src/models/arch/geometry/joints.hpp"
#include "src/models/arch/geometry/loads.hpp"

namespace snapsweep::arch {

struct Mesh {
  std::vector<double> places;  ///< of the nodes
  std::vector<Point> points;
  std::vector<double> stiffnesses;  ///< of each that is a spring. A section's is infinite, or 0 at a pinned end
  std::vector<double> near_shares;  ///< of each bar, the part that belongs to its left node
  int centre = 0;                   ///< the node under a lone point load, or else at the crown

  void reserve(std::size_t nodes) {
    places.reserve(nodes);
    points.reserve(nodes);
    stiffnesses.reserve(nodes);
    near_shares.reserve(nodes);
  }
  bool is_spring(std::size_t node) const {
    const bool is_support = node == 0 || (node + 1 == places.size() && node != static_cast<std::size_t>(centre));
    return stiffnesses[node] < infinity && (stiffnesses[node] > 0 || !is_support);
  }
};

/// Of the whole arch.
int bars_of(const Inputs& inputs, const NamedKeys& keys, const Axis& axis, const Loads& loads, int ground_waves);

/// No case of a study has more.
int most_bars_of(const Settings& settings, const NamedKeys& keys, const Polyline& polyline);

struct MeshOrder {
  int bars;           ///< of the whole arch
  bool halved;        ///< for the left side alone
  bool flows_freely;  ///< as the material does
  double bluntness;   ///< of the grading, as for a Side
};

Mesh make_mesh(const Axis& axis, const Loads& loads, const Joints& joints, const MeshOrder& order);

}  // namespace snapsweep::arch
