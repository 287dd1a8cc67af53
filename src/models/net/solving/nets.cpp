#include "src/models/net/solving/nets.hpp"

#include <algorithm>

namespace snapsweep::net {

Slot Nets::add() {
  slots_.resize(slots_.size() + static_cast<std::size_t>(layout_.kept_size));
  settings_.emplace_back();
  outcomes_.emplace_back();
  return (*this)[size() - 1];
}

Slot Nets::add_copy_of(const Slot& other) {
  const Slot slot = add();
  std::copy_n(other.tile, layout_.model_size, slot.tile);
  return slot;
}

void Nets::solve(const StoredPoints& points) {
  paths_.resize(size() * kernels::path_columns * static_cast<std::size_t>(points.count), static_cast<float>(not_given));
  int knots = 0;
  for (std::size_t index = 0; index < size() && layout_.topology.traces; ++index) {
    knots = std::max(knots, kernels::knot_capacity(settings_[index]));
  }
  if (size() > 0) {
    engine_.solve(kernels::net::Batch{layout_, static_cast<int>(size()), knots, points.count, slots_.data(),
                                      settings_.data(), points.given(), outcomes_.data(), paths_.data()});
  }
}

}  // namespace snapsweep::net
