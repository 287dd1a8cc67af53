// A region given by bounds along some axes, such as { z = [0, 0.01] }.
#pragma once

#include <array>
#include <cmath>
#include <span>

#include "kernels/core/vector.hpp"
#include "src/study/keys/setting.hpp"

namespace snapsweep::net {

class Box {
public:
  Box() = default;
  Box(const Setting& setting, int dimensions);

  bool bounds(int axis) const { return std::isfinite(ranges_.at(static_cast<std::size_t>(axis))[0]); }
  /// Its bounds are included, with room for rounding in a model of this `size`.
  bool holds(const kernels::Vector<double>& point, double size) const;
  /// A face counts with its centre. Where that lies on a side which cuts through the face, it counts half, so that
  /// two boxes that meet there share it.
  double share_of_face(std::span<const int> nodes, std::span<const kernels::Vector<double>> positions,
                       double size) const;

private:
  static constexpr double rounding = 1e-9;

  std::array<std::array<double, 2>, 3> ranges_{{{-infinity, infinity}, {-infinity, infinity}, {-infinity, infinity}}};
};

}  // namespace snapsweep::net
