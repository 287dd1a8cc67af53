// From a record's rows to those of one steady loading, and from those to a few thousand means.
#pragma once

#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <vector>

#include "src/study/keys/record.hpp"

namespace snapsweep::records {

/// Why a record gives no curve.
class Unreadable : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// The mean of some neighbouring rows.
struct Reading {
  double strain;
  double stress;
  double rows;
};

/// The standard deviation of one row's `value`, from how far each lies off the line through its neighbours.
double noise_of(std::span<const RecordRow> rows, double RecordRow::* value);

struct SteadyLoading {
  std::vector<RecordRow> rows;
  double highest_without_gauge = 0;  ///< stress
};

/// Without lone spikes, loops of unloading, and the rows after the strain gauge came off. `left_out` is told of each.
SteadyLoading steady_loading(std::span<const RecordRow> rows, double noise, std::vector<std::string>& left_out);

/// From where the load starts to rise. Later ones take more rows, since the curve changes ever more slowly.
std::vector<Reading> readings_of(std::span<const RecordRow> rows);

/// The values that never fall and lie nearest to `values`, by pooling adjacent violators.
std::vector<double> never_falling(const std::vector<double>& values, const std::vector<double>& weights);

/// How many of the first rows have a true strain. They must be free of lone spikes.
std::size_t rows_with_gauge(std::span<const RecordRow> rows);

/// The elastic line of a record, clear of its toe and its knee.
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
