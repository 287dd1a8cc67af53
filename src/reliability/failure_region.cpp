// One search finds one design point. Scouts then look along rays, just short of the half-spaces that are known. Where
// one of them fails, something has been missed, and the border on its ray is the start of another search.
#include "src/reliability/failure_region.hpp"

#include <algorithm>
#include <cmath>

#include "src/design/probability.hpp"
#include "src/reliability/search/design_point.hpp"

namespace snapsweep::reliability {

namespace {

/// A border this near a half-space is that half-space's own.
constexpr double cover_margin = 0.03;

/// Safe at `inner`, and not at `outer`.
struct Ray {
  Point direction;
  double probed;  ///< where the scout stood
  double inner = 0;
  double outer = probed;
  double outer_margin = not_given;
  bool searched = false;

  Point border() const { return inner * direction; }
  double missed_probability() const { return normal_cdf(-outer) - normal_cdf(-probed); }
};

/// Both ways along each axis, and others that are evenly scattered.
Points directions_all_round(std::size_t dimensions) {
  const std::int64_t scattered =
      dimensions == 1 ? 0 : 8 * static_cast<std::int64_t>(std::min<std::size_t>(dimensions, 6));
  const Sampler sampler(SamplingMethod::sobol, 0, scattered, dimensions);
  Points directions;
  for (std::size_t index = 0; index < dimensions + static_cast<std::size_t>(scattered); ++index) {
    const Point point = index < dimensions
                            ? unit_vector(index, dimensions)
                            : normal_point(sampler, static_cast<std::int64_t>(index - dimensions), dimensions);
    directions.emplace_back(point / length(point));
    directions.emplace_back(-point / length(point));
  }
  return directions;
}

/// An input that is as bad of either sign gives such a design point.
Points mirror_images(std::span<const DesignPoint> points) {
  Points images;
  for (const DesignPoint& point : points) {
    images.emplace_back(-point.direction);
    for (std::size_t axis = 0; axis < point.direction.size(); ++axis) {
      if (std::abs(point.direction[axis]) > 0.07) {
        images.push_back(point.direction);
        images.back()[axis] *= -1;
      }
    }
  }
  return images;
}

class Exploration {
public:
  Exploration(Margins margins, std::size_t dimensions) : margins_(std::move(margins)), dimensions_(dimensions) {}

  FailureRegion run() {
    // Off the origin, which may lie on a ridge between two mirrored regions.
    Point start(dimensions_);
    for (std::size_t axis = 0; axis < dimensions_; ++axis) {
      start[axis] = axis % 2 == 0 ? 0.2 : -0.2;
    }
    const bool origin_fails = margins_({Point(0.0, dimensions_)}).front() < 0;
    points_ = search_from({start}, margins_, {});
    if (origin_fails) {
      return {points_, {}, true};
    }
    std::erase_if(points_, faces_origin);
    for (const double radius : {2.0, 4.0, 8.0}) {
      if (points_.empty() && rays_.empty()) {
        scout(directions_all_round(dimensions_), radius);
      }
    }
    constexpr std::size_t most_points = 24;
    while (points_.size() < most_points) {
      scout_round_new_points();
      if (!search_from_borders()) {
        break;
      }
    }
    return {points_, outliers(), false};
  }

private:
  /// As on the far side of a band of failure.
  static bool faces_origin(const DesignPoint& point) { return point.index < -cover_margin; }

  /// A design point that adds 1% shows within this radius over a wide angle.
  double reach() const {
    const double nearest = std::ranges::min(points_, {}, &DesignPoint::index).index;
    return std::sqrt((nearest * nearest) + (2 * std::log(100.0))) + 1;
  }

  void scout_round_new_points() {
    if (points_.size() == mirrored_) {
      return;
    }
    Points directions = mirror_images(std::span(points_).subspan(mirrored_));
    mirrored_ = points_.size();
    if (std::abs(reach() - scouted_radius_) > 0.2 * reach()) {
      scouted_radius_ = reach();
      std::ranges::move(directions_all_round(dimensions_), std::back_inserter(directions));
    }
    scout(directions, reach());
  }

