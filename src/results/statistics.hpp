// Figures over a column of a result file, in memory that does not grow with its length.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "src/results/file/result_file.hpp"

namespace snapsweep {

using StatusCounts = std::array<std::int64_t, status_count>;

StatusCounts count_statuses(const ResultFile& file);
std::int64_t count_pending(const ResultFile& file);

/// Of the finished cases that have a value.
struct Statistics {
  std::int64_t count = 0;
  double least = 0;
  double most = 0;
  double mean = 0;
  double deviation = 0;
};

Statistics statistics_of(const ResultFile& file, const Variable& variable);

/// Of the finished cases. It is 0 if the file lacks the variable.
std::int64_t count_above(const ResultFile& file, const Variable& variable, double limit);

/// The values that `ranks` of the others lie below.
std::vector<double> order_statistics(const ResultFile& file, const Variable& variable, std::vector<std::int64_t> ranks);

struct Weakest {
  std::vector<std::int64_t> rows;
  std::size_t fallen = 0;  ///< the first so many, which collapsed or are mechanisms
};

/// The attribute `ranked_by` names it, after a minus if a high value is the weak one.
Variable ranking_result(const ResultFile& file);
/// Up to `count` rows that have fallen, and as many that are the weakest by that result.
Weakest weakest_rows(const ResultFile& file, std::size_t count);

}  // namespace snapsweep
