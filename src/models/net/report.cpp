#include "src/models/net/report.hpp"

#include <algorithm>

#include "src/study/read_value.hpp"
#include "src/study/words.hpp"

namespace snapsweep::net {

Report::Report(const Settings& settings, const Structure& structure, const std::vector<Variable>& others)
    : structure_(structure),
      with_fields_(settings.value("output.fields") != 0),
      node_{"node", "Id of the node", std::ssize(structure.framework().ids), structure.framework().ids},
      member_{"member", "Member, group after group", std::ssize(structure.framework().members)},
      axis_{"axis", "0 is x, 1 is y and 2 is z", structure.framework().dimensions} {
  const std::vector<Variable> extremes{
      result_variable("max_force", "Largest force in a member, in tension or compression"),
      result_variable("max_displacement", "Largest displacement of a node"),
      result_variable("slack_members", "Cables without tension"),
      result_variable("broken_members", "Members strained past their breaking strain")};
  for (const std::string& name : settings.names_in("watch")) {
    const Setting& setting = *settings.find("watch." + name);
    const auto has_name = [&name](const Variable& other) { return other.name == folded(name); };
    if (folded(name) == "case" || std::ranges::any_of(others, has_name) || std::ranges::any_of(extremes, has_name)) {
      setting.refuse("is the name of a result already. Choose another");
    }
    add_watch(setting, name);
  }
  variables_.insert(variables_.end(), extremes.begin(), extremes.end());
  if (with_fields_) {
    const auto field = [this](const char* name, const char* long_name, std::vector<Dimension> dimensions) {
      variables_.push_back({"fields", name, long_name, Storage::real, {}, std::move(dimensions)});
    };
    field("position", "Position in the input geometry", {node_, axis_});
    field("displacement", "Displacement", {node_, axis_});
    field("reaction", "Force of the support on the structure", {node_, axis_});
    field("force", "Force in the member, positive in tension", {member_});
    field("strain", "Strain of the member itself", {member_});
    field("centre_displacement", "Displacement of the member's centre", {member_, axis_});
  }
}

void Report::add_watch(const Setting& setting, const std::string& name) {
  const Framework& framework = structure_.framework();
  const Item& item = setting.item;
  const auto node_in = [&](const Item& id) {
    return framework.node_with(read_single(id, node_ids, setting.key), id.origin, setting.key);
  };
  if (item.kind != Item::Kind::table) {
    setting.refuse(
        R"(must be like { displacement = "z", node = 1 }, { reaction = "y", node = 1 } or { force = [1, 2] })");
  }
  item.allow_only(setting.key, "displacement reaction force node");
  if (const Item* ends = item.find("force")) {
    item.allow_only(setting.key, "force");
    if (ends->kind != Item::Kind::list || ends->items.size() != 2) {
      setting.refuse("force must be the ids of a member's two nodes");
    }
    watches_.push_back({Quantity::force, framework.member_between(node_in(ends->items[0]), node_in(ends->items[1]),
                                                                  item.origin, setting.key)});
    variables_.push_back(result_variable(name, "Force in a member, positive in tension"));
    return;
  }
  const bool reaction = item.find("reaction") != nullptr;
  const std::string quantity = reaction ? "reaction" : "displacement";
  item.allow_only(setting.key, quantity + " node");
  const auto axis = static_cast<std::size_t>(read_entry(item, quantity, one_of("x y z"), setting.key));
  const int node = framework.node_with(read_entry(item, "node", node_ids, setting.key), item.origin, setting.key);
  watches_.push_back({reaction ? Quantity::reaction : Quantity::displacement,
                      framework.direction_of(node, static_cast<int>(axis), item.origin, setting.key)});
  if (reaction && !framework.held[node].at(axis)) {
    setting.refuse(
        fmt::format("node {} is not held along {}, so it has no reaction", framework.ids[node], axis_names[axis]));
  }
  variables_.push_back(result_variable(
      name, fmt::format("The {} of node {} along {}", quantity, framework.ids[node], axis_names[axis])));
}

std::vector<Variable> Report::constants() const {
  if (!with_fields_) {
    return {};
  }
  const Framework& framework = structure_.framework();
  Variable from{"fields", "from_node", "Id of the member's first node", Storage::index, {}, {member_}};
  Variable to{"fields", "to_node", "Id of the member's second node", Storage::index, {}, {member_}};
  for (const Framework::Member& member : framework.members) {
    from.constant.push_back(framework.ids[member.from]);
    to.constant.push_back(framework.ids[member.to]);
  }
  return {from, to};
}

void Report::store(CaseValues values, const Slot& slot, std::size_t row, std::span<Values> out) const {
  const kernels::Table<double> state = slot.vectors().state;
  std::size_t next = 0;
  for (const auto& [quantity, index] : watches_) {
    const kernels::Table<double> at_nodes = quantity == Quantity::reaction ? slot.residual() : state;
    out[next++].real[row] = quantity == Quantity::force ? slot.member_states()[index].force : at_nodes[index];
  }
  double max_displacement = 0;
  for (int node = 0; node < node_.size; ++node) {
    max_displacement = std::max(max_displacement, kernels::net::at_node(state, node).norm());
  }
  double max_force = 0;
  double slack = 0;
  double broken = 0;
  // A force within the tolerance of the equilibrium is none.
  const double no_force = 1e-8 * slot.progress()[0].force_level;
  for (int index = 0; index < member_.size; ++index) {
    const int group = structure_.framework().members[index].group;
    const auto [force, strain] = slot.member_states()[index];
    max_force = std::max(max_force, std::abs(force));
    slack += slot.groups()[group].is_cable != 0 && force <= no_force ? 1 : 0;
    broken += strain > structure_.groups()[group].breaking_strain(values) ? 1 : 0;
  }
  for (const double value : {max_force, max_displacement, slack, broken}) {
    out[next++].real[row] = value;
  }
  if (with_fields_) {
    store_fields(values, slot, row, out.subspan(next));
  }
}

void Report::store_fields(CaseValues values, const Slot& slot, std::size_t row, std::span<Values> out) const {
  enum Field : std::uint8_t { position, displacement, reaction, force, strain, centre_displacement };
  const Framework& framework = structure_.framework();
  const auto put = [&](Field field, int index, const Dimension& of, const Vector& vector) {
    for (int axis = 0; axis < axis_.size; ++axis) {
      out[field].real[(((row * of.size) + index) * axis_.size) + axis] = vector[axis];
    }
  };
  const kernels::Table<double> state = slot.vectors().state;
  for (int node = 0; node < node_.size; ++node) {
    const Vector residual = kernels::net::at_node(slot.residual(), node);
    const auto [x_held, y_held, z_held] = framework.held[node];
    put(position, node, node_, slot.nodes()[node].position);
    put(displacement, node, node_, kernels::net::at_node(state, node));
    put(reaction, node, node_, {x_held ? residual.x : 0, y_held ? residual.y : 0, z_held ? residual.z : 0});
  }
  for (int index = 0; index < member_.size; ++index) {
    const auto [from, to, group] = framework.members[index];
    out[force].real[(row * member_.size) + index] = slot.member_states()[index].force;
    out[strain].real[(row * member_.size) + index] = slot.member_states()[index].strain;
    // A load along the member stretches the penalty spring behind it and shortens the one ahead.
    const Vector chord = slot.nodes()[to].position - slot.nodes()[from].position;
    const double stiffness = slot.groups()[group].area * slot.groups()[group].law.modulus / chord.norm();
    const Vector slip = chord * (structure_.groups()[group].axial_load(values) / penalty_of(Inputs(values), stiffness));
    put(centre_displacement, index, member_,
        (kernels::net::at_node(state, from) + kernels::net::at_node(state, to) + slip) * 0.5);
  }
}

}  // namespace snapsweep::net
