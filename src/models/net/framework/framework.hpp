// The nodes, members, faces and supports of a study, checked.
#pragma once

#include <array>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "src/drawings/drawing.hpp"
#include "src/models/net/framework/box.hpp"
#include "src/models/net/framework/parameters.hpp"

namespace snapsweep::net {

using Vector = kernels::Vector<double>;

inline constexpr std::string_view axis_names = "xyz";
inline constexpr std::array<bool, 3> every_way{true, true, true};

/// Nodes are known by their place in `ids`.
class Framework {
public:
  struct Member {
    int from;
    int to;
    int group;
  };
  /// Those of a member, in place of its group's.
  struct OwnValues {
    double area = not_given;
    double prestress = not_given;
    double rest_length = not_given;
    double force_density = not_given;
  };
  struct Triangle {
    std::array<int, 3> nodes;
    double weight;
  };

  explicit Framework(const Settings& settings);

  int dimensions = 3;
  std::vector<double> ids;
  std::vector<std::array<bool, 3>> held;
  std::vector<bool> is_set_aside;  ///< a node of a drawing that no member has. It only keeps its id
  std::vector<Member> members;
  std::vector<OwnValues> own_values;  ///< of each member
  std::vector<std::vector<int>> faces;
  std::vector<Triangle> triangles;
  std::vector<int> face_of;  ///< each triangle
  bool finds_form = false;
  std::vector<std::string> findings;
  std::vector<std::string> notes;

  /// As they are given, before any form is found.
  std::vector<Vector> positions(const Inputs& inputs) const;

  /// A length that stands for the whole structure, were its nodes at `places`.
  double size_of(std::span<const Vector> places) const;

  /// "the member from node 1 to node 2"
  std::string name_of(const Member& member) const;

  int node_with(double id, const Origin& origin, std::string_view key) const;
  /// From a list of ids, a box, "edge" for the border of the faces, or "free" for every node that is not held in all
  /// directions.
  std::vector<int> nodes_in(const Setting& setting) const;
  std::vector<int> free_nodes() const;
  /// Counted over all nodes, three to each.
  int direction_of(int node, int axis, const Origin& origin, std::string_view key) const;
  int member_between(int first, int second, const Origin& origin, std::string_view key) const;

  /// Pressure has a potential only on faces that all run one way, and whose edge is held.
  void require_closed_surface(const Setting& cause) const;

private:
  void read_nodes(const Setting& nodes);
  drawings::Drawing read_drawing(const Setting& file);
  bool has_y_up() const;
  void note_idle_keys(bool is_drawn);
  void generate(const Settings& settings);
  void add_face(const std::vector<int>& nodes);
  void read_faces(const Setting& given);
  void read_supports(const Settings& settings);
  void read_members(const Setting& rows, int group);
  void generate_members(int along, int group);
  void pick_members(const drawings::Drawing& drawing, int taker, int group);
  void read_groups(const Settings& settings, const drawings::Drawing& drawing);
  void set_aside_what_is_unused(const drawings::Drawing& drawing);
  void check_members(const Settings& settings);
  void check_free_nodes(const Settings& settings);
  std::vector<int> edge_nodes(const Setting& setting) const;
  std::vector<int> nodes_in_box(const Setting& setting) const;
  /// From each node of a face to the next, in order.
  std::vector<std::pair<int, int>> face_edges() const;

  const Settings& settings_;
  std::vector<Vector> positions_;  ///< of a generator, from 0 to 1 in plan
  std::vector<Origin> origins_;
  std::unordered_map<double, int> places_;
  std::vector<Origin> member_origins_;
  int columns_ = 0;  ///< of a generator's grid, its edge included
};

}  // namespace snapsweep::net
