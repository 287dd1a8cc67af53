#include "src/models/arch/group.hpp"

#include <algorithm>

#include "src/models/arch/mesh/structure.hpp"

namespace snapsweep::arch {

void Group::add(Structure structure, std::size_t tag) {
  structures_.push_back(std::move(structure));
  tags_.push_back(tag);
}

kernels::arch::Slot<double> Group::model(std::size_t index) {
  return {layout_, &models_[index * static_cast<std::size_t>(layout_.model_size)], 0, 1};
}

void Group::solve(const Request& request, Engine& engine) {
  const std::size_t count = tags_.size();
  models_.reserve(count * static_cast<std::size_t>(layout_.model_size));
  settings_.reserve(count);
  std::vector<kernels::Level> levels;
  int knots = 0;
  for (const Structure& structure : structures_) {
    models_.resize(models_.size() + static_cast<std::size_t>(layout_.model_size));  // cleared while it is in the cache
    write_model(structure, model(settings_.size()));
    settings_.push_back(structure.path_settings());
    knots = std::max(knots, kernels::knot_capacity(settings_.back(), request.stages));
    for (const Watch& watch : request.watches) {
      levels.push_back(watch.level(structure.values(), settings_.back()));
    }
  }
  outcomes_.resize(count);
  watched_.resize(levels.size());
  paths_.resize(count * kernels::path_columns * static_cast<std::size_t>(request.points.count));
  snapshots_.resize(count * static_cast<std::size_t>(request.snapshots.count * kernels::arch::Snapshot::size(layout_)),
                    static_cast<float>(kernels::no_value));
  engine.solve(kernels::arch::Batch{.layout = layout_,
                                    .count = static_cast<int>(count),
                                    .knots = knots,
                                    .points = request.points.count,
                                    .snapshot_count = request.snapshots.count,
                                    .watch_count = static_cast<int>(request.watches.size()),
                                    .models = models_.data(),
                                    .settings = settings_.data(),
                                    .deflections = request.points.given(),
                                    .plan = &request.snapshots,
                                    .stages = request.stages,
                                    .watches = levels.data(),
                                    .outcomes = outcomes_.data(),
                                    .watched = watched_.data(),
                                    .paths = paths_.data(),
                                    .snapshots = snapshots_.data()});
}

Answer Group::answer(std::size_t index) {
  const std::size_t count = tags_.size();
  return {{outcomes_[index], settings_[index], share_of(paths_, index, count)},
          outcomes_[index],
          structures_[index],
          model(index),
          share_of(snapshots_, index, count),
          share_of(watched_, index, count)};
}

void add_to(std::vector<Group>& groups, Structure structure, std::size_t tag, std::size_t cases, Engine& engine) {
  const kernels::arch::Shape shape = structure.shape();
  const auto group = std::ranges::find_if(groups, [&](const Group& each) { return each.takes(shape); });
  (group == groups.end() ? groups.emplace_back(shape, cases, engine) : *group).add(std::move(structure), tag);
}

}  // namespace snapsweep::arch
