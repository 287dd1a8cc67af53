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

/// Whether a group's members are beams, which is so in all cases or in none.
bool has_beams(const Settings& settings, const std::string& group);

bool has_section(const Settings& settings, const std::string& group);

/// Whether the study has something that only the kernels of frames can do.
bool is_frame(const Settings& settings);

/// A node is known by its place in `ids`.
class Nodes {
public:
  int dimensions = 3;
  std::vector<double> ids;
  std::vector<std::array<bool, 3>> held;
  std::vector<std::array<bool, 3>> held_turns;
  std::vector<bool> has_spring;
  std::vector<bool> is_set_aside;  ///< a node of a drawing that no member has. It only keeps its id

  Vector up() const { return dimensions == 2 ? Vector{0, 1, 0} : Vector{0, 0, 1}; }
  /// As they are given, before any form is found.
  std::vector<Vector> positions(const Inputs& inputs) const;
  /// Those of a generator have a size of about 1, and those of a roof have no height.
  const std::vector<Vector>& unscaled_positions() const { return positions_; }
  /// A length that stands for the whole structure, were its nodes at `places`.
  double size_of(std::span<const Vector> places) const;
  int node_with(double id, const Origin& origin, std::string_view key) const;
  std::vector<int> free_nodes() const;
  /// Counted over all nodes, three to each.
  int direction_of(int node, int axis, const Origin& origin, std::string_view key) const;

protected:
  friend class Members;

  explicit Nodes(const Settings& settings) : settings_(settings) {}
  void add_node(double id, const Vector& position, const Origin& origin, std::array<bool, 3> is_held);
  void read_nodes(const Setting& nodes);
  void generate(const Settings& settings);
  bool has_y_up() const;
  std::vector<int> nodes_in_box(const Setting& setting) const;

  const Settings& settings_;
  std::vector<Vector> positions_;
  std::vector<Origin> origins_;
  std::unordered_map<double, int> places_;
  bool is_generated_ = false;
  int columns_ = 0;  ///< of a generator's grid, its edge included
};

class Faces {
public:
  struct Triangle {
    std::array<int, 3> nodes;
    double weight;
  };

  std::vector<std::vector<int>> faces;
  std::vector<Triangle> triangles;
  std::vector<int> face_of;  ///< each triangle

  /// Pressure has a potential only on faces that all run one way, and whose edge is held.
  void require_closed_surface(const Setting& cause) const;

protected:
  explicit Faces(const Nodes& nodes) : nodes_(nodes) {}
  void add_face(const std::vector<int>& nodes);
  void read_faces(const Setting& given);
  std::vector<int> edge_nodes(const Setting& setting) const;
  /// From each node of a face to the next, in order.
  std::vector<std::pair<int, int>> face_edges() const;

  const Nodes& nodes_;
};

class Members {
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

  std::vector<Member> members;
  std::vector<OwnValues> own_values;  ///< of each member
  bool finds_form = false;

  /// "the member from node 1 to node 2"
  std::string name_of(const Member& member) const;
  int member_between(int first, int second, const Origin& origin, std::string_view key) const;

protected:
  explicit Members(const Nodes& nodes) : nodes_(nodes) {}
  void read_members(const Setting& rows, int group);
  void generate_members(int along, int group);
  void pick_members(const drawings::Drawing& drawing, int taker, int group);
  void check_members(const Settings& settings, std::vector<std::string>& notes);

  const Nodes& nodes_;
  std::vector<Origin> member_origins_;
};

/// Reads the three from lists, a drawing or a generator, and holds them by their supports.
class Framework : public Nodes, public Faces, public Members {
public:
  explicit Framework(const Settings& settings);
  Framework(const Framework&) = delete;

  std::vector<std::string> findings;
  std::vector<std::string> notes;

  /// From a list of ids, a box, "edge" for the border of the faces, or "free" for those not held in every direction.
  std::vector<int> nodes_in(const Setting& setting) const;

private:
  drawings::Drawing read_drawing(const Setting& file);
  /// The members that a group may take by its name. One without a name goes to any group.
  using Stock = std::vector<std::pair<std::string_view, std::vector<std::pair<int, int>>>>;

  Stock generate_tied_arch();
  Stock generate_dome();
  void take_from(const Stock& stock, const std::string& name, int group);
  void read_groups(const Settings& settings, const drawings::Drawing& drawing, const Stock& stock);
  void set_aside_what_is_unused(const drawings::Drawing& drawing);
  void note_idle_keys(bool is_drawn);
  void read_supports(const Settings& settings);
  void check_free_nodes(const Settings& settings);
};

}  // namespace snapsweep::net
