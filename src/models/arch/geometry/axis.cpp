#include "src/models/arch/geometry/axis.hpp"

#include <algorithm>
#include <numbers>

namespace snapsweep::arch {

namespace {

using std::numbers::pi;

/// Places closer than this are one.
constexpr double same_place = 1e-7;

double distance(Point a, Point b) { return std::hypot(b.x - a.x, b.y - a.y); }

double above_chord(Point point, Point right_support) { return point.y - (point.x * right_support.y); }

std::vector<Point> scaled_corners(const Setting& setting, const std::vector<NumberRow>& rows) {
  for (const NumberRow& row : rows) {
    if (row.values.size() != 2) {
      row.origin.refuse(setting.key, "each point must be [x, y]");
    }
  }
  if (rows.size() < 3 || rows.size() > most_bars / 2) {
    setting.refuse(fmt::format("must have from 3 to {} points, not {}", most_bars / 2, rows.size()));
  }
  const std::vector<double>& first = rows.front().values;
  const double span = rows.back().values[0] - first[0];
  if (!positive.holds(span)) {
    setting.refuse("must run from the left support to the right one, so the last x must exceed the first");
  }
  std::vector<Point> corners;
  for (const NumberRow& row : rows) {
    const Point corner{(row.values[0] - first[0]) / span, (row.values[1] - first[1]) / span};
    if (!corners.empty() && !between(10 * same_place, 1e3).holds(distance(corners.back(), corner))) {
      row.origin.refuse(setting.key,
                        "each point must lie between a millionth and a thousand spans from the one before it");
    }
    corners.push_back(corner);
  }
  return corners;
}

}  // namespace

Polyline::Polyline(const Setting& setting, const std::vector<NumberRow>& rows)
    : corners(scaled_corners(setting, rows)), places{0}, sharp(corners.size()) {
  origin = {rows.front().values[0], rows.front().values[1]};
  span = rows.back().values[0] - origin.x;
  for (std::size_t index = 1; index < corners.size(); ++index) {
    places.push_back(places.back() + distance(corners[index - 1], corners[index]));
  }
  std::ranges::transform(places, places.begin(), [length = places.back()](double place) { return place / length; });

  crown = place_of(0.5);
  symmetric = true;
  for (std::size_t index = 0; index < corners.size(); ++index) {
    const Point here = corners[index];
    const Point mirror = corners[corners.size() - 1 - index];
    symmetric = symmetric && distance(here, {1 - mirror.x, mirror.y}) < same_place;
    if (above_chord(here, corners.back()) > above_chord(at(crown), corners.back()) + same_place) {
      crown = places[index];
    }
    if (index > 0 && index + 1 < corners.size()) {
      const Point before = corners[index - 1];
      const Point after = corners[index + 1];
      const double alignment = ((here.x - before.x) * (after.x - here.x)) + ((here.y - before.y) * (after.y - here.y));
      sharp[index] = alignment < std::cos(pi / 18) * distance(before, here) * distance(here, after);
    }
  }
  if (above_chord(at(crown), corners.back()) < same_place) {
    setting.refuse("must rise above the line between the supports. The y axis points up");
  }
}

Point Polyline::at(double place) const {
  const auto next =
      static_cast<std::size_t>(std::upper_bound(places.begin() + 1, places.end() - 1, place) - places.begin());
  const double share = (place - places[next - 1]) / (places[next] - places[next - 1]);
  return {std::lerp(corners[next - 1].x, corners[next].x, share),
          std::lerp(corners[next - 1].y, corners[next].y, share)};
}

double Polyline::place_of(double x) const {
  double place = 0;
  double highest = -infinity;
  for (std::size_t next = 1; next < corners.size(); ++next) {
    const double share = (x - corners[next - 1].x) / (corners[next].x - corners[next - 1].x);
    if (share >= 0 && share <= 1 && std::lerp(corners[next - 1].y, corners[next].y, share) > highest) {
      highest = std::lerp(corners[next - 1].y, corners[next].y, share);
      place = std::lerp(places[next - 1], places[next], share);
    }
  }
  const auto corner = std::ranges::lower_bound(places, place - same_place);
  return *corner < place + same_place ? *corner : place;
}

Axis::Axis(const Inputs& inputs, const Polyline& polyline, const std::vector<WaveKeys>& waves, double nudge)
    : shape_(inputs.as<AxisShape>("arch.shape")) {
  if (shape_ == AxisShape::points) {
    polyline_ = &polyline;
    span_ = polyline.span;
    rise_ = above_chord(polyline.at(polyline.crown), polyline.corners.back());
  } else if (inputs.has("arch.radius")) {
    const double half_angle = inputs["arch.opening_angle"] * pi / 360;
    span_ = 2 * inputs["arch.radius"] * std::sin(half_angle);
    rise_ = 0.5 * std::tan(0.5 * half_angle);
  } else {
    span_ = inputs["arch.span"];
    rise_ = inputs["arch.rise"] / span_;
  }
  half_angle_ = 2 * std::atan(2 * rise_);
  end_slope_ = {std::cos(half_angle_), std::sin(half_angle_)};
  radius_ = (0.5 * rise_) + (0.125 / rise_);
  if (const double imperfection = inputs["arch.imperfection"] + nudge; imperfection != 0) {
    waves_.push_back({2, imperfection, "arch.imperfection"});
  }
  for (const WaveKeys& wave : waves) {
    waves_.push_back({static_cast<int>(wave.half_waves(inputs.values())), wave.amplitude(inputs.values()) / span_,
                      wave.amplitude.key});
  }
}

int Axis::most_half_waves() const {
  return waves_.empty() ? 0 : std::ranges::max(waves_, {}, &Wave::half_waves).half_waves;
}

std::string_view Axis::leaning_wave() const {
  for (const Wave& wave : waves_) {
    if (wave.half_waves % 2 == 0 && wave.amplitude != 0) {
      return wave.key;
    }
  }
  return {};
}

std::string_view Axis::asymmetry() const {
  return polyline_ != nullptr && (!polyline_->symmetric || std::abs(crown() - 0.5) > 1e-6) ? "arch.points" : "";
}

Point Axis::perfect_at(double place) const {
  switch (shape_) {
    case AxisShape::circular: {
      // The chord from the left support, which keeps its digits on a shallow arch.
      // It is less steep than the axis there by `turn`.
      const double turn = place * half_angle_;
      const double sine = std::sin(turn);
      const double cosine = std::cos(turn);
      const double chord = 2 * radius_ * sine;
      return {chord * ((end_slope_.x * cosine) + (end_slope_.y * sine)),
              chord * ((end_slope_.y * cosine) - (end_slope_.x * sine))};
    }
    case AxisShape::sine:
      return {place, rise_ * std::sin(pi * place)};
    case AxisShape::cosine:
      return {place, rise_ * std::sin(pi * place) * std::sin(pi * place)};
    case AxisShape::parabolic:
      return {place, 4 * rise_ * place * (1 - place)};
    default:
      return polyline_->at(place);
  }
}

Point Axis::at(double place) const {
  Point point = perfect_at(place);
  for (const Wave& wave : waves_) {
    point.y += wave.amplitude * std::sin(wave.half_waves * pi * point.x);
  }
  return point;
}

double Axis::place_of(double position) const {
  const double x = 0.5 + position;
  if (std::abs(position) >= 0.5) {
    return x;
  }
  if (shape_ == AxisShape::circular) {
    return 0.5 + (0.5 * std::asin((x - 0.5) / radius_) / half_angle_);
  }
  return polyline_ != nullptr ? polyline_->place_of(x) : x;
}

double Axis::height_at(double place) const {
  return above_chord(at(place), polyline_ != nullptr ? polyline_->corners.back() : Point{1, 0});
}

}  // namespace snapsweep::arch
