// The elastic line of a record, clear of its toe and its knee.
#pragma once

#include <optional>

#include "src/records/readings.hpp"

namespace snapsweep::records {

struct StraightPart {
  std::size_t first = 0;  ///< reading
  std::size_t end = 0;
  double modulus = 0;
  double origin = 0;  ///< the strain at which the line has no stress
  double error = 0;   ///< the standard error of the modulus, over it
  double knee_stress = 0;
  bool follows_stiff_start = false;

  double plastic_strain(const Reading& reading) const { return reading.strain - origin - (reading.stress / modulus); }
};

/// `noise` is that of one row's stress.
StraightPart find_straight_part(std::span<const Reading> readings, double noise);

/// The same, if the gauge lags at first, so that the record starts steeper than its elastic line.
std::optional<StraightPart> line_after_stiff_start(std::span<const Reading> readings, double noise);

}  // namespace snapsweep::records
