#include "src/drawings/shapes/curve.hpp"

#include <cmath>
#include <numbers>

namespace snapsweep::drawings {

namespace {

using std::numbers::pi;

int bends_in(double angle) { return std::max(1, static_cast<int>(std::ceil(std::abs(angle) / (pi / 2)))); }

/// Up to each of some evenly spaced places. An interval turns twice as far as the chords of its halves do.
std::vector<double> turns_along(const Curve& curve, double from, double to) {
  const int intervals = std::max(8, static_cast<int>(std::ceil((to - from) * curve.samples())));
  const auto at = [&](double index) { return curve.around(std::lerp(from, to, index / intervals)); };
  std::vector<double> turns{0};
  Point start = at(0);
  for (int index = 0; index < intervals; ++index) {
    const Point middle = at(index + 0.5);
    const Point end = at(index + 1);
    const double turn = 2 * std::atan2((middle - start).cross(end - middle).norm(), (middle - start).dot(end - middle));
    turns.push_back(turns.back() + (std::isnan(turn) ? 0 : turn));
    start = end;
  }
  return turns;
}

}  // namespace

Curve Curve::ellipse(const Point& centre, const Point& u, const Point& v, double first, double last) {
  constexpr double rounding = 1e-9;
  const double rest = std::fmod(std::fmod(last - first, 2 * pi) + (2 * pi), 2 * pi);
  const double sweep = rest < rounding && std::abs(last - first) > pi ? 2 * pi : rest;
  return {[=](double place) {
            return centre + (u * std::cos(first + (place * sweep))) + (v * std::sin(first + (place * sweep)));
          },
          bends_in(sweep)};
}

/// By the chord from its start, since the centre of a flat arc is too far off to compute with.
Curve Curve::bulged(const Point& from, const Point& to, double bulge) {
  const double half_angle = 2 * std::atan(bulge);
  const Point chord = to - from;
  return {[=](double place) {
            const double turn = (place - 1) * half_angle;
            const Point turned = (chord * std::cos(turn)) + (Point{-chord.y, chord.x, 0} * std::sin(turn));
            return from + (turned * (std::sin(place * half_angle) / std::sin(half_angle)));
          },
          bends_in(2 * half_angle)};
}

/// Each step takes the point's foot on a short chord, which is Gauss and Newton's method.
Foot Curve::foot_of(const Point& point, double from, double to) const {
  constexpr int steps = 8;
  const double half_chord = 1e-3 * (to - from);
  double place = 0.5 * (from + to);
  for (int step = 0; step < steps; ++step) {
    const double before = std::max(place - half_chord, from);
    const double after = std::min(place + half_chord, to);
    const Point speed = (at(after) - at(before)) * (1 / (after - before));
    const double move = (point - at(place)).dot(speed) / speed.dot(speed);
    place = std::isnan(move) ? place : std::clamp(place + move, from, to);
  }
  return {place, (point - at(place)).norm()};
}

double Curve::turning() const { return turns_along(*this, 0, 1).back(); }

std::vector<double> Curve::cuts(double from, double to, double angle) const {
  constexpr double slack = 1e-3;  // so that rounding adds no piece to an arc of just so many angles
  const std::vector<double> turns = turns_along(*this, from, to);
  const auto pieces = static_cast<int>(std::ceil((turns.back() / angle) - slack));
  std::vector<double> places;
  for (int piece = 1; piece < pieces; ++piece) {
    const double turn = turns.back() * piece / pieces;
    const auto after = std::ranges::lower_bound(turns, turn);
    const double index = static_cast<double>(after - turns.begin()) - ((*after - turn) / (*after - after[-1]));
    places.push_back(std::lerp(from, to, index / static_cast<double>(turns.size() - 1)));
  }
  return places;
}

}  // namespace snapsweep::drawings
