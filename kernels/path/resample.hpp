// From the solver's knots to the points of the output.
#pragma once

#include <cstddef>

#include "kernels/path/record.hpp"

namespace snapsweep::kernels {

/// The output of one case: each column in turn, `room` points long.
struct PathOutput {
  float* values;
  int room;
  const double* deflections = nullptr;  ///< of the points, if they are given

  SNAPSWEEP_SCALAR void set(PathColumn column, int point, double value) const {
    values[(static_cast<std::ptrdiff_t>(column) * room) + point] = static_cast<float>(value);
  }

  SNAPSWEEP_SCALAR void put(int point, const Observables<double>& value, double stable,
                            const PathSettings& units) const {
    set(PathColumn::load, point, value.load * units.load_unit);
    set(PathColumn::deflection, point, value.deflection * units.length_unit);
    set(PathColumn::force, point, value.force * units.force_unit);
    set(PathColumn::movement, point, value.movement * units.length_unit);
    set(PathColumn::stable, point, stable);
  }
};

/// Finds where a path first reaches each of some deflections. That is quickest if they rise.
class FirstReach {
public:
  SNAPSWEEP_SCALAR FirstReach(const Knot* knots, int count) : knots_(knots), count_(count) {}

  /// Its values are NaN if the path never gets there. Within a jump, they are those that set it off.
  SNAPSWEEP_SCALAR Knot at(double deflection) {
    constexpr double rounding = 1e-7;  // so that the end counts, even as single precision gives it
    const double sense = deflection < 0 ? -1 : 1;
    next_ = deflection * last_ > 0 && abs(deflection) >= abs(last_) ? next_ : 1;
    last_ = deflection;
    while (next_ < count_ && sense * knots_[next_].value.deflection < (1 - rounding) * abs(deflection)) {
      ++next_;
    }
    if (next_ >= count_) {
      return {.value = {no_value, no_value, no_value, no_value}};
    }
    const Segment segment(knots_[next_ - 1], knots_[next_]);
    const bool is_start = knots_[next_].joint == Joint::jump || deflection == knots_[next_ - 1].value.deflection;
    return is_start ? knots_[next_ - 1] : segment.at(segment.deflection().solve(deflection));
  }

private:
  const Knot* knots_;
  int count_;
  int next_ = 1;
  double last_ = 0;
};

/// Points are even in deflection or, on a path whose deflection turns back, in the length of the
/// curve. Each sharp knot takes the place of the point nearest to it.
class Resampler {
public:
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
    for (int point = points; point < output.room; ++point) {
      output.put(point, {no_value, no_value, no_value, no_value}, no_value, settings_);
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
    output.put(point, {cubics_.load.at(t), cubics_.deflection.at(t), cubics_.force.at(t), cubics_.movement.at(t)},
               to.stable ? 1 : 0, settings_);
  }

  SNAPSWEEP_SCALAR void put(const PathOutput& output, int point, const Knot& knot) const {
    output.put(point, knot.value, knot.stable ? 1 : 0, settings_);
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

SNAPSWEEP_SCALAR void write_path(const PathSettings& settings, const Knot* knots, int count, const PathOutput& output) {
  if (output.deflections == nullptr) {
    Resampler(settings, knots, count).write(output);
    return;
  }
  FirstReach reach(knots, count);
  for (int point = 0; point < output.room; ++point) {
    const Knot knot = reach.at(output.deflections[point] / settings.length_unit);
    output.put(point, knot.value, std::isnan(knot.value.load) ? no_value : static_cast<double>(knot.stable), settings);
    output.set(PathColumn::deflection, point, output.deflections[point]);
  }
}

}  // namespace snapsweep::kernels
