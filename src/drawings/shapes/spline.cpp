#include "src/drawings/shapes/spline.hpp"

#include <array>
#include <cmath>
#include <memory>
#include <utility>

namespace snapsweep::drawings {

namespace {

constexpr int highest_degree = 25;

/// De Boor's algorithm, in the span that starts at knot `span`.
Point point_of(const Spline& spline, std::ptrdiff_t span, double value) {
  const int degree = spline.degree;
  const Point origin = spline.points[span];  // so that survey coordinates cost no digits
  std::array<Point, highest_degree + 1> points{};
  std::array<double, highest_degree + 1> weights{};
  for (int index = 0; index <= degree; ++index) {
    weights.at(index) = spline.weights.empty() ? 1 : spline.weights[span - degree + index];
    points.at(index) = (spline.points[span - degree + index] - origin) * weights.at(index);
  }
  for (int level = 1; level <= degree; ++level) {
    for (int index = degree; index >= level; --index) {
      const double left = spline.knots[span - degree + index];
      const double share = (value - left) / (spline.knots[span + 1 + index - level] - left);
      points.at(index) = (points.at(index - 1) * (1 - share)) + (points.at(index) * share);
      weights.at(index) = (weights.at(index - 1) * (1 - share)) + (weights.at(index) * share);
    }
  }
  return origin + (points.at(degree) * (1 / weights.at(degree)));
}

/// At the knot that starts `span`. A spline passes through a point where as many knots coincide as its degree.
bool has_corner(const Spline& spline, std::ptrdiff_t span) {
  const int degree = spline.degree;
  if (spline.knots[span - degree + 1] != spline.knots[span]) {
    return false;
  }
  constexpr double least_angle = 1e-3;
  const Point before = spline.points[span - degree] - spline.points[span - degree - 1];
  const Point after = spline.points[span - degree + 1] - spline.points[span - degree];
  return degree == 1 || !(before.cross(after).norm() < least_angle * before.dot(after));
}

/// Its place runs evenly through its spans, however unequal their knots are.
Curve curve_over(const std::shared_ptr<const Spline>& spline, std::vector<std::ptrdiff_t> spans, double from,
                 double to) {
  const auto count = static_cast<int>(spans.size());
  const int bends = spline->degree == 1 ? 0 : count * ((spline->degree + 1) / 2);
  return {[=, all = std::make_shared<const std::vector<std::ptrdiff_t>>(std::move(spans))](double place) {
            const int index = std::clamp(static_cast<int>(place * count), 0, count - 1);
            const std::ptrdiff_t span = (*all)[index];
            return point_of(*spline, span,
                            std::lerp(std::max(spline->knots[span], from), std::min(spline->knots[span + 1], to),
                                      (place * count) - index));
          },
          bends};
}

/// The tangents that leave the curvature without a jump. Each sweep at least halves their error.
std::vector<Point> tangents_through(std::span<const Point> points, std::span<const double> chords,
                                    const std::array<std::optional<Point>, 2>& ends, bool is_closed) {
  constexpr int sweeps = 60;
  const std::size_t last = chords.size();
  const auto slope = [&](std::size_t chord) { return (points[chord + 1] - points[chord]) * (1 / chords[chord]); };
  std::vector<Point> tangents(points.size());
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (std::size_t index = 0; index <= last; ++index) {
      const std::size_t before = (index + last - 1) % last;
      const std::size_t after = index % last;
      const bool is_end = !is_closed && (index == 0 || index == last);
      const double at_end = index == 0 ? 1 : 0;
      const double share = is_end ? at_end : chords[before] / (chords[before] + chords[after]);
      tangents[index] = ((((slope(before) * 3) - tangents[before]) * (1 - share)) +
                         (((slope(after) * 3) - tangents[after + 1]) * share)) *
                        0.5;
      if (const std::optional<Point>& given = ends.at(index == 0 ? 0 : 1); is_end && given && given->norm() > 0) {
        tangents[index] = *given * (1 / given->norm());
      }
    }
  }
  return tangents;
}

}  // namespace

Spline Spline::bezier(int degree, std::vector<Point> points, std::span<const double> joints) {
  Spline spline{degree, std::move(points)};
  for (std::size_t index = 0; degree > 0 && degree <= highest_degree && index < joints.size(); ++index) {
    spline.knots.insert(spline.knots.end(), degree + (index == 0 || index + 1 == joints.size() ? 1 : 0), joints[index]);
  }
  return spline;
}

Spline Spline::through(std::vector<Point> points, std::optional<Point> start, std::optional<Point> end,
                       bool is_closed) {
  if (is_closed && !points.empty()) {
    points.push_back(points.front());
  }
  const auto coincide = [](const Point& first, const Point& second) { return !((first - second).norm() > 0); };
  points.erase(std::ranges::unique(points, coincide).begin(), points.end());
  if (points.size() < 2) {
    return {};
  }
  std::vector<double> chords;
  std::vector<double> joints{0};
  for (std::size_t index = 1; index < points.size(); ++index) {
    chords.push_back((points[index] - points[index - 1]).norm());
    joints.push_back(joints.back() + chords.back());
  }
  const std::vector<Point> tangents = tangents_through(points, chords, {start, end}, is_closed);
  std::vector<Point> controls{points.front()};
  for (std::size_t index = 0; index < chords.size(); ++index) {
    controls.insert(controls.end(),
                    {points[index] + (tangents[index] * (chords[index] / 3)),
                     points[index + 1] - (tangents[index + 1] * (chords[index] / 3)), points[index + 1]});
  }
  return bezier(3, std::move(controls), joints);
}

std::string Spline::flaw() const {
  if (degree < 1 || degree > highest_degree || std::ssize(points) <= degree) {
    return fmt::format("a spline needs a degree from 1 to {}, and more points than that", highest_degree);
  }
  if (knots.size() != points.size() + degree + 1 || !std::ranges::is_sorted(knots) ||
      knots[degree] == knots[points.size()]) {
    return fmt::format("a spline of degree {} with {} points needs {} knots, which rise", degree, points.size(),
                       points.size() + degree + 1);
  }
  if (!weights.empty() && (weights.size() != points.size() || std::ranges::min(weights) <= 0)) {
    return "each point of a spline needs a weight above 0";
  }
  return "";
}

std::vector<Curve> Spline::smooth_pieces(double from, double to) const {
  const auto shared = std::make_shared<const Spline>(*this);
  std::vector<Curve> pieces;
  std::vector<std::ptrdiff_t> spans;
  for (std::ptrdiff_t span = degree; span < std::ssize(points); ++span) {
    if (std::max(knots[span], from) < std::min(knots[span + 1], to)) {
      if (!spans.empty() && has_corner(*this, span)) {
        pieces.push_back(curve_over(shared, std::exchange(spans, {}), from, to));
      }
      spans.push_back(span);
    }
  }
  if (!spans.empty()) {
    pieces.push_back(curve_over(shared, spans, from, to));
  }
  return pieces;
}

}  // namespace snapsweep::drawings
