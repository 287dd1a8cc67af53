#include "src/models/net/solving/mirror.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace snapsweep::net {

namespace {

using Key = std::array<std::int64_t, 3>;

/// The place of each image among the keys, or nothing unless they pair off one to one.
std::optional<std::vector<int>> pair_off(const std::vector<Key>& keys, const std::vector<Key>& images) {
  const auto order_of = [](const std::vector<Key>& list) {
    std::vector<std::pair<Key, int>> order;
    for (const Key& key : list) {
      order.emplace_back(key, order.size());
    }
    std::ranges::sort(order);
    return order;
  };
  const auto own = order_of(keys);
  const auto others = order_of(images);
  std::vector<int> places(keys.size());
  for (std::size_t index = 0; index < own.size(); ++index) {
    if (own[index].first != others[index].first || (index > 0 && own[index].first == own[index - 1].first)) {
      return std::nullopt;
    }
    places[others[index].second] = own[index].second;
  }
  return places;
}

/// Counted from the middle of their extent, in millionths of it.
std::vector<Key> keys_of_places(const Framework& framework) {
  const std::vector<Vector>& places = framework.unscaled_positions();
  const double unit = 1e-6 * framework.size_of(places);
  std::vector<Key> keys(places.size());
  for (int axis = 0; axis < 3; ++axis) {
    const auto [low, high] = std::ranges::minmax(places, {}, [axis](const Vector& place) { return place[axis]; });
    for (std::size_t node = 0; node < places.size(); ++node) {
      keys[node].at(static_cast<std::size_t>(axis)) =
          std::llround((places[node][axis] - std::midpoint(low[axis], high[axis])) / unit);
    }
  }
  return keys;
}

Key key_of_member(int from, int to, int group) { return {std::min(from, to), std::max(from, to), group}; }

template <class Test>
std::vector<int> those(std::size_t count, Test holds) {
  std::vector<int> all(count);
  std::iota(all.begin(), all.end(), 0);
  std::erase_if(all, std::not_fn(holds));
  return all;
}

}  // namespace

std::optional<Mirror> Mirror::of(const Framework& framework, int axis) {
  Mirror mirror{axis};
  const std::vector<Key> places = keys_of_places(framework);
  std::vector<Key> images = places;
  for (Key& image : images) {
    const std::int64_t distance = image.at(static_cast<std::size_t>(axis)) *= -1;
    mirror.sides.push_back(static_cast<int>(std::clamp<std::int64_t>(-distance, -1, 1)));
  }
  const auto node_images = pair_off(places, images);
  const auto holds_of = [&](int node) { return framework.held[node]; };
  if (!node_images || std::ranges::count(mirror.sides, 1) == 0 ||
      !std::ranges::equal(framework.held, *node_images, {}, {}, holds_of)) {
    return std::nullopt;
  }
  mirror.node_images = *node_images;
  std::vector<Key> members;
  images.clear();
  for (const auto& [from, to, group] : framework.members) {
    if (mirror.sides[from] * mirror.sides[to] < 0 && mirror.node_images[from] != to) {
      return std::nullopt;
    }
    members.push_back(key_of_member(from, to, group));
    images.push_back(key_of_member(mirror.node_images[from], mirror.node_images[to], group));
  }
  const auto member_images = pair_off(members, images);
  if (!member_images) {
    return std::nullopt;
  }
  mirror.member_images = *member_images;
  mirror.low_nodes = those(places.size(), [&](int node) { return mirror.sides[node] <= 0; });
  mirror.first_members = those(members.size(), [&](int member) { return member < mirror.member_images[member]; });
  return mirror;
}

bool Mirror::fits(const Slot& slot) const {
  constexpr double rounding = 1e-12;
  const auto agree = [](const Vector& one, const Vector& other, double scale) {
    return (one - other).dot(one - other) <= kernels::square(rounding) * scale;
  };
  const Vector first = slot.nodes()[0].position;
  const Vector shift = slot.nodes()[node_images[0]].position - image_of(first);
  const double squared_size = kernels::square(slot.constants()[0].size);
  const auto node_fits = [&](int node) {
    const kernels::net::Node<double> own = slot.nodes()[node];
    const kernels::net::Node<double> other = slot.nodes()[node_images[node]];
    return agree(image_of(own.position) + shift, other.position, squared_size) &&
           agree(image_of(own.load), other.load, own.load.dot(own.load)) &&
           agree(image_of(own.weight), other.weight, own.weight.dot(own.weight));
  };
  const auto member_fits = [&](int member) {
    const kernels::net::Member<double> own = slot.members()[member];
    const kernels::net::Member<double> other = slot.members()[member_images[member]];
    return own.area == other.area && std::abs(own.prestrain - other.prestrain) <= rounding * std::abs(own.prestrain);
  };
  return std::ranges::all_of(low_nodes, node_fits) && std::ranges::all_of(first_members, member_fits);
}

}  // namespace snapsweep::net
