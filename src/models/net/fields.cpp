#include "src/models/net/fields.hpp"

#include "src/models/net/states.hpp"

namespace snapsweep::net {

Fields::Fields(const Settings& settings, const Framework& framework)
    : framework_(framework),
      wanted_(wants_fields(settings)),
      node_{"node", "Id of the node", std::ssize(framework.ids), framework.ids},
      member_{"member", "Member, group after group", std::ssize(framework.members)},
      axis_{"axis", "0 is x, 1 is y and 2 is z", framework.dimensions} {}

std::vector<Variable> Fields::variables() const {
  if (!wanted_) {
    return {};
  }
  const auto field = [](const char* name, const char* long_name, std::vector<Dimension> dimensions) {
    return Variable{"fields", name, long_name, Storage::real, {}, std::move(dimensions)};
  };
  return {field("position", "Position in the input geometry", {node_, axis_}),
          field("displacement", "Displacement", {node_, axis_}),
          field("reaction", "Force of the support on the structure", {node_, axis_}),
          field("force", "Force in the member, positive in tension", {member_}),
          field("strain", "Strain of the member itself", {member_}),
          field("centre_displacement", "Displacement of the member's centre", {member_, axis_}),
          {"fields",
           "state",
           "Whether the member is slack or broken",
           Storage::word,
           {"sound", "slack", "broken"},
           {member_}},
          field("load", "Load of this state, as a factor on the loads that grow", {}),
          field("applied_force", "Load on the node, with its half of those along its members", {node_, axis_})};
}

std::vector<Variable> Fields::constants() const {
  if (!wanted_) {
    return {};
  }
  Variable from{"fields", "from_node", "Id of the member's first node", Storage::index, {}, {member_}};
  Variable to{"fields", "to_node", "Id of the member's second node", Storage::index, {}, {member_}};
  for (const Framework::Member& member : framework_.members) {
    from.constant.push_back(framework_.ids[member.from]);
    to.constant.push_back(framework_.ids[member.to]);
  }
  Variable held{"fields",      "is_support",      "Whether the node is held in some way",
                Storage::word, {"false", "true"}, {node_}};
  for (std::size_t node = 0; node < framework_.ids.size(); ++node) {
    const auto is_any = [](std::span<const bool> ways) { return std::ranges::count(ways, true) > 0; };
    const bool is_held = is_any(std::span(framework_.held[node]).first(static_cast<std::size_t>(axis_.size))) ||
                         is_any(std::span(framework_.held_turns[node]).subspan(axis_.size == 2 ? 2 : 0));
    held.constant.push_back((is_held || framework_.has_spring[node]) && !framework_.is_set_aside[node] ? 1 : 0);
  }
  return {from, to, held};
}

void Fields::store(const State& last, std::size_t row, std::span<Values> out) const {
  enum Field : std::uint8_t {
    position,
    displacement,
    reaction,
    force,
    strain,
    centre_displacement,
    condition,
    load,
    applied
  };
  const auto& [structure, values, slot, bending, factor] = last;
  out[load].real[row] = factor;
  const auto put = [&](Field field, int index, const Dimension& of, const Vector& vector) {
    for (int axis = 0; axis < axis_.size; ++axis) {
      out[field].real[(((row * of.size) + index) * axis_.size) + axis] = vector[axis];
    }
  };
  const kernels::Table<double> state = slot.vectors().state;
  const std::vector<Vector> loads = last.loads();
  for (int node = 0; node < node_.size; ++node) {
    put(applied, node, node_, loads[node]);
    put(position, node, node_, slot.nodes()[node].position);
    put(displacement, node, node_, kernels::net::at_node(state, node));
    put(reaction, node, node_, last.reaction(node));
  }
  for (int index = 0; index < member_.size; ++index) {
    const auto [from, to, group] = framework_.members[index];
    out[force].real[(row * member_.size) + index] = slot.member_states()[index].force;
    out[strain].real[(row * member_.size) + index] = slot.member_states()[index].strain;
    out[condition].real[(row * member_.size) + index] = static_cast<double>(last.condition_of(index));
    // A load along the member stretches the penalty spring behind it and shortens the one ahead.
    const Vector chord = slot.nodes()[to].position - slot.nodes()[from].position;
    const double stiffness = slot.members()[index].area * slot.groups()[group].law.modulus / chord.norm();
    const Vector slip = chord * (structure.groups()[group].axial_load(values) / penalty_of(Inputs(values), stiffness));
    put(centre_displacement, index, member_,
        bending != nullptr ? bending->centres[index]
                           : (kernels::net::at_node(state, from) + kernels::net::at_node(state, to) + slip) * 0.5);
  }
}

}  // namespace snapsweep::net
