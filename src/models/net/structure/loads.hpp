// The [loads] of a study.
#pragma once

#include <span>

#include "src/models/common/model.hpp"
#include "src/models/net/framework/framework.hpp"

namespace snapsweep::net {

/// Of unit length.
Vector read_direction(const Setting& setting, int dimensions);

class Loads {
public:
  Loads(const Settings& settings, const Framework& framework);

  bool may_have_pressure() const { return may_have_pressure_; }
  bool any_grow() const;
  /// Whether the members of a group may be loaded between their ends.
  bool acts_along(int group) const;

  /// For a load whose box holds nothing.
  std::optional<Fault> fault(CaseValues values, std::span<const Vector> positions) const;
  bool has_boxes() const;

  struct Total {
    std::string name;
    Vector force;           ///< in the input geometry
    bool comes_to_nothing;  ///< although it has a magnitude
  };

  std::vector<Total> totals(CaseValues values, std::span<const Vector> positions) const;

  struct Applied {
    std::vector<Vector> forces;  ///< on each node
    std::vector<Vector> lines;   ///< per length of each member, or none
    double pressure = 0;         ///< that follows the faces

    Vector along(int member) const { return lines.empty() ? Vector{} : lines[member]; }
  };

  /// The constant loads, or else the growing ones. Those `for_net` have no lines, since the ends take them.
  Applied apply(CaseValues values, std::span<const Vector> positions, bool constant, bool for_net) const;

  std::vector<std::string> notes;

private:
  struct Load {
    NamedKey kind;
    NamedKey magnitude;
    std::vector<int> nodes;
    Vector direction{};
    std::optional<Box> within;
    int group = -1;
    bool is_constant = false;
  };

  /// Calls `add(node, force)` for each part of a load, in the input geometry.
  template <class Add>
  void spread(const Load& load, CaseValues values, std::span<const Vector> positions, Add add) const;

  /// For a line load. A box must hold the middle of the member.
  static bool acts_on(const Load& load, const Framework::Member& member, std::span<const Vector> positions,
                      double size);

  const Framework& framework_;
  std::vector<Load> loads_;
  bool may_have_pressure_ = false;
};

}  // namespace snapsweep::net
