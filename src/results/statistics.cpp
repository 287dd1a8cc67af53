#include "src/results/statistics.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "src/base/lists.hpp"

namespace snapsweep {

namespace {

/// Calls `use(row, value)`.
template <class Use>
void for_each_value(const ResultFile& file, const Variable& variable, Use use) {
  for_each_stretch(file.rows(case_variable()), sizeof(double), [&](Stretch rows) {
    const Values status = file.read(status_variable(), rows);
    const Values values = file.read(variable, rows);
    for (std::size_t index = 0; index < std::min(values.real.size(), status.real.size()); ++index) {
      if (is_finished(static_cast<Status>(status.real[index])) && !std::isnan(values.real[index])) {
        use(rows.first + static_cast<std::int64_t>(index), values.real[index]);
      }
    }
  });
}

constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63;

/// Bits that sort as the numbers do.
std::uint64_t sort_key(double value) {
  const auto bits = std::bit_cast<std::uint64_t>(value);
  return (bits & sign_bit) != 0 ? ~bits : bits | sign_bit;
}

double from_sort_key(std::uint64_t key) { return std::bit_cast<double>((key & sign_bit) != 0 ? key ^ sign_bit : ~key); }

}  // namespace

StatusCounts count_statuses(const ResultFile& file) {
  StatusCounts counts{};
  for_each_stretch(file.rows(case_variable()), sizeof(double), [&](Stretch rows) {
    for (const double status : file.read(status_variable(), rows).real) {
      ++counts.at(static_cast<std::size_t>(status));
    }
  });
  return counts;
}

std::int64_t count_pending(const ResultFile& file) {
  return count_statuses(file).at(static_cast<std::size_t>(Status::pending));
}

std::int64_t count_above(const ResultFile& file, const Variable& variable, double limit) {
  std::int64_t count = 0;
  if (file.has(variable)) {
    for_each_value(file, variable, [&](std::int64_t /*row*/, double value) { count += value > limit ? 1 : 0; });
  }
  return count;
}

Statistics statistics_of(const ResultFile& file, const Variable& variable) {
  Statistics sum;
  double squares = 0;
  for_each_value(file, variable, [&](std::int64_t /*row*/, double value) {
    sum.least = sum.count == 0 ? value : std::min(sum.least, value);
    sum.most = sum.count == 0 ? value : std::max(sum.most, value);
    const double change = value - sum.mean;
    sum.mean += change / static_cast<double>(++sum.count);
    squares += change * (value - sum.mean);
  });
  sum.deviation = sum.count > 1 ? std::sqrt(squares / static_cast<double>(sum.count - 1)) : 0;
  return sum;
}

/// Each pass over the column settles the next 16 bits of every answer.
std::vector<double> order_statistics(const ResultFile& file, const Variable& variable,
                                     std::vector<std::int64_t> ranks) {
  constexpr int digit_bits = 16;
  constexpr std::uint64_t digits = std::uint64_t{1} << digit_bits;
  std::vector<std::uint64_t> keys(ranks.size());
  for (int shift = 64 - digit_bits; shift >= 0; shift -= digit_bits) {
    std::vector<std::int32_t> counts(ranks.size() * digits);
    for_each_value(file, variable, [&](std::int64_t /*row*/, double value) {
      for (std::size_t index = 0; index < keys.size(); ++index) {
        if (const std::uint64_t digit = (sort_key(value) ^ keys[index]) >> shift; digit < digits) {
          ++counts[(index * digits) + digit];
        }
      }
    });
    for (std::size_t index = 0; index < keys.size(); ++index) {
      std::uint64_t digit = 0;
      for (; digit + 1 < digits && ranks[index] >= counts[(index * digits) + digit]; ++digit) {
        ranks[index] -= counts[(index * digits) + digit];
      }
      keys[index] |= digit << shift;
    }
  }
  return mapped(keys, from_sort_key);
}

Variable ranking_result(const ResultFile& file) {
  const std::string ranked_by = file.attribute("ranked_by");
  return result_variable(ranked_by.substr(ranked_by.starts_with('-') ? 1 : 0), "");
}

Weakest weakest_rows(const ResultFile& file, std::size_t count) {
  const double sign = file.attribute("ranked_by").starts_with('-') ? -1 : 1;
  Weakest weakest;
  for_each_value(file, status_variable(), [&](std::int64_t row, double status) {
    if (!has_results(static_cast<Status>(status)) && weakest.fallen < count) {
      weakest.rows.push_back(row);
      ++weakest.fallen;
    }
  });
  std::vector<std::pair<double, std::int64_t>> lowest;
  for_each_value(file, ranking_result(file), [&](std::int64_t row, double value) {
    const std::pair entry(sign * value, row);
    lowest.insert(std::ranges::upper_bound(lowest, entry), std::ranges::count(weakest.rows, row) == 0 ? 1 : 0, entry);
    lowest.resize(std::min(lowest.size(), count));
  });
  std::ranges::transform(lowest, std::back_inserter(weakest.rows), [](const auto& entry) { return entry.second; });
  return weakest;
}

}  // namespace snapsweep
