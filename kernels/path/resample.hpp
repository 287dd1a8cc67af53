// From the solver's knots to the points of the output.
#pragma once

#include <cstddef>
#include <utility>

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
      sharp_count_ += knots_[knot].sharp && knot + 1 < count ? 1 : 0;
    }
    for (int knot = 1; knot < count && !forward_; ++knot) {
      largest_load_ = max(largest_load_, abs(knots_[knot].value.load));
    }
    for (int knot = 1; knot < count; ++knot) {
      spacing_ += length(knot);
    }
    spacing_ /= points_ - 1;
  }

  template <class Team>
  SNAPSWEEP_SCALAR void write(const PathOutput& output, const Team& team) {
    team.each(output.room, [&](int point) SNAPSWEEP_INLINE {
      if (point >= points_) {
        output.put(point, {no_value, no_value, no_value, no_value}, no_value, settings_);
      } else if (point == 0 || point + 1 == points_) {
        put(output, point, knots_[point == 0 ? 0 : count_ - 1]);
      } else {
        put_between(output, point);
      }
    });
    team.lead([&]() SNAPSWEEP_INLINE { put_sharp_knots(output); });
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

  /// Each leaves room for those that follow.
  SNAPSWEEP_SCALAR void put_sharp_knots(const PathOutput& output) const {
    Cursor cursor;
    for (int left = sharp_count_, point = 1; left > 0 && point + 1 < points_;) {
      advance(cursor);
      if (knots_[cursor.knot].sharp) {
        const double nearest = min(points_ - 1 - left--, (cursor.distance / spacing_) + 0.5);
        point = static_cast<int>(max(point, nearest));
        put(output, point++, knots_[cursor.knot]);
      }
    }
  }

  /// That is quickest if the points rise.
  SNAPSWEEP_SCALAR void put_between(const PathOutput& output, int point) {
    const double distance = point * spacing_;
    if (point < std::exchange(last_point_, point)) {
      even_ = {};
    }
    if (even_.knot == 0 || even_.distance < distance) {
      while (even_.knot == 0 || (even_.knot + 1 < count_ && even_.distance < distance)) {
        advance(even_);
      }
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
  int points_ = count_ < 2 ? 0 : settings_.points;
  int sharp_count_ = 0;
  int last_point_ = 0;
  bool forward_ = true;
  double largest_load_ = 0;
  double spacing_ = 0;
  Cursor even_;
  Observables<Cubic> cubics_{};  ///< of the segment that ends there
};

template <class Team>
SNAPSWEEP_SCALAR void write_path(const PathSettings& settings, const Knot* knots, int count, const PathOutput& output,
                                 const Team& team) {
  if (output.deflections == nullptr) {
    Resampler(settings, knots, output.room > 0 ? count : 0).write(output, team);
    return;
  }
  FirstReach reach(knots, count);
  team.each(output.room, [&](int point) SNAPSWEEP_INLINE {
    const Knot knot = reach.at(output.deflections[point] / settings.length_unit);
    output.put(point, knot.value, std::isnan(knot.value.load) ? no_value : static_cast<double>(knot.stable), settings);
    output.set(PathColumn::deflection, point, output.deflections[point]);
  });
}

}  // namespace snapsweep::kernels
