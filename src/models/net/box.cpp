#include "src/models/net/box.hpp"

#include <algorithm>

#include "src/study/read_value.hpp"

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
    return point[axis] >= least - (1e-9 * size) && point[axis] <= most + (1e-9 * size);
  };
  return holds_along(0) && holds_along(1) && holds_along(2);
}

double size_of(std::span<const kernels::Vector<double>> points) {
  double size = 0;
  for (const kernels::Vector<double>& point : points) {
    size = std::max(size, (point - points.front()).norm());
  }
  return size;
}

}  // namespace snapsweep::net
