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

/// In kernels::Laws, from its place among the words of a net.
int place_of_law(double word) {
  const auto place = static_cast<int>(word);
  if (place < 2) {
    return 1;
  }
  return place == 2 ? 0 : place - 1;
}

}  // namespace

MemberGroup::MemberGroup(const Settings& settings, const std::string& name)
    : name_(name),
      material_(material_of(settings, name)),
      cable_by_default_(settings.model() == "cable_net"),
      is_beam_(has_beams(settings, name)),
      has_section_(has_section(settings, name)),
      material_keys_(settings, "materials.*.", material_),
      section_(settings, "groups.*.section.", name),
      rebars_(settings, key("section.rebars")),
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
      exponent_(settings, "materials", material_, "knee_exponent") {
  check_section(settings);
  if (may_hold(settings, {cable_law.key, "table"}, law_.key)) {
    curve_ = MeasuredCurve(settings, "materials." + material_);
  }
  if (!is_beam_ && !rebars_.empty()) {
    settings.origin_of(key("section.rebars")).refuse(key("section.rebars"), "are for beams alone");
  }
  if (is_beam_ && may_hold(settings, cable_law, law_.key)) {
    settings.find(law_.key)->refuse(fmt::format(R"(the cable law is not for beams. Give {} = "cable")", type_.key));
  }
}

void MemberGroup::check_section(const Settings& settings) const {
  if (is_beam_ && !has_section_) {
    settings.origin_of(key("section.thickness"))
        .refuse(key("section"),
                fmt::format(
                    R"(a beam needs one, with its thickness. For members that do not bend, give {} = "bar" or "cable")",
                    type_.key));
  }
  for (const std::string_view size :
       {"thickness", "width", "wall_thickness", "flange_thickness", "web_thickness", "area", "inertia"}) {
    const std::string own = key(fmt::format("section.{}", size));
    if (const Parameter& parameter = *settings.schema().find(own);
        has_section_ && settings.find(own) == nullptr && may_hold(settings, parameter.applies, own)) {
      settings.origin_of(own).refuse(
          own, fmt::format("is missing. Give it ({}), as {}", parameter.meaning, parameter.domain.describe()));
    }
  }
}

std::vector<std::string> MemberGroup::notes(const Settings& settings, CaseValues first_case) const {
  std::vector<std::string> notes = curve_.notes();
  if (const auto doubt = doubt_of_units(law_(first_case) > 1 ? material(first_case).yield_strain : not_given);
      doubt && settings.find(modulus_.key) != nullptr && !material_keys_(first_case).has("material.yield_ratio")) {
    notes.push_back(settings.origin_of(modulus_.key).say(modulus_.key, *doubt));
  }
  const auto note = [&](bool is_idle, std::string_view leaves, std::string_view why) {
    for (const std::string& leaf : split(is_idle ? leaves : "", ' ')) {
      if (const Setting* setting = settings.find(key(leaf))) {
        notes.push_back(setting->origin.say(setting->key, fmt::format("has no effect {}", why)));
      }
    }
  };
  note(is_beam_, "area_factor inertia", "on a beam, whose section gives its stiffness");
  note(!is_beam_, "depth_along ends end_stiffness bow section.fibres section.residual_stress",
       "unless the members are beams");
  note(!has_section_,
       "section.shape section.width section.wall_thickness section.flange_thickness section.web_thickness",
       "without the section's thickness");
  note(is_beam_ && !may_yield(settings), "section.fibres section.residual_stress", "on an elastic material");
  return notes;
}

Material MemberGroup::material(CaseValues values) const {
  struct Keys {
    KeysUnder::Values given;

    bool has(std::string_view name) const { return given.has(name); }
    double operator[](std::string_view name) const {
      const double value = given[name];
      return name == "material.law" ? place_of_law(value) : value;
    }
  };
  return {Keys{material_keys_(values)}, curve_};
}

std::vector<int> MemberGroup::possible_laws(const Settings& settings) const {
  return mapped(settings.possible(law_.key), place_of_law);
}

double MemberGroup::shear_modulus(CaseValues values) const {
  const double given = material_keys_(values)["material.shear_modulus"];
  return std::isnan(given) ? modulus(values) / 2.6 : given;
}

int MemberGroup::most_fibres(const Settings& settings, int dimensions) const {
  const auto count = static_cast<int>(settings.possible(key("section.fibres")).back());
  int most = is_beam_ && dimensions == 2 ? count : 1;
  for (const double shape :
       is_beam_&& dimensions == 3 ? settings.possible(key("section.shape")) : std::vector<double>()) {
    most = std::max(most, Section::space_fibre_count(static_cast<SectionShape>(static_cast<int>(shape)), count));
  }
  const kernels::Parts parts = rebars_.parts({}, most, dimensions == 3);
  return parts.list[0].fibres + parts.list[1].fibres;
}

