#include "src/records/readings.hpp"

#include <algorithm>
#include <cmath>

namespace snapsweep::records {

namespace {

double median_of(double a, double b, double c) { return std::clamp(b, std::min(a, c), std::max(a, c)); }

double highest_stress(std::span<const RecordRow> rows) { return std::ranges::max(rows, {}, &RecordRow::stress).stress; }

std::vector<RecordRow> without_spikes(std::span<const RecordRow> rows, double noise) {
  std::vector<double> sizes = mapped(rows, &RecordRow::stress);
  std::ranges::nth_element(sizes, sizes.begin() + (std::ssize(sizes) * 9 / 10));
  const double spike = std::max(8 * noise, 0.05 * sizes[sizes.size() * 9 / 10]);
  const double strain_noise = noise_of(rows, &RecordRow::strain);
  std::vector<RecordRow> kept{rows.front()};
  for (std::size_t index = 1; index + 1 < rows.size(); ++index) {
    const auto off = [&](double RecordRow::* value) {
      return std::abs(rows[index].*value -
                      median_of(rows[index - 1].*value, rows[index].*value, rows[index + 1].*value));
    };
    const double neighbours = std::abs(rows[index - 1].strain) + std::abs(rows[index + 1].strain);
    if (off(&RecordRow::stress) < spike && off(&RecordRow::strain) <= (0.5 * neighbours) + (20 * strain_noise)) {
      kept.push_back(rows[index]);
    }
  }
  kept.push_back(rows.back());
  return kept;
}

/// A loop starts where the stress falls far and the strain falls with it, and ends where the strain is back.
std::vector<RecordRow> without_loops(std::span<const RecordRow> rows, double noise, std::size_t& loops) {
  const double highest = highest_stress(rows);
  const double far = std::max(12 * noise, 0.08 * highest);
  std::vector<RecordRow> kept;
  std::size_t top = 0;  // among those kept, the last whose stress is near the highest so far
  double highest_so_far = 0;
  double furthest = rows.front().strain;
  const double retreat = 4 * noise_of(rows, &RecordRow::strain);
  for (auto row = rows.begin(); row != rows.end(); ++row) {
    if (!kept.empty() && row->stress < highest_so_far - far &&
        row->strain < std::max(kept[top].strain, furthest - retreat)) {
      const auto turn =
          std::ranges::max_element(kept.begin() + static_cast<std::ptrdiff_t>(top), kept.end(), {}, &RecordRow::strain);
      const RecordRow start = *turn;
      const auto back = std::find_if(row, rows.end(), [&](const RecordRow& later) {
        return later.strain > start.strain &&
               (later.stress > start.stress - (0.5 * far) || later.strain > 1.5 * start.strain);
      });
      if (back != rows.end() && std::any_of(row, back, [&](const RecordRow& each) {
            return each.stress < -0.2 * start.stress - (4 * noise);
          })) {
        throw Unreadable(
            fmt::format("the load is reversed after line {}, and a cyclic test does not show the curve of a first "
                        "loading. End the record there",
                        start.line));
      }
      kept.erase(turn + 1, kept.end());
      // The first rows of the unloading may lie before the furthest.
      while (kept.size() > top + 1 &&
             kept.back().stress < std::min(kept[kept.size() - 2].stress, highest_so_far) - (4 * noise)) {
        kept.pop_back();
      }
      if (back == rows.end()) {
        break;
      }
      ++loops;
      row = back;
      highest_so_far = row->stress;
      furthest = row->strain;
    }
    highest_so_far = std::max(highest_so_far, row->stress);
    furthest = std::max(furthest, row->strain);
    top = row->stress >= highest_so_far - (4 * noise) ? kept.size() : std::min(top, kept.size());
    kept.push_back(*row);
  }
  return kept;
}

}  // namespace

double noise_of(std::span<const RecordRow> rows, double RecordRow::* value) {
  std::vector<double> offsets;
  for (std::size_t index = 1; index + 1 < rows.size(); ++index) {
    offsets.push_back(std::abs(rows[index - 1].*value - (2 * rows[index].*value) + rows[index + 1].*value));
  }
  if (offsets.empty()) {
    return 0;
  }
  const auto median = offsets.begin() + (std::ssize(offsets) / 2);
  std::ranges::nth_element(offsets, median);
  constexpr double median_of_normal_size = 0.6745;
  return *median / (median_of_normal_size * std::sqrt(6.0));
}

SteadyLoading steady_loading(std::span<const RecordRow> rows, double noise, std::vector<std::string>& left_out) {
  const std::vector<RecordRow> smooth = without_spikes(rows, noise);
  if (smooth.size() < rows.size()) {
    left_out.push_back(counted(rows.size() - smooth.size(), "lone spike"));
  }
  const auto gauged = std::span(smooth).first(rows_with_gauge(smooth));
  std::size_t loops = 0;
  SteadyLoading loading{without_loops(gauged, noise, loops)};
  if (loading.rows.size() < gauged.size()) {
    left_out.push_back(counted(gauged.size() - loading.rows.size(), "row") + " of unloading" +
                       (loops > 0 ? " in " + counted(loops, "loop") : ""));
  }
  if (gauged.size() < smooth.size()) {
    left_out.push_back(fmt::format("{} after the strain stopped rising or jumped, from line {}",
                                   counted(smooth.size() - gauged.size(), "row"), smooth[gauged.size()].line));
    loading.highest_without_gauge = highest_stress(std::span(smooth).subspan(gauged.size()));
  }
  return loading;
}

std::vector<Reading> readings_of(std::span<const RecordRow> rows) {
  constexpr std::size_t singles = 150;
  const double highest = highest_stress(rows);
  auto start = std::ranges::find_if(rows, [highest](const RecordRow& row) { return row.stress > 0.2 * highest; });
  while (start != rows.begin() && start[-1].stress > 0.01 * highest) {
    --start;
  }
  rows = {start, rows.end()};
  std::vector<Reading> readings;
  for (std::size_t first = 0; first < rows.size();) {
    const auto some = rows.subspan(first, std::min(1 + (first / singles), rows.size() - first));
    Reading& mean = readings.emplace_back(Reading{0, 0, static_cast<double>(some.size())});
    for (const RecordRow& row : some) {
      mean.strain += row.strain / mean.rows;
      mean.stress += row.stress / mean.rows;
    }
    first += some.size();
  }
  return readings;
}

std::vector<double> never_falling(const std::vector<double>& values, const std::vector<double>& weights) {
  struct Pool {
    double mean;
    double weight;
    std::size_t count;
  };
  std::vector<Pool> pools;
  for (std::size_t index = 0; index < values.size(); ++index) {
    Pool pool{values[index], weights[index], 1};
    for (; !pools.empty() && pools.back().mean > pool.mean; pools.pop_back()) {
      const Pool& before = pools.back();
      pool = {std::lerp(before.mean, pool.mean, pool.weight / (pool.weight + before.weight)),
              pool.weight + before.weight, pool.count + before.count};
    }
    pools.push_back(pool);
  }
  std::vector<double> fitted;
  for (const Pool& pool : pools) {
    fitted.insert(fitted.end(), pool.count, pool.mean);
  }
  return fitted;
}

}  // namespace snapsweep::records
