#include "src/records/measured_path.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace snapsweep::records {

namespace {

constexpr std::size_t fewest_readings = 5;
constexpr std::size_t most_points = 400;
/// A deflection that falls by more than this share of the largest is no longer the gauge's noise.
constexpr double unloading_share = 0.01;

/// Machines often count a push as negative. Returns whether it was.
bool make_positive(std::vector<RecordRow>& rows, double RecordRow::* channel, std::size_t telling_rows) {
  const RecordRow largest = std::ranges::max(std::span(rows).first(telling_rows), {},
                                             [channel](const RecordRow& row) { return std::abs(row.*channel); });
  for (RecordRow& row : rows) {
    row.*channel *= largest.*channel < 0 ? -1 : 1;
  }
  return largest.*channel < 0;
}

std::vector<RecordRow> loading_of(std::span<const RecordRow> rows) {
  const auto furthest = std::ranges::max_element(rows, {}, &RecordRow::strain);
  std::vector<RecordRow> loading;
  double reached = 0;
  bool is_unloaded = false;
  for (const RecordRow& row : std::span(rows.begin(), furthest + 1)) {
    is_unloaded = row.strain < reached - (is_unloaded ? 0 : unloading_share * furthest->strain);
    reached = std::max(reached, row.strain);
    if (row.strain > 0 && !is_unloaded) {
      loading.push_back(row);
    }
  }
  return loading;
}

}  // namespace

MeasuredPath::MeasuredPath(const Setting& setting) {
  const Record& record = *setting.record;
  std::vector<RecordRow> rows = record.rows;
  std::vector<std::string> found = record.found;
  if (rows.size() >= fewest_readings) {
    if (make_positive(rows, &RecordRow::strain, rows.size())) {
      found.emplace_back("the deflection's sign is turned");
    }
    // Later, a bistable structure may pull harder than it pushed.
    if (make_positive(rows, &RecordRow::stress, 1 + (rows.size() / 5))) {
      found.emplace_back("the load's sign is turned");
    }
    rows = loading_of(rows);
  }
  if (rows.size() < fewest_readings) {
    record.origin.refuse(setting.key, fmt::format("needs at least {} readings with a growing deflection, and has {}",
                                                  fewest_readings, rows.size()));
  }
  found.push_back(fmt::format("{} of its {} readings are of the loading", rows.size(), record.rows.size()));
  finding = record.origin.say(setting.key, fmt::format("{}.", fmt::join(found, ", ")));
  const std::size_t run = (rows.size() + most_points - 1) / most_points;
  for (std::size_t first = 0; first < rows.size(); first += run) {
    const auto some = std::span(rows).subspan(first, std::min(run, rows.size() - first));
    readings.push_back(static_cast<double>(some.size()));
    deflections.push_back(0);
    loads.push_back(0);
    for (const RecordRow& row : some) {
      deflections.back() += row.strain / readings.back();
      loads.back() += row.stress / readings.back();
    }
  }
}

}  // namespace snapsweep::records
