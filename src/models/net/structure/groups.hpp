// A group of members with its material, from the user's values to the kernels'.
#pragma once

#include <optional>

#include "kernels/net/member.hpp"
#include "src/models/common/model.hpp"
#include "src/models/net/framework/framework.hpp"

namespace snapsweep::net {

class MemberGroup {
public:
  MemberGroup(const Settings& settings, const std::string& name);

  std::optional<Fault> fault(CaseValues values) const;
  kernels::net::Group<double> constants(CaseValues values) const;

  // Each of these is of one member, which has `length` in the input geometry.
  using OwnValues = Framework::OwnValues;
  double area(CaseValues values, const OwnValues& own) const {
    return area_factor_(values) * (std::isnan(own.area) ? area_(values) : own.area);
  }
  double force_density(CaseValues values, const OwnValues& own) const {
    return prestress_factor_(values) * (std::isnan(own.force_density) ? force_density_(values) : own.force_density);
  }
  /// NaN for one that is cut to a length.
  double prestress(CaseValues values, const OwnValues& own, double length) const;
  std::optional<Fault> fault(CaseValues values, double area, double prestress) const;

  /// The strain at which the material carries `stress`.
  double strain_under(CaseValues values, double stress) const;
  /// That of a member in the input geometry, if it would have `strain` there without its free strain.
  double prestrain(CaseValues values, double strain) const {
    return (strain - free_strain_(values)) / (1 + free_strain_(values));
  }
  bool has_inertia(const Settings& settings) const { return settings.find(inertia_.key) != nullptr; }

  double weight(CaseValues values) const { return weight_(values); }
  double axial_load(CaseValues values) const { return axial_load_(values); }
  double breaking_strain(CaseValues values) const { return law_(values) != 0 ? breaking_strain_(values) : infinity; }

  /// The true slopes of a cable law, which are less than its moduli.
  std::optional<std::string> describe(CaseValues values) const;

private:
  std::string material_;
  bool cable_by_default_;
  NamedKey area_, type_, prestress_, weight_, axial_load_;
  NamedKey area_factor_, prestress_factor_, force_density_, free_strain_, inertia_;
  NamedKey law_, modulus_, initial_modulus_, strength_, breaking_strain_, exponent_;
};

}  // namespace snapsweep::net
