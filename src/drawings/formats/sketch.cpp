#include "src/drawings/formats/sketch.hpp"

namespace snapsweep::drawings {

void Sketch::charge(std::size_t more) {
  charged_ += more;
  if (charged_ > most_points_) {
    refuse(fmt::format("has more than the limit of {} points, counting those that coincide", most_points_));
  }
}

int Sketch::add_point(const Point& point, PointKind kind) {
  constexpr double furthest = 1e101;  // so that an area is a finite number
  if (!(point.norm() < furthest)) {
    refuse("a curve or a block reaches too far to compute with");
  }
  charge(1);
  points.push_back(point);
  kinds.push_back(kind);
  return static_cast<int>(points.size()) - 1;
}

void Sketch::add_curve(Curve curve, int label, bool is_invisible) {
  const Figure ends{
      {add_point(curve.at(0), PointKind::derived), add_point(curve.at(1), PointKind::derived)}, label, is_invisible};
  if (curve.bends == 0) {
    lines.push_back(ends);
    return;
  }
  charge(static_cast<std::size_t>(curve.bends));
  curves.push_back({ends, std::move(curve)});
}

void Sketch::turn_upright() {
  std::ranges::transform(points, points.begin(), turned_upright);
  for (CurvedFigure& figure : curves) {
    figure.curve.at = [lying = figure.curve.at](double place) { return turned_upright(lying(place)); };
  }
}

}  // namespace snapsweep::drawings
