// The [loads] of a study.
#pragma once

#include <span>

#include "src/models/common/model.hpp"
#include "src/models/net/framework/framework.hpp"

namespace snapsweep::net {

class Loads {
public:
  Loads(const Settings& settings, const Framework& framework);

  bool may_have_pressure() const { return may_have_pressure_; }
  bool empty() const { return loads_.empty(); }

  /// For a load whose box holds nothing.
  std::optional<Fault> fault(CaseValues values, std::span<const Vector> positions) const;
  bool has_boxes() const;

  struct Total {
    std::string name;
    Vector force;           ///< in the input geometry
    bool comes_to_nothing;  ///< although it has a magnitude
  };

  std::vector<Total> totals(CaseValues values, std::span<const Vector> positions) const;

  /// Adds the loads that keep their direction to `forces`, and returns the pressure.
  double apply(CaseValues values, std::span<const Vector> positions, std::span<Vector> forces) const;

  std::vector<std::string> notes;

private:
  struct Load {
    NamedKey kind;
    NamedKey magnitude;
    std::vector<int> nodes;
    Vector direction{};
    std::optional<Box> within;
  };

  /// Calls `add(node, force)` for each part of a load, in the input geometry.
  template <class Add>
  void spread(const Load& load, CaseValues values, std::span<const Vector> positions, Add add) const;

  const Framework& framework_;
  std::vector<Load> loads_;
  bool may_have_pressure_ = false;
};

}  // namespace snapsweep::net
