// From the number of a case to its parameters.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "src/design/random_inputs.hpp"
#include "src/design/sampler.hpp"

namespace snapsweep {

/// The values of several cases, one row each.
class CaseTable {
public:
  CaseTable(const Settings& settings, std::size_t rows);

  std::size_t size() const { return values_.size() / width_; }
  CaseValues operator[](std::size_t row) const { return std::span(values_).subspan(row * width_, width_); }
  std::span<double> row(std::size_t index) { return std::span(values_).subspan(index * width_, width_); }
  std::vector<double>& values() { return values_; }
  const std::vector<double>& values() const { return values_; }
  void append(const CaseTable& more) { values_.insert(values_.end(), more.values_.begin(), more.values_.end()); }

  CaseTable part(std::size_t first, std::size_t count) const {
    return {width_, std::span(values_).subspan(first * width_, count * width_)};
  }

private:
  CaseTable(std::size_t width, std::span<const double> values) : width_(width), values_(values.begin(), values.end()) {}

  std::size_t width_;
  std::vector<double> values_;
};

/// The rows of the table of cases are the outermost axis, then come the lists and ranges in the
/// order of the file, and the samples are innermost.
class Design {
public:
  /// `sampled` is false if the random inputs are to stay at their medians. `left_out` is an axis
  /// that changes no analysis, if there is one.
  Design(const Settings& settings, bool sampled, const Setting* left_out);

  std::int64_t cases() const { return grid_points_ * samples_; }
  std::int64_t grid_points() const { return grid_points_; }
  std::int64_t samples() const { return samples_; }
  std::int64_t table_rows() const { return table_rows_; }  ///< 0 without a table
  bool sampled() const { return sampled_; }

  const std::vector<const Setting*>& axes() const { return axes_; }
  const std::vector<const Setting*>& varying() const { return varying_; }
  const RandomInputs& random() const { return random_; }
  const Sampler& sampler() const { return sampler_; }

  /// Both set the slots that vary, and leave the rest.
  void put_grid_point(std::int64_t point, std::span<double> values) const;
  void put_case(std::int64_t number, std::span<double> values) const;
  /// Completes a grid point's values: those of the random inputs from standard normal ones, and all that are derived.
  void put_sample(std::span<const double> normal, std::span<double> values) const;

private:
  void multiply_by(std::int64_t count, const Setting& cause);

  const Settings& settings_;
  RandomInputs random_;
  Sampler sampler_;
  bool sampled_;
  bool derives_distributions_ = false;
  std::vector<const Setting*> columns_;
  std::vector<const Setting*> axes_;
  std::vector<const Setting*> varying_;
  std::int64_t table_rows_ = 0;
  std::int64_t grid_points_ = 1;
  std::int64_t samples_ = 1;
};

}  // namespace snapsweep
