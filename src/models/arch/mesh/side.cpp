#include "src/models/arch/mesh/side.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep::arch {

namespace {

/// With halves, a hinge would stand for three times the length that it should. This share makes the sum over
/// the nodes the trapezoid rule in the measure, with Euler and Maclaurin's correction at its ends.
/// `middle` is how far along the bar the middle of its measure lies.
double inner_share(double middle) { return 0.5 + ((4.0 / 3) * (middle - 0.5)); }

}  // namespace

void Side::add_hinge(double distance) { hinges_.insert(std::ranges::upper_bound(hinges_, distance), distance); }

void Side::add_corner(double distance) { corners_.insert(std::ranges::upper_bound(corners_, distance), distance); }

std::vector<Division> Side::divide(int bars) const {
  if (bars < least_bars()) {
    return divide_length(bars);
  }
  std::vector<Division> nodes = divide_length(bars - static_cast<int>(kinks_.size()));
  for (const Division& kink : kinks_) {
    nodes.insert(std::ranges::upper_bound(nodes, kink.end, {}, &Division::end), kink);
  }
  return nodes;
}

std::vector<Division> Side::divide_length(int bars) const {
  const double start = measure(0);
  const double per_measure = bars / (measure(corners_.back()) - start);
  std::vector<Division> nodes;
  nodes.reserve(static_cast<std::size_t>(bars) + kinks_.size());
  for (std::size_t corner = 1; corner < corners_.size(); ++corner) {
    const double from = measure(corners_[corner - 1]);
    const double to = measure(corners_[corner]);
    const auto done = static_cast<int>(nodes.size());
    // Off a half, so that rounding treats the two sides of a symmetric arch alike.
    const auto due = static_cast<int>(((to - start) * per_measure) + 0.5001);
    const int count = std::clamp(due, done + 1, bars - static_cast<int>(corners_.size() - 1 - corner)) - done;
    const double step = (to - from) / count;
    for (int node = 1; node <= count; ++node) {
      const double inner = nodes.empty() ? 0 : nodes.back().end;
      const double middle = distance_at(from + ((node - 0.5) * step));
      const double outer = node < count ? distance_at(from + (node * step)) : corners_[corner];
      nodes.push_back({outer, inner_share((middle - inner) / (outer - inner))});
    }
  }
  return nodes;
}

double Side::measure_from_hinge(double offset) const {
  return std::copysign(std::sqrt(std::abs(offset) + bluntness_) - std::sqrt(bluntness_), offset);
}

double Side::gap_measure(std::size_t hinge) const {
  return 2 * measure_from_hinge(0.5 * (hinges_[hinge + 1] - hinges_[hinge]));
}

/// Bars are equal in this measure, which is 0 at the first hinge.
double Side::measure(double distance) const {
  if (hinges_.empty()) {
    return distance;
  }
  double sum = 0;
  std::size_t hinge = 0;
  for (; hinge + 1 < hinges_.size() && 2 * distance > hinges_[hinge] + hinges_[hinge + 1]; ++hinge) {
    sum += gap_measure(hinge);
  }
  return sum + measure_from_hinge(distance - hinges_[hinge]);
}

double Side::distance_at(double measure) const {
  if (hinges_.empty()) {
    return measure;
  }
  std::size_t hinge = 0;
  for (; hinge + 1 < hinges_.size() && 2 * measure > gap_measure(hinge); ++hinge) {
    measure -= gap_measure(hinge);
  }
  return hinges_[hinge] + (measure * (std::abs(measure) + (2 * std::sqrt(bluntness_))));
}

}  // namespace snapsweep::arch
