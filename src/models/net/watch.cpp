#include "src/models/net/watch.hpp"

#include "src/study/values/read_value.hpp"

namespace snapsweep::net {

Watch::Watch(const Setting& setting, const std::string& name, const Framework& framework) {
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
    index_ = framework.member_between(node_in(ends->items[0]), node_in(ends->items[1]), item.origin, setting.key);
    variable_ = result_variable(name, "Force in a member, positive in tension");
    return;
  }
  const bool reaction = item.find("reaction") != nullptr;
  const std::string quantity = reaction ? "reaction" : "displacement";
  item.allow_only(setting.key, quantity + " node");
  const auto axis = static_cast<std::size_t>(read_entry(item, quantity, one_of("x y z"), setting.key));
  const int node = framework.node_with(read_entry(item, "node", node_ids, setting.key), item.origin, setting.key);
  quantity_ = reaction ? Quantity::reaction : Quantity::displacement;
  index_ = framework.direction_of(node, static_cast<int>(axis), item.origin, setting.key);
  if (reaction && !framework.held[node].at(axis)) {
    setting.refuse(
        fmt::format("node {} is not held along {}, so it has no reaction", framework.ids[node], axis_names[axis]));
  }
  variable_ =
      result_variable(name, fmt::format("The {} of node {} along {}", quantity, framework.ids[node], axis_names[axis]));
}

double Watch::read(const State& state) const {
  if (quantity_ == Quantity::force) {
    return state.slot.member_states()[index_].force;
  }
  return (quantity_ == Quantity::reaction ? state.slot.residual() : state.slot.vectors().state)[index_];
}

}  // namespace snapsweep::net
