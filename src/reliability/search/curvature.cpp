#include <algorithm>
#include <cmath>
#include <numbers>

#include "src/base/cholesky.hpp"
#include "src/design/probability.hpp"
#include "src/reliability/search/design_point.hpp"

namespace snapsweep::reliability {

namespace {

/// As wide as the part of the surface that matters, which also rides over noise.
constexpr double probe_width = 0.75;

/// With more inputs, the mixed terms would take too many analyses.
constexpr std::size_t most_mixed = 64;

/// By a reflection that takes the direction to the last axis.
Points tangents_of(const Point& direction) {
  const std::size_t size = direction.size();
  const Point mirror = direction + (std::copysign(1.0, direction[size - 1]) * unit_vector(size - 1, size));
  Points tangents;
  for (std::size_t axis = 0; axis + 1 < size; ++axis) {
    tangents.emplace_back(unit_vector(axis, size) - (2 * mirror[axis] / dot(mirror, mirror) * mirror));
  }
  return tangents;
}

/// The second derivatives of the surface at one design point, from probes along its tangents and their diagonals.
class Paraboloid {
public:
  /// Adds its probes to `probes`.
  Paraboloid(const DesignPoint& point, Points& probes) : point_(point), first_(probes.size()) {
    const Points tangents = tangents_of(point.direction);
    probes.push_back(point.place());
    for (std::size_t row = 0; row < tangents.size(); ++row) {
      for (std::size_t column = tangents.size() > most_mixed ? row : 0; column <= row; ++column) {
        const Point way = tangents[row] + tangents[column];
        terms_.emplace_back(row, column);
        for (const double side : {probe_width, -probe_width}) {
          probes.emplace_back(point.place() + (side / length(way) * way));
        }
      }
    }
  }

  /// Positive where the surface bends into the half-space.
  SquareMatrix curvatures(const Points& probes, const std::vector<double>& margins, const DesignPoints& all) const {
    SquareMatrix curvatures(point_.direction.size() - 1);
    for (std::size_t term = 0; term < terms_.size(); ++term) {
      double sum = 0;
      int count = 0;
      for (const std::size_t probe : {first_ + 1 + (2 * term), first_ + 2 + (2 * term)}) {
        if (std::isfinite(margins[probe]) && !belongs_to_another(probes[probe], all)) {
          sum += margins[probe] - margins[first_];
          ++count;
        }
      }
      curvatures(terms_[term].first, terms_[term].second) =
          2 * sum / (std::max(count, 1) * point_.slope * probe_width * probe_width);
    }
    for (const auto& [row, column] : terms_) {
      curvatures(row, column) -= row == column ? 0 : 0.5 * (curvatures(row, row) + curvatures(column, column));
    }
    return curvatures;
  }

private:
  /// Past a ridge, the surface is that of another design point.
  bool belongs_to_another(const Point& probe, const DesignPoints& all) const {
    return std::ranges::any_of(all, [&](const DesignPoint& other) {
      return &other != &point_ && other.mode == point_.mode && other.covers(probe);
    });
  }

  const DesignPoint& point_;
  std::size_t first_;
  std::vector<std::pair<std::size_t, std::size_t>> terms_;  ///< of the lower triangle
};

/// NaN if there is none. The formula is for the side that lacks the origin.
double corrected_index(double index, const SquareMatrix& curvatures) {
  const double side = std::copysign(1.0, index);
  const double tail = normal_cdf(-std::abs(index));
  const double hazard = std::exp(-0.5 * index * index) / (std::sqrt(2 * std::numbers::pi) * tail);
  SquareMatrix matrix(curvatures.size(), 1);
  for (std::size_t row = 0; row < matrix.size(); ++row) {
    for (std::size_t column = 0; column <= row; ++column) {
      matrix(row, column) += side * hazard * curvatures(row, column);
    }
  }
  const Cholesky factors(matrix);
  double corrected = tail;
  // The formula has a pole where the surface curves like the sphere through the design point.
  bool is_clear_of_pole = true;
  for (std::size_t axis = 0; axis < matrix.size(); ++axis) {
    corrected /= factors.factor()(axis, axis);
    is_clear_of_pole = is_clear_of_pole && factors.factor()(axis, axis) > 0.45;
  }
  return is_clear_of_pole && between(0, 1).holds(corrected) ? -side * normal_quantile(corrected) : not_given;
}

}  // namespace

void correct_for_curvature(DesignPoints& points, const LimitState& state) {
  const DesignPoints flat = points;
  Points probes;
  std::vector<Paraboloid> surfaces;
  for (const DesignPoint& point : flat) {
    surfaces.emplace_back(point, probes);
  }
  const std::vector<double> margins = state.margins(probes);
  for (std::size_t index = 0; index < points.size(); ++index) {
    std::vector<double> of_mode(probes.size());
    for (std::size_t probe = 0; probe < probes.size(); ++probe) {
      of_mode[probe] = margins[(probe * state.modes) + flat[index].mode];
    }
    const double corrected = corrected_index(flat[index].index, surfaces[index].curvatures(probes, of_mode, flat));
    points[index].index = std::isnan(corrected) ? flat[index].index : corrected;
  }
}

}  // namespace snapsweep::reliability
