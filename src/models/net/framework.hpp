// The nodes, members, faces and supports of a study, checked.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "kernels/core/vector.hpp"
#include "src/models/net/parameters.hpp"

namespace snapsweep::net {

using Vector = kernels::Vector<double>;

inline constexpr std::string_view axis_names = "xyz";

/// Nodes are known by their place in `ids`.
class Framework {
public:
  struct Member {
    int from;
    int to;
    int group;
  };
  struct Triangle {
    std::array<int, 3> nodes;
    double weight;
  };

  explicit Framework(const Settings& settings);

  int dimensions = 3;
  std::vector<double> ids;
  std::vector<std::array<bool, 3>> held;
  std::vector<Member> members;
  std::vector<Triangle> triangles;

  std::vector<Vector> positions(const Inputs& inputs) const;

  int node_with(double id, const Origin& origin, std::string_view key) const;
  /// From a list of ids, or the word "free" for every node that is not held in all directions.
  std::vector<int> nodes_in(const Setting& setting) const;
  /// Counted over all nodes, three to each.
  int direction_of(int node, int axis, const Origin& origin, std::string_view key) const;
  int member_between(int first, int second, const Origin& origin, std::string_view key) const;

  /// Pressure has a potential only on faces that all run one way, and whose edge is held.
  void require_closed_surface(const Setting& cause) const;

private:
  void read_nodes(const Setting& nodes);
  void generate(const Settings& settings);
  void add_face(const std::vector<int>& nodes);
  void read_faces(const Setting& faces);
  void read_supports(const Settings& settings);
  void read_members(const Setting& rows, int group);
  void generate_members(int along, int group);
  void check_free_nodes(const Settings& settings);

  std::vector<Vector> positions_;  ///< of a generator, from 0 to 1 in plan
  std::vector<Origin> origins_;
  std::unordered_map<double, int> places_;
  std::map<std::pair<int, int>, int> edges_;  ///< how often a face runs from one node to another
  int columns_ = 0;                           ///< of a generator's grid, its edge included
};

}  // namespace snapsweep::net
