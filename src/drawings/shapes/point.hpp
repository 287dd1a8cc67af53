#pragma once

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <string>

#include "kernels/core/vector.hpp"

namespace snapsweep::drawings {

using Point = kernels::Vector<double>;

/// "(1, 2.5, 0)", with the digits that survey coordinates need.
inline std::string text_of(const Point& point) {
  const auto text = [](double value) { return fmt::format("{:.{}g}", value + 0.0, std::abs(value) < 1e4 ? 7 : 11); };
  return fmt::format("({}, {}, {})", text(point.x), text(point.y), text(point.z));
}

/// A quarter turn about x, which takes y to z.
inline Point turned_upright(const Point& point) { return {point.x, 0.0 - point.z, point.y}; }

struct Bounds {
  static constexpr double far = std::numeric_limits<double>::infinity();
  Point low{far, far, far};
  Point high{-far, -far, -far};

  void add(const Point& point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
  }
  double diagonal() const { return (high - low).norm(); }
  std::string describe() const { return fmt::format("from {} to {}", text_of(low), text_of(high)); }
};

/// Where the straight line between two points comes nearest to a third.
struct Foot {
  double share;  ///< of the way along it, from 0 to 1
  double distance;

  static Foot of(const Point& point, const Point& from, const Point& to) {
    const Point chord = to - from;
    const double share = chord.dot(chord) > 0 ? std::clamp((point - from).dot(chord) / chord.dot(chord), 0.0, 1.0) : 0;
    return {share, (point - from - (chord * share)).norm()};
  }
};

}  // namespace snapsweep::drawings
