#include "src/models/frame/frames.hpp"

namespace snapsweep::frame {

Frames::Frames(const Layout& layout, Engine& engine)
    : layout_(layout),
      engine_(engine),
      slots_(engine.memory()),
      rules_(engine.memory()),
      parts_(engine.memory()),
      settings_(engine.memory()),
      outcomes_(engine.memory()),
      paths_(engine.memory()),
      loads_(engine.memory()),
      shapes_(engine.memory()) {}

void Frames::resize(std::size_t count) {
  slots_.resize(count * static_cast<std::size_t>(layout_.kept_size));
  rules_.resize(count * static_cast<std::size_t>(layout_.topology.rules_size));
  parts_.resize(count * static_cast<std::size_t>(layout_.topology.group_count));
  settings_.resize(count);
  outcomes_.resize(count);
}

Room Frames::add() {
  const std::size_t index = size();
  resize(index + 1);
  return {slot(index), share_of(rules_, index, size()), share_of(parts_, index, size()), settings_.back()};
}

void Frames::merge_last() {
  const auto repeats = [this](auto& array) {
    return std::ranges::equal(share_of(array, size() - 1, size()), share_of(array, size() - 2, size()));
  };
  if (size() > 1 && repeats(slots_) && repeats(rules_) && repeats(parts_)) {
    resize(size() - 1);
  }
}

void Frames::solve(const StoredPoints& points, int modes, int shapes) {
  paths_.resize(size() * kernels::path_columns * static_cast<std::size_t>(points.count), static_cast<float>(not_given));
  loads_.resize(size() * static_cast<std::size_t>(modes), not_given);
  shapes_.resize(size() * static_cast<std::size_t>(shapes) * static_cast<std::size_t>(layout_.first_force));
  int knots = 0;
  for (const kernels::PathSettings& settings : settings_) {
    knots = std::max(knots, modes > 0 ? 0 : kernels::knot_capacity(settings));
  }
  if (size() > 0) {
    engine_.solve(kernels::frame::Batch{layout_, static_cast<int>(size()), knots, points.count, modes, shapes,
                                        slots_.data(), rules_.data(), parts_.data(), settings_.data(), points.given(),
                                        outcomes_.data(), paths_.data(), loads_.data(), shapes_.data()});
  }
}

}  // namespace snapsweep::frame