  void scout(const Points& directions, double radius) {
    std::vector<Ray> rays;
    Points places;
    for (const Point& direction : directions) {
      double distance = radius;
      for (const DesignPoint& point : points_) {
        if (point.covers(distance * direction, 2 * cover_margin)) {
          distance =
              point.index > 2 * cover_margin ? (point.index - (2 * cover_margin)) / dot(point.direction, direction) : 0;
        }
      }
      rays.push_back({direction, distance});
      places.emplace_back(distance * direction);
    }
    const std::vector<double> found = margins_(places);
    for (std::size_t ray = 0; ray < rays.size(); ++ray) {
      rays[ray].outer_margin = found[ray];
    }
    std::erase_if(rays, [](const Ray& ray) { return ray.outer_margin >= 0; });
    narrow(rays);
    std::ranges::move(rays, std::back_inserter(rays_));
    std::ranges::stable_sort(rays_, std::greater(), &Ray::missed_probability);
  }

  void narrow(std::vector<Ray>& rays) const {
    constexpr int halvings = 6;
    for (int halving = 0; halving < halvings && !rays.empty(); ++halving) {
      Points middles;
      for (const Ray& ray : rays) {
        middles.emplace_back(0.5 * (ray.inner + ray.outer) * ray.direction);
      }
      const std::vector<double> found = margins_(middles);
      for (std::size_t index = 0; index < rays.size(); ++index) {
        Ray& ray = rays[index];
        (found[index] >= 0 ? ray.inner : ray.outer) = 0.5 * (ray.inner + ray.outer);
        ray.outer_margin = found[index] >= 0 ? ray.outer_margin : found[index];
      }
    }
  }

  bool is_explained(const Ray& ray) const { return any_covers(points_, ray.outer * ray.direction, cover_margin); }

  /// Returns whether a new design point was found.
  bool search_from_borders() {
    constexpr std::size_t most_starts = 6;
    Points starts;
    for (Ray& ray : rays_) {
      const auto is_beside = [&ray](const Point& start) { return dot(start, ray.direction) > 0.9 * length(start); };
      if (!ray.searched && std::isfinite(ray.outer_margin) && !is_explained(ray) && starts.size() < most_starts &&
          std::ranges::none_of(starts, is_beside)) {
        ray.searched = true;
        starts.push_back(ray.border());
      }
    }
    DesignPoints found = starts.empty() ? DesignPoints() : search_from(starts, margins_, points_);
    std::erase_if(found, faces_origin);
    std::ranges::copy(found, std::back_inserter(points_));
    return !found.empty();
  }

  Points outliers() const {
    constexpr std::size_t most_outliers = 48;
    Points places;
    for (const Ray& ray : rays_) {
      if (!is_explained(ray) && places.size() < most_outliers) {
        places.emplace_back(ray.outer * ray.direction);
      }
    }
    return places;
  }

  Margins margins_;
  std::size_t dimensions_;
  DesignPoints points_;
  std::vector<Ray> rays_;  ///< that have missed most come first
  std::size_t mirrored_ = 0;
  double scouted_radius_ = 0;
};

}  // namespace

FailureRegion find_failure_region(const LimitState& state) {
  FailureRegion region;
  for (std::size_t mode = 0; mode < state.modes; ++mode) {
    FailureRegion part = Exploration(state.of_mode(mode), state.dimensions).run();
    for (DesignPoint& point : part.points) {
      point.mode = mode;
      region.points.push_back(std::move(point));
    }
    std::ranges::move(part.outliers, std::back_inserter(region.outliers));
    region.origin_fails = region.origin_fails || part.origin_fails;
  }
  return region;
}

void describe_design_points(const FailureRegion& region, Estimate& estimate) {
  const DesignPoints points = those_that_matter(region.points);
  estimate.design_points = static_cast<double>(points.size());
  if (!points.empty()) {
    estimate.design_point = points.front().place();
    estimate.direction = points.front().direction;
  }
}

}  // namespace snapsweep::reliability
