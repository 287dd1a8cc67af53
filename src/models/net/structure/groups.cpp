#include "src/models/net/structure/groups.hpp"

#include <algorithm>
#include <boost/math/tools/toms748_solve.hpp>
#include <numbers>

#include "src/base/words.hpp"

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
      area_factor_(settings, "groups", name, "area_factor"),
      prestress_factor_(settings, "groups", name, "prestress_factor"),
      force_density_(settings, "groups", name, "force_density"),
      free_strain_(settings, "groups", name, "free_strain"),
      inertia_(settings, "groups", name, "inertia"),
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
  return {type_.or_else(values, cable_by_default_ ? 1 : 0),
          law_(values),
          inputs.has("analysis.collapse_strain") ? inputs["analysis.collapse_strain"] : usual_limit,
          1 / (kernels::square(std::numbers::pi) * modulus_(values) * inertia_.or_else(values, infinity)),
          weight(values),
          axial_load(values),
          has_cable_law ? kernels::make_cable_law(modulus_(values), initial_modulus_(values), strength_(values),
                                                  breaking_strain_(values), exponent_(values))
                        : kernels::CableLaw<double>{modulus_(values), 1, 1, 1, 1, 1, 0, 0}};
}

double MemberGroup::prestress(CaseValues values, const OwnValues& own, double length) const {
  if (!std::isnan(own.rest_length)) {
    return not_given;
  }
  const double density = force_density(values, own);
  return std::isnan(density)
             ? prestress_factor_(values) * (std::isnan(own.prestress) ? prestress_(values) : own.prestress)
             : density * length;
}

double MemberGroup::strain_under(CaseValues values, double stress) const {
  if (law_(values) == 0 || stress == 0) {
    return stress / modulus_(values);
  }
  const kernels::CableLaw<double> law = constants(values).law;
  const auto excess = [&](double log_strain) { return law(std::exp(log_strain)).stress - std::abs(stress); };
  const double low = std::log(std::abs(stress) / (2 * law.modulus * law.strain_scale));
  const double high = std::log(1e3);
  if (excess(low) >= 0 || excess(high) <= 0) {
    return std::copysign(std::exp(excess(low) >= 0 ? low : high), stress);
  }
  std::uintmax_t most_trials = 200;
  const auto [least, most] = boost::math::tools::toms748_solve(
      excess, low, high, [](double a, double b) { return b - a < 1e-14; }, most_trials);
  return std::copysign(std::exp(std::abs(excess(least)) < std::abs(excess(most)) ? least : most), stress);
}

std::optional<Fault> MemberGroup::fault(CaseValues values) const {
  const bool has_cable_law = law_(values) != 0;
  if (has_cable_law && !from_to(1e-6, 1).holds(initial_modulus_(values) / modulus_(values))) {
    return Fault{initial_modulus_.key, "must be at most youngs_modulus, and at least a millionth of it"};
  }
  if (has_cable_law && Inputs(values).as<Method>("analysis.method") == Method::hybrid_penalty) {
    return Fault{law_.key, "the hybrid-type penalty method is linear, and needs the elastic law"};
  }
  return std::nullopt;
}

std::optional<Fault> MemberGroup::fault(CaseValues values, double area, double prestress) const {
  const bool has_cable_law = law_(values) != 0;
  if (!between(1e-100, 1e100).holds(area * modulus_(values))) {
    return Fault{area_.key, "times Young's modulus, it is too large or too small to compute with"};
  }
  const bool by_density = !std::isnan(force_density_(values));
  const std::string& key = by_density ? force_density_.key : prestress_.key;
  if (prestress < 0 && type_.or_else(values, cable_by_default_ ? 1 : 0) != 0) {
    return Fault{key, "must not be negative, since a cable carries no compression"};
  }
  const double limit = area * (has_cable_law ? strength_(values) : modulus_(values));
  if (std::abs(prestress) >= limit) {
    return Fault{key, fmt::format("{}must be smaller than the area times {}, which is {:.6g}",
                                  by_density ? "times the length, it " : "",
                                  has_cable_law ? "the strength" : "Young's modulus", limit)};
  }
  return std::nullopt;
}

std::optional<std::string> MemberGroup::describe(CaseValues values) const {
  if (law_(values) == 0) {
    return std::nullopt;
  }
  const kernels::CableLaw<double> law = constants(values).law;
  const double share = law.strain_scale * law.per_stress_scale;
  return fmt::format(
      "In the first case, {} has true slopes of {:.4g} at first and {:.4g} at its steepest: {:.2f} times its moduli.",
      material_, law(0).tangent, share * law.modulus, share);
}

}  // namespace snapsweep::net
