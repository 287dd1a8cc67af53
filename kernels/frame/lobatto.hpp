// Where the sections of a beam lie, and how its axis deflects between them. A place runs from 0 to 1 along the beam.
#pragma once

#include "kernels/core/value.hpp"

namespace snapsweep::kernels::frame::lobatto {

inline constexpr int sections = 5;
/// The shapes in which the axis can leave its chord. The curvature at an end turns only that end, as a hinge does.
inline constexpr int waves = sections - 2;

SNAPSWEEP_KERNEL constexpr double place(int section) {
  constexpr double inner = 0.17267316464601143;  // (1 - sqrt(3/7)) / 2
  const int from_end = section < 2 ? section : sections - 1 - section;
  const double distance = from_end == 1 ? inner : 0.25 * from_end;
  return section < 2 ? distance : 1 - distance;
}

/// The share of the length that a section stands for.
SNAPSWEEP_KERNEL constexpr double weight(int section) {
  if (section == 2) {
    return 16.0 / 45;
  }
  return section % 2 == 1 ? 49.0 / 180 : 1.0 / 20;
}

/// The deflection over the length. The slopes of these shapes are orthogonal, and each has a mean square of 1.
SNAPSWEEP_KERNEL constexpr double wave(int which, double at) {
  const double hump = at * (1 - at);
  if (which == 0) {
    return 1.7320508075688772 * hump;
  }
  return which == 1 ? 2.23606797749979 * hump * (1 - (2 * at)) : 2.6457513110645907 * hump * (1 - (5 * hump));
}

/// How much of a wave a section's curvature, times the beam's length, makes.
SNAPSWEEP_KERNEL constexpr double wave_by(int which, int section) {
  return -weight(section) * wave(which, place(section));
}

/// The stiffness that a unit tension gives two sections' curvatures, in a beam of unit length.
SNAPSWEEP_KERNEL constexpr double coupling(int one, int other) {
  return (wave_by(0, one) * wave_by(0, other)) + (wave_by(1, one) * wave_by(1, other)) +
         (wave_by(2, one) * wave_by(2, other));
}

}  // namespace snapsweep::kernels::frame::lobatto
