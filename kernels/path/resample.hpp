// From the solver's knots to the evenly spaced points of the output.
#pragma once

#include <cstddef>

#include "kernels/path/record.hpp"

namespace snapsweep::kernels {

/// The output of one case: each column in turn, `room` points long.
struct PathOutput {
  float* values;
  int room;

  SNAPSWEEP_SCALAR void set(PathColumn column, int point, double value) const {
    values[(static_cast<std::ptrdiff_t>(column) * room) + point] = static_cast<float>(value);
  }
};

/// Points are even in deflection or, on a path whose deflection turns back, in the length of the
/// curve. Each sharp knot takes the place of the point nearest to it.
class Resampler {
public:
  SNAPSWEEP_SCALAR explicit Resampler(const PathRecord& path)
      : Resampler(path.settings(), path.knots(), path.count()) {}

  SNAPSWEEP_SCALAR Resampler(const PathSettings& settings, const Knot* knots, int count)
      : settings_(settings), knots_(knots), count_(count) {
    for (int knot = 1; knot < count; ++knot) {
      forward_ = forward_ && (knots_[knot].joint == Joint::jump || travel(knot) >= 0);
      largest_load_ = max(largest_load_, abs(knots_[knot].value.load));
    }
    for (int knot = 1; knot < count; ++knot) {
      total_ += length(knot);
      sharp_left_ += knots_[knot].sharp && knot + 1 < count ? 1 : 0;
    }
  }

  SNAPSWEEP_SCALAR void write(const PathOutput& output) {
    const int points = count_ < 2 ? 0 : settings_.points;
    if (points > 0) {
      put(output, 0, knots_[0]);
      const double spacing = total_ / (points - 1);
      for (int point = 1; point + 1 < points; ++point) {
        const bool crowded = sharp_left_ >= points - 1 - point;
        if (sharp_is_due(crowded ? unbounded : (point + 0.5) * spacing)) {
          put(output, point, take_sharp());
        } else {
          put_between(output, point, point * spacing);
        }
      }
      put(output, points - 1, knots_[count_ - 1]);
    }
    for (int column = 0; column < path_columns; ++column) {
      for (int point = points; point < output.room; ++point) {
        output.set(static_cast<PathColumn>(column), point, no_value);
      }
    }
  }

private:
  /// A knot, and the distance along the path to it.
  struct Cursor {
    int knot = 0;
    double distance = 0;
  };

  SNAPSWEEP_SCALAR double travel(int knot) const {
    return knots_[knot].value.deflection - knots_[knot - 1].value.deflection;
  }

  /// Of the segment that ends at `knot`.
  SNAPSWEEP_SCALAR double length(int knot) const {
    if (forward_) {
      return max(travel(knot), 0.0);
    }
    const double rise = knots_[knot].value.load - knots_[knot - 1].value.load;
    return knots_[knot].joint == Joint::jump
               ? 0
               : sqrt(square(travel(knot) / settings_.height) + square(rise / largest_load_));
  }

  SNAPSWEEP_SCALAR void advance(Cursor& cursor) const { cursor.distance += length(++cursor.knot); }

  SNAPSWEEP_SCALAR bool sharp_is_due(double before) {
    while (sharp_left_ > 0 && (sharp_.knot <= taken_ || !knots_[sharp_.knot].sharp)) {
      advance(sharp_);
    }
    return sharp_left_ > 0 && sharp_.distance < before;
  }

  SNAPSWEEP_SCALAR const Knot& take_sharp() {
    --sharp_left_;
    taken_ = sharp_.knot;
    return knots_[taken_];
  }

  SNAPSWEEP_SCALAR void put_between(const PathOutput& output, int point, double distance) {
    while (even_.knot + 1 < count_ && even_.distance < distance) {
      advance(even_);
      const Segment segment(knots_[even_.knot - 1], knots_[even_.knot]);
      cubics_ = {segment.load(), segment.deflection(), segment.force(), segment.movement()};
    }
    const Knot& to = knots_[even_.knot];
    if (to.joint == Joint::jump) {
      put(output, point, to);  // nothing inside a jump is in equilibrium
      return;
    }
    const double short_of_end = even_.distance - distance;
    const double t = forward_ ? cubics_.deflection.solve(to.value.deflection - short_of_end)
                              : 1 - (short_of_end / length(even_.knot));
    put(output, point, {cubics_.load.at(t), cubics_.deflection.at(t), cubics_.force.at(t), cubics_.movement.at(t)},
        to.stable);
  }

  SNAPSWEEP_SCALAR void put(const PathOutput& output, int point, const Knot& knot) const {
    put(output, point, knot.value, knot.stable);
  }

  SNAPSWEEP_SCALAR void put(const PathOutput& output, int point, const Observables<double>& value, bool stable) const {
    output.set(PathColumn::load, point, value.load * settings_.load_unit);
    output.set(PathColumn::deflection, point, value.deflection * settings_.length_unit);
    output.set(PathColumn::force, point, value.force * settings_.force_unit);
    output.set(PathColumn::movement, point, value.movement * settings_.length_unit);
    output.set(PathColumn::stable, point, stable ? 1 : 0);
  }

  const PathSettings& settings_;
  const Knot* knots_;
  int count_;
  double largest_load_ = 0;
  bool forward_ = true;
  double total_ = 0;
  int sharp_left_ = 0;
  int taken_ = 0;  ///< the last sharp knot written
  Cursor even_;
  Observables<Cubic> cubics_{};  ///< of the segment that ends there
  Cursor sharp_;
};

}  // namespace snapsweep::kernels
