#include "src/models/net/structure/structure.hpp"

#include <algorithm>

#include "kernels/net/loading.hpp"
#include "src/models/common/path_results.hpp"
#include "src/study/settings.hpp"

namespace snapsweep::net {

namespace {

std::vector<MemberGroup> read_groups(const Settings& settings) {
  return mapped(settings.names_in("groups"), [&](const std::string& name) { return MemberGroup(settings, name); });
}

/// -1 without a path.
int plotted_direction(const Settings& settings, const Framework& framework, const Loads& loads) {
  constexpr std::array keys{"analysis.control.displacement", "analysis.control.node", "analysis.control.until"};
  const auto given =
      std::ranges::count_if(keys, [&settings](const char* key) { return settings.find(key) != nullptr; });
  if (given == 0) {
    return -1;
  }
  const Origin origin = settings.origin_of("analysis.control");
  if (given < 3) {
    origin.refuse("analysis.control", R"(needs all three keys, as in { displacement = "z", node = 1, until = -4.0 })");
  }
  const int node = framework.node_with(settings.value(keys[1]), origin, keys[1]);
  const auto axis = static_cast<int>(settings.value(keys[0]));
  const int direction = framework.direction_of(node, axis, origin, keys[0]);
  if (framework.held[node].at(static_cast<std::size_t>(axis))) {
    origin.refuse("analysis.control", "the node is held in that direction");
  }
  if (!loads.any_grow()) {
    origin.refuse("analysis.control", "makes the [loads] grow, and there are none that are not constant");
  }
  if (settings.value("path.points") == 1) {
    settings.find("path.points")->refuse("must be 0 to store no path, or else at least 2");
  }
  return direction;
}

bool may_be_traced(const Settings& settings) {
  const auto may_be_bars = [&settings](const std::string& group) {
    const std::string key = fmt::format("groups.{}.type", group);
    return settings.find(key) != nullptr ? may_hold(settings, {"groups.*.type", "bar"}, key)
                                         : settings.model() == "truss";
  };
  return settings.find("analysis.control.until") != nullptr ||
         (may_hold(settings, {"analysis.method", "nonlinear"}) &&
          std::ranges::any_of(settings.names_in("groups"), may_be_bars));
}

}  // namespace

double penalty_of(const Inputs& inputs, double member_stiffness) {
  if (inputs.as<Method>("analysis.method") != Method::hybrid_penalty) {
    return infinity;
  }
  return inputs.has("analysis.penalty") ? inputs["analysis.penalty"] : 1e6 * member_stiffness;
}

Structure::Structure(const Settings& settings)
    : is_truss_(settings.model() == "truss"),
      framework_(settings),
      groups_(read_groups(settings)),
      loads_(settings, framework_, groups_),
      equations_(framework_.held, framework_.members,
                 std::span(framework_.triangles).first(loads_.may_have_pressure() ? framework_.triangles.size() : 0)),
      layout_(equations_.topology(static_cast<int>(groups_.size()), plotted_direction(settings, framework_, loads_),
                                  may_be_traced(settings))) {}

std::optional<Fault> Structure::fault(CaseValues values) const {
  for (const MemberGroup& group : groups_) {
    if (std::optional<Fault> fault = group.fault(values)) {
      return fault;
    }
  }
  if (Inputs(values)["analysis.control.until"] == 0) {
    return Fault{"analysis.control.until", "must not be 0"};
  }
  if (Inputs(values)["geometry.generator"] == static_cast<double>(Generator::tied_arch) &&
      Inputs(values)["geometry.rise"] == 0) {
    return Fault{"geometry.rise", "must not be 0"};
  }
  std::optional<int> loose;
  const bool needs_shape = framework_.finds_form || loads_.has_boxes();
  const std::vector<Vector> positions = needs_shape ? shape_of(values, loose) : std::vector<Vector>();
  if (loose) {
    return Fault{"groups",
                 fmt::format("the force densities give no unique shape: node {} could be anywhere along {}. Its "
                             "members must lead to a node that is held that way, with densities that do not cancel",
                             framework_.ids[*loose / 3], axis_names[*loose % 3])};
  }
  const std::optional<Fault> fault = member_fault(values, positions);
  return fault ? fault : loads_.fault(values, positions);
}

std::vector<Loads::Total> Structure::totals(CaseValues values) const { return loads_.totals(values, shape_of(values)); }

std::vector<Vector> Structure::shape_of(CaseValues values) const {
  std::optional<int> loose;
  return shape_of(values, loose);
}

std::vector<Vector> Structure::shape_of(CaseValues values, std::optional<int>& loose) const {
  std::vector<Vector> positions = framework_.positions(Inputs(values));
  if (framework_.finds_form) {
    std::vector<double> densities;
    for (const Framework::Member& member : framework_.members) {
      densities.push_back(groups_[member.group].force_density(values, framework_.own_values[densities.size()]));
    }
    loose = find_form(framework_, densities, positions);
  }
  return positions;
}

/// `positions` are needed only where a form is found.
std::optional<Fault> Structure::member_fault(CaseValues values, std::span<const Vector> positions) const {
  const double least_length = framework_.finds_form ? 1e-9 * framework_.size_of(positions) : 0;
  for (std::size_t index = 0; index < framework_.members.size(); ++index) {
    const Framework::Member& member = framework_.members[index];
    const Framework::OwnValues& own = framework_.own_values[index];
    const MemberGroup& group = groups_[member.group];
    const double length = framework_.finds_form ? (positions[member.to] - positions[member.from]).norm() : 1;
    if (!(length > least_length)) {
      return Fault{"groups", fmt::format("in the shape that the force densities give, {} has no length",
                                         framework_.name_of(member))};
    }
    if (std::optional<Fault> fault =
            group.fault(values, group.area(values, own), group.prestress(values, own, length))) {
      fault->why += fmt::format(" (in {})", framework_.name_of(member));
      return fault;
    }
  }
  return std::nullopt;
}

std::vector<kernels::net::Member<double>> Structure::members(CaseValues values,
                                                             std::span<const Vector> positions) const {
  std::vector<kernels::net::Member<double>> members;
  members.reserve(framework_.members.size());
  // Most members are stressed like the one before, and the cable law is slow to invert.
  std::pair<int, double> last_stress{-1, 0};
  double last_strain = 0;
  for (const auto& [from, to, group] : framework_.members) {
    const double length = (positions[to] - positions[from]).norm();
    const Framework::OwnValues& own = framework_.own_values[members.size()];
    const double area = groups_[group].area(values, own);
    if (!std::isnan(own.rest_length)) {
      last_stress = {-1, 0};
      last_strain = (length / own.rest_length) - 1;
    } else if (const std::pair stress{group, groups_[group].prestress(values, own, length) / area};
               stress != last_stress) {
      last_stress = stress;
      last_strain = groups_[group].strain_under(values, stress.second);
    }
    members.push_back({area, length, groups_[group].prestrain(values, last_strain), 0, 1 / length});
  }
  return members;
}

void Structure::write_model(CaseValues values, const Slot& slot) const {
  const Inputs inputs(values);
  const std::vector<Vector> positions = shape_of(values);
  const Loads::Applied growing = loads_.apply(values, positions, false, true);
  const Loads::Applied constant = loads_.apply(values, positions, true, true);
  std::vector<kernels::net::Node<double>> nodes;
  nodes.reserve(positions.size());
  for (std::size_t node = 0; node < positions.size(); ++node) {
    nodes.push_back({positions[node], constant.forces[node], growing.forces[node], 0});
  }

  for (int group = 0; group < std::ssize(groups_); ++group) {
    slot.groups().set(group, groups_[group].constants(values));
  }
  for (int index = 0; kernels::net::Member<double> member : members(values, positions)) {
    const auto& [from, to, group] = framework_.members[index];
    // A path needs a tangent to start along, which a net with no tension at all does not have.
    constexpr double least_tension = 1e-9;
    if (has_path() && slot.groups()[group].is_cable != 0 && std::abs(member.prestrain) < least_tension) {
      member.prestrain = least_tension;
    }
    const double stiffness = member.area * slot.groups()[group].law.modulus / member.length;
    // Abe and Takeuchi: eliminating a member's own unknowns leaves EA / (l + 2 EA / p).
    const double penalty = penalty_of(inputs, stiffness);
    const double share = std::isinf(penalty) ? 1 : 1 / (1 + (2 * stiffness / penalty));
    member.strain_rate = share * (1 + member.prestrain) / member.length;
    slot.members().set(index++, member);
    const Vector half_load = (((positions[to] - positions[from]) * groups_[group].axial_load(values)) -
                              (framework_.up() * (groups_[group].weight(values) * member.length))) *
                             0.5;
    for (const int node : {from, to}) {
      nodes[node].weight = nodes[node].weight + half_load;
      nodes[node].stiffness += share * stiffness;
    }
  }
  for (int node = 0; node < std::ssize(nodes); ++node) {
    slot.nodes().set(node, nodes[node]);
  }
  kernels::net::Constants<double> constants = constants_of(values, slot, growing.pressure);
  constants.size = framework_.size_of(positions);
  slot.constants().set(0, constants);
  slot.progress().set(0, kernels::net::first_progress(slot.constants()[0], layout_.topology));
}

kernels::net::Constants<double> Structure::constants_of(CaseValues values, const Slot& slot, double pressure) const {
  const Inputs inputs(values);
  kernels::net::Constants<double> net{.linear = inputs.as<Method>("analysis.method") == Method::nonlinear ? 0.0 : 1.0,
                                      .pressure = pressure,
                                      .sense = inputs["analysis.control.until"] < 0 ? -1.0 : 1.0,
                                      .is_plane = framework_.dimensions == 2 ? 1.0 : 0.0,
                                      .least_force = infinity,
                                      .must_keep_shape = is_truss_ ? 1.0 : 0.0};
  const auto note = [](double& flag, bool holds) { flag = holds ? 1 : flag; };
  note(net.has_loads, pressure != 0);
  for (int index = 0; index < layout_.topology.node_count; ++index) {
    const kernels::net::Node<double> node = slot.nodes()[index];
    note(net.has_loads, node.load.dot(node.load) > 0);
    note(net.has_weight, node.weight.dot(node.weight) > 0);
  }
  for (int index = 0; index < layout_.topology.member_count; ++index) {
    const kernels::net::Group<double> group = slot.groups()[framework_.members[index].group];
    net.least_force = std::min(net.least_force, 1e-9 * slot.members()[index].area * group.law.modulus);
    note(net.has_inertia, group.per_euler_load > 0);
    note(net.may_snap, group.is_cable == 0 && net.linear == 0);
    note(net.has_cables, group.is_cable != 0);
    note(net.has_cable_law, group.has_cable_law != 0);
    note(net.has_prestress, slot.members()[index].prestrain != 0);
  }
  return net;
}

/// Under large displacements the steps suit the structure alone, so that no load depends on what is plotted.
kernels::PathSettings Structure::path_settings(CaseValues values, const Slot& slot) const {
  const Inputs inputs(values);
  kernels::PathSettings settings;
  settings.end = std::abs(inputs["analysis.control.until"]);
  settings.stroke = 0.5 * slot.constants()[0].size;
  settings.turn = 0.5;
  if (slot.constants()[0].linear != 0) {
    double shortest = infinity;
    for (int member = 0; member < layout_.topology.member_count; ++member) {
      shortest = std::min(shortest, slot.members()[member].length);
    }
    settings.stroke = 0.5 * settings.end;
    settings.turn = settings.end / shortest;
  }
  settings.range = 2 * settings.stroke;
  settings.sweep = 6 * settings.turn;
  settings.tolerance = 1e-9;
  settings.tail_tolerance = has_path() ? 1e-4 : 0;
  settings.steps = 60;
  settings.points = has_path() ? inputs.as<int>("path.points") : 0;
  settings.limits = limits_of(inputs, 1);
  settings.stop = inputs.as<kernels::Stop>("path.stop");
  settings.by_arc_length = has_path() && inputs["path.method"] != 0;
  return settings;
}

}  // namespace snapsweep::net
