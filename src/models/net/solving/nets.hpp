// Nets with the memory in which an engine solves them together.
#pragma once

#include <span>
#include <vector>

#include "kernels/net/case.hpp"
#include "src/models/common/path_results.hpp"
#include "src/models/net/structure/structure.hpp"

namespace snapsweep::net {

class Nets {
public:
  /// For at most `room` of them.
  Nets(const kernels::net::Layout& layout, std::size_t room, Engine& engine)
      : layout_(layout),
        engine_(engine),
        slots_(engine.memory()),
        settings_(engine.memory()),
        outcomes_(engine.memory()),
        paths_(engine.memory()) {
    slots_.reserve(room * static_cast<std::size_t>(layout.kept_size));
    settings_.reserve(room);
    outcomes_.reserve(room);
  }

  const kernels::net::Layout& layout() const { return layout_; }
  Engine& engine() const { return engine_; }
  std::size_t size() const { return settings_.size(); }

  /// With all of its values zero.
  Slot add();
  Slot add_copy_of(const Slot& other);
  Slot operator[](std::size_t index) {
    return {layout_, &slots_[index * static_cast<std::size_t>(layout_.kept_size)], 0, 1};
  }
  kernels::PathSettings& settings(std::size_t index) { return settings_[index]; }
  const kernels::Outcome& outcome(std::size_t index) const { return outcomes_[index]; }
  std::span<const float> path(std::size_t index) { return share_of(paths_, index, size()); }

  void solve(const StoredPoints& points = {});

private:
  const kernels::net::Layout& layout_;
  Engine& engine_;
  std::pmr::vector<double> slots_;
  std::pmr::vector<kernels::PathSettings> settings_;
  std::pmr::vector<kernels::ProgrammeOutcome> outcomes_;
  std::pmr::vector<float> paths_;
};

}  // namespace snapsweep::net
