#include "src/records/curve.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "src/records/readings.hpp"

namespace snapsweep::records {

namespace {

constexpr std::size_t most_table_points = 10000;

struct Flaw {
  int line;
  std::string_view why;
};

/// What keeps rows from being a clean table.
std::optional<Flaw> first_flaw(std::span<const RecordRow> rows) {
  RecordRow last{0, 0};
  for (const RecordRow& row : rows) {
    if (row.strain <= last.strain || row.stress <= 0) {
      return Flaw{row.line, "strains must rise from 0, and stresses be above 0"};
    }
    if (row.stress < last.stress) {
      return Flaw{row.line,
                  "the stress falls here. A softening material has no answer that is free of the mesh: end the curve "
                  "at its peak"};
    }
    if (rows.front().strain >= 0.1) {
      return Flaw{row.line,
                  "the first point must be the end of the elastic line, with its strain first, as a ratio below 0.1. "
                  "For strains in per cent, give material.curve_scale = [0.01, 1]"};
    }
    if (row.stress * rows.front().strain > 1.02 * rows.front().stress * row.strain) {
      return Flaw{row.line,
                  "this point lies above the elastic line through the first. Remove the soft start of the test"};
    }
    last = row;
  }
  return std::nullopt;
}

/// The material is elastic up to the last of the first points that lie on one line.
Curve curve_of_table(std::span<const RecordRow> rows) {
  std::size_t yield = 0;
  while (yield + 2 < rows.size() &&
         rows[yield + 1].stress * rows[0].strain > 0.999 * rows[0].stress * rows[yield + 1].strain) {
    ++yield;
  }
  Curve curve{.modulus = rows[yield].stress / rows[yield].strain};
  for (const RecordRow& row : rows) {
    curve.measured.push_back({row.strain, row.stress});
  }
  curve.points.assign(curve.measured.begin() + static_cast<std::ptrdiff_t>(yield), curve.measured.end());
  return curve;
}

/// A compression test may give either column, or both, with a minus.
bool make_positive(std::vector<RecordRow>& rows) {
  double stress_sum = 0;
  std::vector<double> sizes;
  for (const RecordRow& row : rows) {
    stress_sum += row.stress;
    sizes.push_back(std::abs(row.stress));
  }
  const double stress_sign = stress_sum < 0 ? -1 : 1;
  // The first loading tells the strain's sign, since a gauge that has come off may read anything.
  const auto high = sizes.begin() + (std::ssize(sizes) * 9 / 10);
  std::ranges::nth_element(sizes, high);
  const auto is_loaded = [&](const RecordRow& row) { return std::abs(row.stress) > 0.6 * *high; };
  auto loaded = std::ranges::adjacent_find(
      rows, [&](const RecordRow& row, const RecordRow& next) { return is_loaded(row) && is_loaded(next); });
  const double strain = loaded == rows.end() ? rows.back().strain : loaded[1].strain;
  const double strain_sign = strain < rows.front().strain && (stress_sum < 0 || strain < 0) ? -1 : 1;
  for (RecordRow& row : rows) {
    row = {strain_sign * row.strain, stress_sign * row.stress, row.line};
  }
  return stress_sign < 0 || strain_sign < 0;
}

bool has_stiff_start(std::span<const RecordRow> rows) {
  const std::vector<Reading> readings = readings_of(rows);
  return !readings.empty() && line_after_stiff_start(readings, 0).has_value();
}

Curve curve_of_rows(std::span<const RecordRow> rows, const Setting& setting, bool has_modulus) {
  const auto table = rows.subspan(rows.front() == RecordRow{0, 0} ? 1 : 0);
  const std::optional<Flaw> flaw = first_flaw(table);
  if (!flaw && table.size() < 2) {
    setting.refuse("needs the yield point and at least one after it");
  }
  if (!flaw && table.size() < most_table_points && (rows.size() < shortest_raw_record || !has_stiff_start(rows))) {
    return curve_of_table(table);
  }
  if (flaw && rows.size() < shortest_raw_record) {
    setting.record->origin.at(flaw->line).refuse(setting.key, flaw->why);
  }
  // A table that is clean but for its necking has too few elastic points to fit.
  const auto to_peak = table.first(
      static_cast<std::size_t>(std::ranges::max_element(table, {}, &RecordRow::stress) - table.begin()) + 1);
  if (to_peak.size() > 1 && to_peak.size() < most_table_points && 2 * to_peak.front().stress > to_peak[1].stress &&
      4 * to_peak.front().stress > to_peak.back().stress && !first_flaw(to_peak)) {
    Curve curve = curve_of_table(to_peak);
    curve.ends_at_top = table.back().stress < to_peak.back().stress && table.back().strain > to_peak.back().strain;
    curve.left_out.push_back(counted(table.size() - to_peak.size(), "row") + " after the highest stress");
    return curve;
  }
  try {
    return clean(rows, has_modulus);
  } catch (const Unreadable& cause) {
    setting.record->origin.refuse(setting.key, cause.what());
  }
}

}  // namespace

double Curve::proof_stress() const {
  constexpr double offset = 0.002;
  const auto plastic = [this](const CurvePoint& point) { return point.strain - (point.stress / modulus); };
  const auto past = std::ranges::find_if(points.begin() + 1, points.end(),
                                         [&](const CurvePoint& point) { return plastic(point) >= offset; });
  return past == points.end() ? not_given
                              : std::lerp(past[-1].stress, past->stress,
                                          (offset - plastic(past[-1])) / (plastic(*past) - plastic(past[-1])));
}

Curve curve_of(const Setting& setting, double given_modulus) {
  const Record& record = *setting.record;
  std::vector<RecordRow> rows = record.rows;
  if (rows.empty()) {
    record.origin.refuse(setting.key, "has no row with both a strain and a stress");
  }
  const bool was_negative = make_positive(rows);
  if (record.is_plastic) {
    if (std::isnan(given_modulus)) {
      setting.refuse("has a column of plastic strain, so it needs material.youngs_modulus");
    }
    if (rows.size() < shortest_raw_record && rows.front().strain != 0) {
      record.origin.at(rows.front().line)
          .refuse(setting.key, "the first plastic strain must be 0, with the stress at which yield begins");
    }
    for (RecordRow& row : rows) {
      row.strain += row.stress / given_modulus;
    }
  }
  Curve curve = curve_of_rows(rows, setting, !std::isnan(given_modulus));
  curve.takes_modulus = curve.takes_modulus || record.is_plastic;
  curve.left_out.insert(curve.left_out.begin(), record.left_out.begin(), record.left_out.end());
  if (was_negative) {
    curve.left_out.emplace_back("the minus signs of a compression test");
  }
  return curve;
}

}  // namespace snapsweep::records
