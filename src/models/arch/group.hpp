// Arches of one shape, with the memory in which an engine solves them together.
#pragma once

#include <algorithm>
#include <vector>

#include "kernels/arch/case.hpp"
#include "src/models/arch/output/results.hpp"
#include "src/models/arch/output/watch.hpp"

namespace snapsweep::arch {

/// What a study asks of every path.
struct Request {
  const StoredPoints& points;
  const kernels::arch::SnapshotPlan& snapshots;
  kernels::Stages stages;
  const std::vector<Watch>& watches;
};

class Group {
public:
  /// For at most `cases`.
  Group(const kernels::arch::Shape& shape, std::size_t cases, Engine& engine)
      : layout_(shape),
        room_(std::min(cases, batch_cases(static_cast<std::size_t>(layout_.model_size), engine))),
        structures_(engine.memory()),
        models_(engine.memory()),
        settings_(engine.memory()),
        outcomes_(engine.memory()),
        watched_(engine.memory()),
        paths_(engine.memory()),
        snapshots_(engine.memory()) {
    structures_.reserve(room_);
  }

  bool takes(const kernels::arch::Shape& shape) const { return shape == layout_.shape && tags_.size() < room_; }
  /// `tag` is the caller's own.
  void add(Structure structure, std::size_t tag);
  void solve(const Request& request, Engine& engine);

  const std::vector<std::size_t>& tags() const { return tags_; }
  Answer answer(std::size_t index);

private:
  kernels::arch::Slot<double> model(std::size_t index);

  kernels::arch::Layout layout_;
  std::size_t room_;
  std::pmr::vector<Structure> structures_;
  std::vector<std::size_t> tags_;
  std::pmr::vector<double> models_;
  std::pmr::vector<kernels::PathSettings> settings_;
  std::pmr::vector<kernels::arch::Outcome> outcomes_;
  std::pmr::vector<kernels::Event> watched_;
  std::vector<float, Uncleared<float>> paths_;
  std::pmr::vector<float> snapshots_;
};

/// To the first group that takes it, or else to a new one for at most `cases`.
void add_to(std::vector<Group>& groups, Structure structure, std::size_t tag, std::size_t cases, Engine& engine);

}  // namespace snapsweep::arch
