// The axis of an arch, with its left support at the origin and lengths in spans.
#pragma once

#include <vector>

#include "src/models/arch/keys/named_keys.hpp"

namespace snapsweep::arch {

struct Point {
  double x = 0;
  double y = 0;
};

/// Loads, hinges and corners that are nearer than this along the axis share a node.
inline constexpr double same_node = 1e-5;

/// The user's corners, which all cases of a study share.
struct Polyline {
  Polyline() = default;
  Polyline(const Setting& setting, const std::vector<NumberRow>& rows);

  Point origin;  ///< in the user's units, like `span`
  double span = 0;
  std::vector<Point> corners;
  std::vector<double> places;
  std::vector<bool> sharp;
  double crown = 0;  ///< the place highest above the supports' line
  bool symmetric = false;

  Point at(double place) const;
  /// Of the highest point at `x`.
  double place_of(double x) const;
};

/// A place runs from 0 at the left support to 1 at the right: along the length of a circle or a
/// polyline, and along the span of the other shapes.
class Axis {
public:
  /// `nudge` is added to arch.imperfection.
  Axis(const Inputs& inputs, const Polyline& polyline, const std::vector<WaveKeys>& waves, double nudge = 0);

  Point at(double place) const;
  /// `position` runs from -0.5 to 0.5 along the span. Its ends are the supports, even where the axis overhangs them.
  double place_of(double position) const;
  double crown() const { return polyline_ != nullptr ? polyline_->crown : 0.5; }
  double height_at(double place) const;

  double span() const { return span_; }  ///< in the user's units
  Point origin() const { return polyline_ != nullptr ? polyline_->origin : Point(); }
  /// Of the circle through the supports with the same rise.
  double radius() const { return radius_; }
  double half_angle() const { return half_angle_; }
  const Polyline* polyline() const { return polyline_; }
  int most_half_waves() const;
  /// The key that makes the axis differ from its mirror image, or nothing.
  std::string_view asymmetry() const;
  /// Likewise, of its imperfections, which that leaves out.
  std::string_view leaning_wave() const;

private:
  struct Wave {
    int half_waves;
    double amplitude;
    std::string_view key;
  };

  Point perfect_at(double place) const;

  AxisShape shape_;
  const Polyline* polyline_ = nullptr;
  std::vector<Wave> waves_;
  double span_ = 0;
  double rise_ = 0;
  double half_angle_ = 0;
  double radius_ = 0;
  Point end_slope_;  ///< the direction of that circle at the left support
};

}  // namespace snapsweep::arch
