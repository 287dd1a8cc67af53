// New lists from old ones, as expressions.
#pragma once

#include <functional>
#include <vector>

namespace snapsweep {

/// What `make` gives for each of `items`, in their order.
template <class Items, class Make>
auto mapped(const Items& items, Make make) {
  std::vector<std::decay_t<std::invoke_result_t<Make, decltype(*items.begin())>>> made;
  for (const auto& item : items) {
    made.push_back(std::invoke(make, item));
  }
  return made;
}

template <class Item>
std::vector<Item> concatenated(std::vector<Item> first, const std::vector<Item>& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

}  // namespace snapsweep
