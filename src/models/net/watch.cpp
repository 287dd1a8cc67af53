#include "src/models/net/watch.hpp"

#include "src/study/values/read_value.hpp"

namespace snapsweep::net {

Watch::Watch(const Setting& setting, const std::string& name, const Framework& framework, bool may_turn) {
  const Item& item = setting.item;
  const auto node_in = [&](const Item& id) {
    return framework.node_with(read_single(id, node_ids, setting.key), id.origin, setting.key);
  };
  if (item.kind != Item::Kind::table) {
    setting.refuse(
        R"(must be like { displacement = "z", node = 1 }, { reaction = "y", node = 1 }, { force = [1, 2] } or { of = "max_force", load = 1 })");
  }
  item.allow_only(setting.key, "displacement reaction force node load of group");
  if (const Item* ends = item.find("force")) {
    item.allow_only(setting.key, "force load");
    if (ends->kind != Item::Kind::list || ends->items.size() != 2) {
      setting.refuse("force must be the ids of a member's two nodes");
    }
    index_ = framework.member_between(node_in(ends->items[0]), node_in(ends->items[1]), item.origin, setting.key);
    variable_ = result_variable(name, "Force in a member, positive in tension");
    return;
  }
  const bool reaction = item.find("reaction") != nullptr;
  const std::string quantity = reaction ? "reaction" : "displacement";
  item.allow_only(setting.key, quantity + " node load");
  const auto word =
      static_cast<std::size_t>(read_entry(item, quantity, one_of(may_turn ? "x y z rx ry rz" : "x y z"), setting.key));
  const std::size_t axis = word % 3;
  const int node = framework.node_with(read_entry(item, "node", node_ids, setting.key), item.origin, setting.key);
  quantity_ = reaction ? Quantity::reaction : Quantity::displacement;
  turns_ = word >= 3;
  index_ = turns_ ? (3 * node) + static_cast<int>(axis)
                  : framework.direction_of(node, static_cast<int>(axis), item.origin, setting.key);
  const std::string way = fmt::format("{} {}", turns_ ? "about" : "along", axis_names[axis]);
  if (turns_ && framework.dimensions == 2 && axis != 2) {
    setting.refuse("the nodes are in two dimensions, so they turn only about z");
  }
  if (reaction && !(turns_ ? framework.held_turns : framework.held)[node].at(axis) && !framework.has_spring[node]) {
    setting.refuse(fmt::format("node {} is not held {}, so it has no reaction", framework.ids[node], way));
  }
  variable_ = result_variable(
      name, fmt::format("The {} of node {} {}", turns_ && !reaction ? "rotation" : quantity, framework.ids[node], way));
}

double Watch::read(const State& state) const {
  if (quantity_ == Quantity::force) {
    return state.slot.member_states()[index_].force;
  }
  if (turns_) {
    return (quantity_ == Quantity::reaction ? state.bending->moments
                                            : state.bending->rotations)[index_ / 3][index_ % 3];
  }
  return (quantity_ == Quantity::reaction ? state.slot.residual() : state.slot.vectors().state)[index_];
}

}  // namespace snapsweep::net
