// What a frame has besides the nodes, members and loads of a net, whatever its mesh.
#pragma once

#include "kernels/frame/records.hpp"
#include "src/models/net/structure/structure.hpp"

namespace snapsweep::frame {

using net::Vector;

class Parts {
public:
  struct Group {
    int elements;  ///< of each member on the coarsest mesh, or 0 for bars and cables
    int fibres;    ///< the room for those of a section
    bool is_released;
    bool has_end_springs;
    std::optional<Vector> depth_along;
    NamedKey end_stiffness;
    NamedKey bow;
  };
  /// A spring to the ground.
  struct Support {
    int node;
    Vector direction;
    bool turns;
    NamedKey stiffness;
    NamedKey movement;
  };
  /// Beams in one straight line, which nothing keeps from spinning about it.
  struct Spinner {
    int node;
    int member;
  };
  struct Imperfection {
    NamedKey mode;
    NamedKey amplitude;
  };

  Parts(const Settings& settings, const net::Structure& of);

  /// Of the mesh at a level.
  std::int64_t elements(int level) const { return elements_ << level; }
  /// Whether a mesh at that level is within the limits of memory.
  bool can_have(int level) const;

  const net::Structure& structure;
  const net::Framework& framework;
  double refinement;
  std::vector<Group> groups;
  std::vector<Support> supports;
  std::vector<Spinner> spinners;
  std::vector<Imperfection> imperfections;
  std::vector<std::array<bool, 3>> held_turns;  ///< of each node, by its supports or since no beam turns it
  std::vector<kernels::frame::GroupLinks> rules;
  int rules_size = 0;
  int memory_rows = 0;
  std::vector<std::string> notes;

private:
  void add_group(const Settings& settings, const net::MemberGroup& group);
  void read_springs(const Settings& settings);
  void hold_idle_turns();
  void find_spinners(const Settings& settings);

  std::int64_t elements_ = 0;
  std::int64_t fibre_values_ = 0;  ///< on the coarsest mesh
};

}  // namespace snapsweep::frame
