#include "src/models/net/groups.hpp"

#include <algorithm>

#include "src/study/words.hpp"

namespace snapsweep::net {

namespace {

std::string material_of(const Settings& settings, const std::string& group) {
  const Setting& setting = *settings.find(fmt::format("groups.{}.material", group));
  const std::vector<std::string> names = settings.names_in("materials");
  const auto name = std::ranges::find(names, folded(setting.item.text), folded);
  if (name == names.end()) {
    setting.refuse(fmt::format("must be the name of one [materials.NAME]{}, not {}",
                               names.empty() ? "" : ": " + listed(names), setting.item.describe()));
  }
  return *name;
}

}  // namespace

MemberGroup::MemberGroup(const Settings& settings, const std::string& name)
    : material_(material_of(settings, name)),
      cable_by_default_(settings.model() == "cable_net"),
      area_(settings, "groups", name, "area"),
      type_(settings, "groups", name, "type"),
      prestress_(settings, "groups", name, "prestress"),
      weight_(settings, "groups", name, "weight"),
      axial_load_(settings, "groups", name, "axial_load"),
      law_(settings, "materials", material_, "law"),
      modulus_(settings, "materials", material_, "youngs_modulus"),
      initial_modulus_(settings, "materials", material_, "initial_modulus"),
      strength_(settings, "materials", material_, "strength"),
      breaking_strain_(settings, "materials", material_, "breaking_strain"),
      exponent_(settings, "materials", material_, "knee_exponent") {}

kernels::net::Group<double> MemberGroup::constants(CaseValues values) const {
  const Inputs inputs(values);
  const bool has_cable_law = law_(values) != 0;
  // A linear analysis of an elastic model scales with its loads, however large.
  const double elastic_limit = inputs.as<Method>("analysis.method") == Method::nonlinear ? 1 : kernels::unbounded;
  const double usual_limit = has_cable_law ? 10 * breaking_strain_(values) : elastic_limit;
  return {area_(values), type_.or_else(values, cable_by_default_ ? 1 : 0), law_(values),
          inputs.has("analysis.collapse_strain") ? inputs["analysis.collapse_strain"] : usual_limit,
          has_cable_law ? kernels::make_cable_law(modulus_(values), initial_modulus_(values), strength_(values),
                                                  breaking_strain_(values), exponent_(values))
                        : kernels::CableLaw<double>{modulus_(values), 1, 1, 1, 1, 0, 0}};
}

double MemberGroup::prestrain(CaseValues values) const {
  const kernels::net::Group<double> group = constants(values);
  const double stress = std::abs(prestress_(values)) / group.area;
  if (group.has_cable_law == 0 || stress == 0) {
    return prestress_(values) / (group.area * group.law.modulus);
  }
  double low = stress / (2 * group.law.modulus * group.law.strain_scale);
  double high = 1e3;
  for (int halving = 0; halving < 60; ++halving) {
    const double middle = std::sqrt(low * high);
    (group.law(middle).stress < stress ? low : high) = middle;
  }
  return std::copysign(high, prestress_(values));
}

std::optional<Fault> MemberGroup::fault(CaseValues values) const {
  const bool has_cable_law = law_(values) != 0;
  if (has_cable_law && !from_to(1e-6, 1).holds(initial_modulus_(values) / modulus_(values))) {
    return Fault{initial_modulus_.key, "must be at most youngs_modulus, and at least a millionth of it"};
  }
  if (has_cable_law && Inputs(values).as<Method>("analysis.method") == Method::hybrid_penalty) {
    return Fault{law_.key, "the hybrid-type penalty method is linear, and needs the elastic law"};
  }
  if (!between(1e-100, 1e100).holds(area_(values) * modulus_(values))) {
    return Fault{area_.key, "times Young's modulus, it is too large or too small to compute with"};
  }
  if (prestress_(values) < 0 && type_.or_else(values, cable_by_default_ ? 1 : 0) != 0) {
    return Fault{prestress_.key, "must not be negative, since a cable carries no compression"};
  }
  const double limit = area_(values) * (has_cable_law ? strength_(values) : modulus_(values));
  if (std::abs(prestress_(values)) >= limit) {
    return Fault{prestress_.key, fmt::format("must be smaller than the area times {}, which is {:.6g}",
                                             has_cable_law ? "the strength" : "Young's modulus", limit)};
  }
  return std::nullopt;
}

std::optional<std::string> MemberGroup::describe(CaseValues values) const {
  if (law_(values) == 0) {
    return std::nullopt;
  }
  const kernels::CableLaw<double> law = constants(values).law;
  const double share = law.strain_scale / law.stress_scale;
  return fmt::format(
      "In the first case, {} has true slopes of {:.4g} at first and {:.4g} at its steepest: {:.2f} times its moduli.",
      material_, law(0).tangent, share * law.modulus, share);
}

}  // namespace snapsweep::net
