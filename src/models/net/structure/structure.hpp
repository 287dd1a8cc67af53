// A study's net or truss, and the model that the kernels solve for each of its cases.
#pragma once

#include <optional>
#include <span>

#include "kernels/path/settings.hpp"
#include "src/base/immovable.hpp"
#include "src/models/net/framework/framework.hpp"
#include "src/models/net/structure/equations.hpp"
#include "src/models/net/structure/groups.hpp"
#include "src/models/net/structure/loads.hpp"

namespace snapsweep::net {

using Slot = kernels::net::Slot<double>;

class Structure : Immovable {
public:
  explicit Structure(const Settings& settings);

  const Loads& loads() const { return loads_; }
  const Framework& framework() const { return framework_; }
  const std::vector<MemberGroup>& groups() const { return groups_; }
  const kernels::net::Layout& layout() const { return layout_; }
  int unknowns() const { return equations_.unknowns(); }
  bool has_path() const { return layout_.topology.plotted >= 0; }

  std::optional<Fault> fault(CaseValues values) const;
  std::vector<Loads::Total> totals(CaseValues values) const;
  /// The input geometry of a case that has no fault.
  std::vector<Vector> shape_of(CaseValues values) const;
  /// Without their rates of strain.
  std::vector<kernels::net::Member<double>> members(CaseValues values, std::span<const Vector> positions) const;
  void write_model(CaseValues values, const Slot& slot) const;
  /// For a slot whose model is written.
  kernels::PathSettings path_settings(CaseValues values, const Slot& slot) const;

private:
  /// If a form is not unique, `loose` is a direction in which it is not.
  std::vector<Vector> shape_of(CaseValues values, std::optional<int>& loose) const;
  std::optional<Fault> member_fault(CaseValues values, std::span<const Vector> positions) const;
  kernels::net::Constants<double> constants_of(CaseValues values, const Slot& slot, double pressure) const;

  bool is_truss_;
  Framework framework_;
  std::vector<MemberGroup> groups_;
  Loads loads_;
  Equations equations_;
  kernels::net::Layout layout_;
};

/// The stiffness of the springs that tie a member to its pins. Other methods have rigid ones.
double penalty_of(const Inputs& inputs, double member_stiffness);

/// Moves the nodes, along the directions in which they are not held, to where they balance. If that place is not
/// unique, it returns one such direction, counted over all nodes.
std::optional<int> find_form(const Framework& framework, std::span<const double> densities,
                             std::vector<Vector>& positions);

}  // namespace snapsweep::net