/// A bar buckles about its weaker axis.
double MemberGroup::inertia(CaseValues values) const {
  return inertia_.or_else(
      values, has_section_ ? std::min(section(values).inertia(), section(values).side_inertia()) : infinity);
}

kernels::net::Group<double> MemberGroup::constants(CaseValues values) const {
  const Inputs inputs(values);
  const bool by_cable_law = has_cable_law(values);
  // A linear analysis of an elastic model scales with its loads, however large.
  const double elastic_limit = inputs.as<Method>("analysis.method") == Method::nonlinear ? 1 : kernels::unbounded;
  const double usual_limit = by_cable_law ? 10 * breaking_strain_(values) : elastic_limit;
  return {is_cable(values) ? 1.0 : 0.0,
          by_cable_law ? 1.0 : 0.0,
          inputs.has("analysis.collapse_strain") ? inputs["analysis.collapse_strain"] : usual_limit,
          1 / (kernels::square(std::numbers::pi) * modulus(values) * inertia(values)),
          weight(values),
          axial_load(values),
          by_cable_law ? kernels::make_cable_law(modulus(values), initial_modulus_(values), strength_(values),
                                                 breaking_strain_(values), exponent_(values))
                       : kernels::CableLaw<double>{modulus(values), 1, 1, 1, 1, 1, 0, 0}};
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
  if (!has_cable_law(values) || stress == 0) {
    return stress / modulus(values);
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
  const bool by_cable_law = has_cable_law(values);
  if (by_cable_law && !from_to(1e-6, 1).holds(initial_modulus_(values) / modulus(values))) {
    return Fault{initial_modulus_.key, "must be at most youngs_modulus, and at least a millionth of it"};
  }
  if (by_cable_law && Inputs(values).as<Method>("analysis.method") == Method::hybrid_penalty) {
    return Fault{law_.key, "the hybrid-type penalty method is linear, and needs the elastic law"};
  }
  if (law_(values) > 1 && is_cable(values)) {
    return Fault{
        law_.key,
        fmt::format("a cable is elastic or has the cable law. For a rod that yields, give {} = \"bar\"", type_.key)};
  }
  // A strength above the modulus is how a sweep gets an elastic case.
  if (std::optional<Fault> fault =
          law_(values) > 1 && material(values).yield_strain < 1 ? material(values).fault : std::nullopt) {
    return Fault{material_keys_.key(fault->key), fault->why};
  }
  if (std::optional<Fault> fault = has_section_ ? section(values).fault() : std::nullopt) {
    return Fault{section_.key(fault->key), fault->why};
  }
  if (is_beam_ && law_(values) > 1 && Section::shape_in(section_(values)) == SectionShape::properties) {
    return Fault{key("section.shape"),
                 "properties say nothing of how a section yields. Give its shape, or the elastic law"};
  }
  return rebars_.empty() ? std::nullopt : rebars_.fault(values, section(values), material(values));
}

std::optional<Fault> MemberGroup::fault(CaseValues values, double area, double prestress) const {
  const bool by_cable_law = has_cable_law(values);
  if (!between(1e-100, 1e100).holds(area * modulus(values))) {
    return Fault{area_.key, "times Young's modulus, it is too large or too small to compute with"};
  }
  const bool by_density = !std::isnan(force_density_(values));
  const std::string& key = by_density ? force_density_.key : prestress_.key;
  if (prestress < 0 && is_cable(values)) {
    return Fault{key, "must not be negative, since a cable carries no compression"};
  }
  const double limit = area * (by_cable_law ? strength_(values) : modulus(values));
  if (std::abs(prestress) >= limit) {
    return Fault{key, fmt::format("{}must be smaller than the area times {}, which is {:.6g}",
                                  by_density ? "times the length, it " : "",
                                  by_cable_law ? "the strength" : "Young's modulus", limit)};
  }
  return std::nullopt;
}

std::optional<std::string> MemberGroup::describe(CaseValues values) const {
  if (!has_cable_law(values)) {
    return std::nullopt;
  }
  const kernels::CableLaw<double> law = constants(values).law;
  const double share = law.strain_scale * law.per_stress_scale;
  return fmt::format(
      "In the first case, {} has true slopes of {:.4g} at first and {:.4g} at its steepest: {:.2f} times its moduli.",
      material_, law(0).tangent, share * law.modulus, share);
}

}  // namespace snapsweep::net
