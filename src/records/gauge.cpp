// Where a record's strain gauge comes off. It then jumps, or stands still, or reads anything at all.
#include <algorithm>
#include <cmath>

#include "src/records/readings.hpp"

namespace snapsweep::records {

namespace {

constexpr std::size_t rows_beside = 7;

/// The middle one of the steps in strain between some rows, by their size.
double usual_step(std::span<const RecordRow> rows) {
  std::vector<double> steps;
  for (std::size_t index = 1; index < rows.size(); ++index) {
    steps.push_back(std::abs(rows[index].strain - rows[index - 1].strain));
  }
  std::ranges::sort(steps);
  return steps.empty() ? 0 : steps[steps.size() / 2];
}

/// A material goes back only as far as its unloading explains. It leaps forward only as it starts to flow, or breaks.
std::size_t rows_before_jump(std::span<const RecordRow> rows) {
  const double highest = std::ranges::max(rows, {}, &RecordRow::stress).stress;
  const auto halfway =
      std::ranges::find_if(rows, [highest](const RecordRow& row) { return row.stress > 0.5 * highest; });
  if (halfway == rows.end() || halfway == rows.begin()) {
    return rows.size();
  }
  const double origin = rows.front().strain;
  const double elastic = 2 * std::abs(halfway->strain - origin);  // at the highest stress, or more
  const double noise = noise_of(rows, &RecordRow::strain);
  for (auto index = static_cast<std::size_t>(halfway - rows.begin()) + 1; index < rows.size(); ++index) {
    const RecordRow& before = rows[index - 1];
    const double step = rows[index].strain - before.strain;
    const double unloading = std::max(before.stress - rows[index].stress, 0.0) / highest;
    const bool goes_back = -step > (elastic * (0.25 + (3 * unloading))) + (10 * noise);
    const bool may_leap =
        before.strain - origin > 3 * elastic && step > (0.1 * (before.strain - origin)) + (10 * noise);
    if (!goes_back && !may_leap) {
      continue;
    }
    const std::size_t first = index - std::min(index, rows_beside);
    const double around = std::max(usual_step(rows.subspan(first, index - first)),
                                   usual_step(rows.subspan(index, std::min(rows_beside, rows.size() - index))));
    if (goes_back || step > 8 * around) {
      return index;
    }
  }
  return rows.size();
}

/// It stands still if many more rows lie in a narrow band around its last strain than in as wide a band before that.
std::size_t rows_before_standstill(std::span<const RecordRow> rows) {
  const std::span<const RecordRow> last = rows.last(std::min(rows.size(), 2 * rows_beside));
  const double strain = rows.back().strain;
  const double band = (8 * noise_of(last, &RecordRow::strain)) + (1e-3 * std::abs(strain - rows.front().strain));
  const auto count_within = [&](double reach) {
    const auto is_outside = [&](const RecordRow& row) { return std::abs(row.strain - strain) > reach; };
    return static_cast<std::size_t>(std::ranges::find_if(rows.rbegin(), rows.rend(), is_outside) - rows.rbegin());
  };
  const std::size_t still = count_within(band);
  const std::size_t arriving = count_within(3 * band) - still;
  return still > 2 + (2 * arriving) && still < rows.size() ? rows.size() - still : rows.size();
}

}  // namespace

std::size_t rows_with_gauge(std::span<const RecordRow> rows) {
  return rows_before_standstill(rows.first(rows_before_jump(rows)));
}

}  // namespace snapsweep::records
