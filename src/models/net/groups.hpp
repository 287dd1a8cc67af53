// A group of members with its material, from the user's values to the kernels'.
#pragma once

#include <optional>

#include "kernels/net/member.hpp"
#include "src/models/model.hpp"
#include "src/models/net/parameters.hpp"

namespace snapsweep::net {

class MemberGroup {
public:
  MemberGroup(const Settings& settings, const std::string& name);

  std::optional<Fault> fault(CaseValues values) const;
  kernels::net::Group<double> constants(CaseValues values) const;
  /// The strain at which a member carries its prestress.
  double prestrain(CaseValues values) const;

  double weight(CaseValues values) const { return weight_(values); }
  double axial_load(CaseValues values) const { return axial_load_(values); }
  double breaking_strain(CaseValues values) const { return law_(values) != 0 ? breaking_strain_(values) : infinity; }

  /// The true slopes of a cable law, which are less than its moduli.
  std::optional<std::string> describe(CaseValues values) const;

private:
  std::string material_;
  bool cable_by_default_;
  NamedKey area_, type_, prestress_, weight_, axial_load_;
  NamedKey law_, modulus_, initial_modulus_, strength_, breaking_strain_, exponent_;
};

}  // namespace snapsweep::net
