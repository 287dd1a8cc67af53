#include "src/models/net/framework/box.hpp"

#include <algorithm>

#include "src/study/values/read_value.hpp"

namespace snapsweep::net {

Box::Box(const Setting& setting, int dimensions) {
  constexpr std::string_view form = "must be a box, with [least, most] for some axes, such as { x = [0, 50] }";
  const Item& item = setting.item;
  if (item.kind != Item::Kind::table || item.items.empty()) {
    setting.refuse(form);
  }
  item.allow_only(setting.key, dimensions == 2 ? "x y" : "x y z");
  for (std::size_t axis = 0; axis < ranges_.size(); ++axis) {
    if (const Item* range = item.find(std::string_view("xyz").substr(axis, 1))) {
      if (range->kind != Item::Kind::list || range->items.size() != 2) {
        setting.refuse(form);
      }
      const double least = read_single(range->items[0], any_number, setting.key);
      ranges_.at(axis) = {least, read_single(range->items[1], {.low = least, .low_allowed = true}, setting.key)};
    }
  }
}

bool Box::holds(const kernels::Vector<double>& point, double size) const {
  const auto holds_along = [&](int axis) {
    const auto [least, most] = ranges_.at(static_cast<std::size_t>(axis));
    return point[axis] >= least - (rounding * size) && point[axis] <= most + (rounding * size);
  };
  return holds_along(0) && holds_along(1) && holds_along(2);
}

double Box::share_of_face(std::span<const int> nodes, std::span<const kernels::Vector<double>> positions,
                          double size) const {
  kernels::Vector<double> centre{};
  for (const int node : nodes) {
    centre = centre + (positions[node] * (1.0 / static_cast<double>(nodes.size())));
  }
  double share = holds(centre, size) ? 1 : 0;
  for (int axis = 0; axis < 3; ++axis) {
    const auto lies_on = [&](double side, double place) { return std::abs(place - side) <= rounding * size; };
    const auto cuts = [&](double side) {
      return lies_on(side, centre[axis]) &&
             !std::ranges::all_of(nodes, [&](int node) { return lies_on(side, positions[node][axis]); });
    };
    share *= std::ranges::any_of(ranges_.at(static_cast<std::size_t>(axis)), cuts) ? 0.5 : 1;
  }
  return share;
}

}  // namespace snapsweep::net
