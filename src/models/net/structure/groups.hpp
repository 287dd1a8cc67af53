// A group of members with its material, from the user's values to the kernels'.
#pragma once

#include <optional>

#include "kernels/net/member.hpp"
#include "src/models/common/model.hpp"
#include "src/models/net/framework/framework.hpp"
#include "src/models/net/structure/named_keys.hpp"
#include "src/models/section/material.hpp"
#include "src/models/section/rebars.hpp"

namespace snapsweep::net {

class MemberGroup {
public:
  MemberGroup(const Settings& settings, const std::string& name);

  const std::string& name() const { return name_; }
  std::string key(std::string_view leaf) const { return fmt::format("groups.{}.{}", name_, leaf); }
  /// On keys that have no effect, and on a measured curve.
  std::vector<std::string> notes(const Settings& settings, CaseValues first_case) const;
  std::optional<Fault> fault(CaseValues values) const;
  kernels::net::Group<double> constants(CaseValues values) const;

  // Each of these is of one member, which has `length` in the input geometry.
  using OwnValues = Framework::OwnValues;
  double area(CaseValues values, const OwnValues& own) const {
    return is_beam_ ? usual_area(values)
                    : area_factor_(values) * (std::isnan(own.area) ? usual_area(values) : own.area);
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
  bool has_inertia(const Settings& settings) const {
    return !is_beam_ && (has_section_ || settings.find(inertia_.key) != nullptr);
  }

  double weight(CaseValues values) const { return weight_(values); }
  /// NaN if the material has none.
  double unit_weight(CaseValues values) const { return material_keys_(values)["material.unit_weight"]; }
  std::string unit_weight_key() const { return material_keys_.key("material.unit_weight"); }
  double axial_load(CaseValues values) const { return axial_load_(values); }
  double breaking_strain(CaseValues values) const {
    return has_cable_law(values) ? breaking_strain_(values) : infinity;
  }

  /// The true slopes of a cable law, which are less than its moduli.
  std::optional<std::string> describe(CaseValues values) const;

  // The cable law counts as elastic here.
  Material material(CaseValues values) const;
  const MeasuredCurve& curve() const { return curve_; }
  std::vector<int> possible_laws(const Settings& settings) const;
  bool may_yield(const Settings& settings) const { return settings.possible(law_.key).back() > 1; }
  int most_constants() const { return std::max(3 * curve_.pieces(), 1); }
  double shear_modulus(CaseValues values) const;

  Section section(CaseValues values) const { return {section_(values), Section::depth_in(section_(values))}; }
  bool is_beam() const { return is_beam_; }
  const Rebars& rebars() const { return rebars_; }
  int fibres(CaseValues values) const { return static_cast<int>(section_(values)["section.fibres"]); }
  int most_fibres(const Settings& settings, int dimensions) const;
  double residual_stress(CaseValues values) const { return section_(values)["section.residual_stress"]; }

private:
  void check_section(const Settings& settings) const;
  bool has_cable_law(CaseValues values) const { return law_(values) == 1; }
  bool is_cable(CaseValues values) const { return type_.or_else(values, cable_by_default_ ? 1 : 0) == 1; }
  double modulus(CaseValues values) const { return law_(values) > 1 ? material(values).modulus : modulus_(values); }
  double usual_area(CaseValues values) const { return has_section_ ? section(values).area() : area_(values); }
  double inertia(CaseValues values) const;

  std::string name_;
  std::string material_;
  bool cable_by_default_;
  bool is_beam_;
  bool has_section_;
  KeysUnder material_keys_;
  KeysUnder section_;
  Rebars rebars_;
  MeasuredCurve curve_;
  NamedKey area_, type_, prestress_, weight_, axial_load_;
  NamedKey area_factor_, prestress_factor_, force_density_, free_strain_, inertia_;
  NamedKey law_, modulus_, initial_modulus_, strength_, breaking_strain_, exponent_;
};

}  // namespace snapsweep::net
