// The [loads] of a study.
#pragma once

#include <span>

#include "src/models/common/model.hpp"
#include "src/models/net/structure/groups.hpp"

namespace snapsweep::net {

/// The place of the group that `item` names.
int group_named(const Settings& settings, const Item& item, std::string_view key);

/// Of unit length.
Vector read_direction(const Setting& setting, int dimensions);

class Loads {
public:
  Loads(const Settings& settings, const Framework& framework, const std::vector<MemberGroup>& groups);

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
    NamedKey factor;
    std::vector<int> nodes;
    Vector direction{};
    std::optional<Box> within;
    int group = -1;
    bool is_constant = false;
    bool may_be_weight = false;

    double size(CaseValues values) const { return factor(values) * magnitude(values); }
  };

  /// Calls `add(node, force)` for each part of a load, in the input geometry.
  template <class Add>
  void spread(const Load& load, CaseValues values, std::span<const Vector> positions, Add add) const;

  void read_weight(const Settings& settings, const std::string& name, Load& load) const;
  /// Per length, for a line load or a weight. Nothing if it spares that member. A box must hold the member's middle.
  std::optional<Vector> line_on(const Load& load, CaseValues values, std::size_t member,
                                std::span<const Vector> positions, double size) const;

  const Framework& framework_;
  const std::vector<MemberGroup>& groups_;
  std::vector<Load> loads_;
  bool may_have_pressure_ = false;
};

}  // namespace snapsweep::net
