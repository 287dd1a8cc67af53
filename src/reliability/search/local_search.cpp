// Hasofer, Lind, Rackwitz and Fiessler's iteration, with a line search on a merit function.
#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "src/reliability/search/design_point.hpp"

namespace snapsweep::reliability {

namespace {

/// One search. It asks for points, and is given their margins.
class Search {
public:
  Search(Point start, double margin) : point_(std::move(start)), direction_(0.0, point_.size()), margin_(margin) {}

  const Point& point() const { return point_; }
  bool running() const { return running_; }
  void abandon() {
    running_ = false;
    slope_ = not_given;
  }

  Points probes() const {
    Points probes(2 * point_.size(), point_);
    for (std::size_t probe = 0; probe < probes.size(); ++probe) {
      probes[probe][probe / 2] += probe % 2 == 0 ? width : -width;
    }
    return probes;
  }

  void linearise(std::span<const double> at_probes) {
    for (std::size_t axis = 0; axis < point_.size(); ++axis) {
      const double ahead = (margin_ - at_probes[2 * axis]) / width;
      const double behind = (at_probes[(2 * axis) + 1] - margin_) / width;
      const double one_sided = std::isfinite(ahead) ? ahead : behind;
      direction_[axis] = std::isfinite(ahead + behind) ? 0.5 * (ahead + behind) : one_sided;
    }
    slope_ = length(direction_);
    direction_ /= slope_;
    constexpr int most_iterations = 40;
    const bool has_arrived = gap() < 1e-4 && skew() < 2e-3;
    running_ = positive.holds(slope_) && !has_arrived && ++iterations_ < most_iterations;
  }

  /// On the way to the design point of the tangent plane.
  Points trials() const {
    Points trials;
    for (const double share : shares) {
      trials.emplace_back(point_ + (share * ((aim() * direction_) - point_)));
    }
    return trials;
  }

  void advance(std::span<const double> at_trials) {
    const double weight = ((2 * std::max(length(point_), std::abs(aim()))) + 0.1) / slope_;
    const auto merit = [weight](const Point& point, double margin) {
      return (0.5 * dot(point, point)) + (weight * std::abs(margin));
    };
    const Points places = trials();
    running_ = false;
    for (std::size_t trial = 0; trial < places.size(); ++trial) {
      if (merit(places[trial], at_trials[trial]) < merit(point_, margin_)) {
        point_ = places[trial];
        margin_ = at_trials[trial];
        running_ = true;
      }
    }
  }

  std::optional<DesignPoint> result() const {
    if (!positive.holds(slope_) || !(gap() < 0.02)) {
      return std::nullopt;
    }
    if (skew() < 0.05) {
      return DesignPoint{direction_, index(), slope_};
    }
    // At a corner or in noise the gradient says little, but the point is still the nearest that was found.
    const double distance = std::copysign(length(point_), index());
    return DesignPoint{point_ / distance, distance, slope_};
  }

private:
  /// Wide, because a located load is only piecewise smooth in its last digits.
  static constexpr double width = 0.1;
  static constexpr std::array shares{1.0, 0.5, 0.25, 0.1, 0.03, 0.01};

  /// Of the tangent plane.
  double index() const { return dot(direction_, point_) + (margin_ / slope_); }
  double aim() const {
    constexpr double furthest = 37;  // the normal tail ends here in double precision
    return std::clamp(index(), -furthest, furthest);
  }
  double gap() const { return std::abs(margin_ / slope_); }
  /// The index is off by about half its square, relatively.
  double skew() const {
    return length(point_ - (dot(direction_, point_) * direction_)) / std::max(1.0, std::abs(index()));
  }

  Point point_;
  Point direction_;
  double margin_;
  double slope_ = not_given;
  int iterations_ = 0;
  bool running_ = std::isfinite(margin_);
};

/// One batch for all the searches that still run.
void take_turn(std::vector<Search>& searches, const Margins& margins, Points (Search::*ask)() const,
               void (Search::*take)(std::span<const double>)) {
  Points points;
  std::size_t askers = 0;
  for (const Search& search : searches) {
    if (search.running()) {
      std::ranges::move((search.*ask)(), std::back_inserter(points));
      ++askers;
    }
  }
  const std::vector<double> found = askers > 0 ? margins(points) : std::vector<double>();
  std::span<const double> rest = found;
  for (Search& search : searches) {
    if (search.running()) {
      (search.*take)(rest.first(found.size() / askers));
      rest = rest.subspan(found.size() / askers);
    }
  }
}

/// Noise scatters the ends of searches by less than this.
bool are_alike(const Point& a, const Point& b) { return length(a - b) < 0.15 * std::max(length(a), 1.0); }

bool is_among(const DesignPoints& points, const Point& place) {
  return std::ranges::any_of(points, [&place](const DesignPoint& point) { return are_alike(point.place(), place); });
}

}  // namespace

DesignPoints search_from(const Points& starts, const Margins& margins, const DesignPoints& known) {
  const std::vector<double> at_starts = margins(starts);
  std::vector<Search> searches;
  for (std::size_t start = 0; start < starts.size(); ++start) {
    searches.emplace_back(starts[start], at_starts[start]);
  }
  while (std::ranges::any_of(searches, &Search::running)) {
    take_turn(searches, margins, &Search::probes, &Search::linearise);
    take_turn(searches, margins, &Search::trials, &Search::advance);
    for (auto search = searches.begin(); search != searches.end(); ++search) {
      const auto leads = [&search](const Search& other) {
        return other.running() && are_alike(other.point(), search->point());
      };
      if (is_among(known, search->point()) || (search->running() && std::any_of(searches.begin(), search, leads))) {
        search->abandon();
      }
    }
  }
  DesignPoints found;
  for (const Search& search : searches) {
    if (const std::optional<DesignPoint> point = search.result();
        point && !is_among(found, point->place()) && !is_among(known, point->place())) {
      found.push_back(*point);
    }
  }
  return found;
}

}  // namespace snapsweep::reliability
