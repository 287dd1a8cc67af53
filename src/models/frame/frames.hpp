// Frames on one mesh, with the memory in which an engine solves them together.
#pragma once

#include "kernels/frame/case.hpp"
#include "src/models/common/path_results.hpp"
#include "src/models/frame/shape.hpp"

namespace snapsweep::frame {

/// What the kernels are given of one case.
struct Room {
  Slot slot;
  std::span<float> rules;
  std::span<kernels::Parts> parts;
  kernels::PathSettings& settings;
};

/// `nodes` are those of the perfect frame.
void write_model(const Parts& parts, const Mesh& mesh, CaseValues values, std::span<const Vector> nodes,
                 const Shape& shape, const Room& room);

class Frames {
public:
  Frames(const Layout& layout, Engine& engine);

  std::size_t size() const { return settings_.size(); }
  /// With all of its values zero. It lasts until the next is added.
  Room add();
  /// Takes the last away again if it is the same as the one before.
  void merge_last();

  void load(const StoredPoints& points) { solve(points, 0, 0); }
  void buckle(int modes, int shapes) { solve({}, modes, shapes); }

  Slot slot(std::size_t index) { return {layout_, share_of(slots_, index, size()).data(), 0, 1}; }
  const kernels::PathSettings& settings(std::size_t index) const { return settings_[index]; }
  const kernels::frame::Outcome& outcome(std::size_t index) const { return outcomes_[index]; }
  std::span<const float> path(std::size_t index) { return share_of(paths_, index, size()); }
  /// In the user's units, and NaN where there is none.
  double buckling_load(std::size_t index, int mode) {
    return share_of(loads_, index, size())[mode] * settings_[index].load_unit;
  }
  Movement mode(std::size_t index, std::ptrdiff_t which) {
    return {&share_of(shapes_, index, size())[which * layout_.first_force], 1};
  }

private:
  void resize(std::size_t count);
  void solve(const StoredPoints& points, int modes, int shapes);

  const Layout& layout_;
  Engine& engine_;
  std::pmr::vector<double> slots_;
  std::pmr::vector<float> rules_;
  std::pmr::vector<kernels::Parts> parts_;
  std::pmr::vector<kernels::PathSettings> settings_;
  std::pmr::vector<kernels::frame::Outcome> outcomes_;
  std::pmr::vector<float> paths_;
  std::pmr::vector<double> loads_;
  std::pmr::vector<double> shapes_;
};

}  // namespace snapsweep::frame
