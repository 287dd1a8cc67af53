// A toe and a knee are both softer than the line between them. So the straight part is the stretch whose slope is
// steepest after allowing for its standard error: a wide one where there is noise, and a narrower one where there is
// none.
#include <algorithm>
#include <cmath>

#include "src/records/readings.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep::records {

namespace {

/// Weighted sums, with t the place among the readings.
struct Moments {
  double weight = 0;
  double count = 0;
  Reading mean{0, 0, 0};
  double place = 0;
  double tt = 0;
  double t_strain = 0;
  double t_stress = 0;
  double strain_strain = 0;
  double strain_stress = 0;
  double stress_stress = 0;

  void add(const Reading& reading, double at) {
    const double share = reading.rows / (weight + reading.rows);
    const double factor = weight * share;
    const double t = at - place;
    const double strain = reading.strain - mean.strain;
    const double stress = reading.stress - mean.stress;
    tt += factor * t * t;
    t_strain += factor * t * strain;
    t_stress += factor * t * stress;
    strain_strain += factor * strain * strain;
    strain_stress += factor * strain * stress;
    stress_stress += factor * stress * stress;
    place += share * t;
    mean = {mean.strain + (share * strain), mean.stress + (share * stress), 0};
    weight += reading.rows;
    ++count;
  }

  /// Both against the order of the rows, since noise in the strain would flatten a direct fit.
  double slope() const { return t_stress / t_strain; }
  /// Of a row about that line.
  double variance() const {
    return (stress_stress - (2 * slope() * strain_stress) + (slope() * slope() * strain_strain)) / (count - 2);
  }
  double error(double noise) const { return std::sqrt(std::max(variance(), noise * noise) * tt) / t_stress; }
  /// The range of stress that it would cover, were its rows evenly spread.
  double span() const { return t_stress / std::sqrt(tt * weight) * std::sqrt(12.0); }
};

/// Calls `use(end, sums)` for each stretch from `first` on that covers `least_span`, until it returns false.
template <class Use>
void for_each_stretch_from(std::size_t first, std::span<const Reading> readings, double least_span, Use use) {
  constexpr double least_count = 4;
  Moments sums;
  for (std::size_t last = first; last < readings.size(); ++last) {
    sums.add(readings[last], sums.weight + (0.5 * readings[last].rows));
    if (sums.count >= least_count && sums.t_strain > 0 && sums.span() >= least_span && !use(last + 1, sums)) {
      return;
    }
  }
}

StraightPart line_of(std::size_t first, std::size_t end, const Moments& sums, double noise) {
  return {first, end, sums.slope(), sums.mean.strain - (sums.mean.stress / sums.slope()), sums.error(noise)};
}

StraightPart steepest(std::span<const Reading> readings, double noise, double least_span) {
  constexpr double allowed_errors = 6;  // of many stretches, some are steep by chance
  StraightPart best;
  double best_score = 0;
  for (std::size_t first = 0; first < readings.size(); ++first) {
    for_each_stretch_from(first, readings, least_span, [&](std::size_t end, const Moments& sums) {
      if (const double score = sums.slope() / (1 + (allowed_errors * sums.error(noise))); score > best_score) {
        best_score = score;
        best = line_of(first, end, sums, noise);
      }
      return true;
    });
  }
  if (best_score == 0) {
    throw Unreadable(
        "the stress does not rise with the strain over four rows or more, so there is no elastic line to fit");
  }
  return best;
}

/// A toe and a knee only get softer away from the line. So what lies between it and a stretch that is steeper still is
/// neither, but a gauge that sticks and slips, and the line must run through all of that.
StraightPart widened_over_waves(StraightPart line, std::span<const Reading> readings, double noise, double least_span) {
  constexpr double allowed_errors = 3;
  const double modulus = line.modulus;
  for (std::size_t first = 0; first < readings.size(); ++first) {
    for_each_stretch_from(first, readings, least_span, [&](std::size_t end, const Moments& sums) {
      if (sums.slope() > modulus * (1 + (allowed_errors * sums.error(noise)))) {
        line.first = std::min(line.first, first);
        line.end = std::max(line.end, end);
      }
      return false;
    });
  }
  for_each_stretch_from(line.first, readings.first(line.end), 0, [&line, noise](std::size_t end, const Moments& sums) {
    line = line_of(line.first, end, sums, noise);
    return true;
  });
  return line;
}

StraightPart line_before_knee(std::span<const Reading> readings, double noise) {
  const double highest = std::ranges::max(readings, {}, &Reading::stress).stress;
  const StraightPart rough = steepest(readings, noise, 0.15 * highest);
  const auto knee =
      std::find_if(readings.begin() + static_cast<std::ptrdiff_t>(rough.end), readings.end(),
                   [&rough](const Reading& each) { return rough.plastic_strain(each) > each.stress / rough.modulus; });
  // Noise in the strain counts here too. Left to each stretch's own scatter, a lucky one would win.
  std::vector<RecordRow> off_line;
  for (auto each = readings.begin(); each != knee && each->rows == 1; ++each) {
    off_line.push_back({0, rough.modulus * rough.plastic_strain(*each)});
  }
  const std::span<const Reading> before_knee(readings.begin(), knee);
  const double knee_stress = knee == readings.end() ? highest : knee[-1].stress;
  const double scatter = noise_of(off_line, &RecordRow::stress);
  StraightPart line =
      widened_over_waves(steepest(before_knee, scatter, 0.35 * knee_stress), before_knee, scatter, 0.15 * knee_stress);
  line.knee_stress = knee_stress;
  return line;
}

StraightPart line_above(double stress, std::span<const Reading> readings, double noise) {
  const auto first = static_cast<std::size_t>(
      std::ranges::find_if(readings, [stress](const Reading& each) { return each.stress >= stress; }) -
      readings.begin());
  StraightPart line = line_before_knee(readings.subspan(std::min(first, readings.size() - 1)), noise);
  line.first += first;
  line.end += first;
  return line;
}

/// How much further the strain goes for each stress than on the line, and the standard error of that.
struct Softness {
  double share = 0;
  double error = infinity;

  Softness(std::span<const Reading> some, const StraightPart& line, double scatter) {
    Moments sums;
    for (const Reading& reading : some) {
      sums.add(reading, sums.weight + (0.5 * reading.rows));
    }
    if (sums.count > 1 && sums.t_stress > 0) {
      share = (line.modulus / sums.slope()) - 1;
      error = scatter * std::sqrt(sums.tt) / sums.t_stress;
    }
  }
};

}  // namespace

/// A round knee also makes the start the steepest part. But it bends ever faster, and a line does not bend at all.
std::optional<StraightPart> line_after_stiff_start(std::span<const Reading> readings, double noise) try {
  constexpr double highest_start = 0.3;         // of the knee's stress
  constexpr double most_elastic_strain = 0.02;  // a straight stretch that is softer is one of hardening
  const double highest = std::ranges::max(readings, {}, &Reading::stress).stress;
  const double knee_stress = line_above(highest_start * highest, readings, noise).knee_stress;
  StraightPart line = line_above(highest_start * knee_stress, readings, noise);
  if (knee_stress > most_elastic_strain * line.modulus) {
    return std::nullopt;
  }
  const std::span<const Reading> own = readings.subspan(line.first, line.end - line.first);
  const double scatter = line.error / Softness(own, line, 1).error;
  const Softness lower(own.first(own.size() / 2), line, scatter);
  const Softness upper(own.subspan(own.size() / 2), line, scatter);
  const double bend = std::max(upper.share - lower.share - (2 * std::hypot(lower.error, upper.error)), 0.0);
  // A toe may come before it, so any stretch from the start's rows up to the line will do.
  for (std::size_t first = 0; first < line.first; ++first) {
    const Softness start(readings.subspan(first, line.first + 1 - first), line, scatter);
    const double errors = first == 0 ? 2.5 : 4;
    if (-start.share > std::max({0.02, 2 * bend, errors * std::hypot(start.error, line.error)})) {
      line.follows_stiff_start = true;
      return line;
    }
  }
  return std::nullopt;
} catch (const Unreadable&) {
  return std::nullopt;  // too few rows lie above a start
}

StraightPart find_straight_part(std::span<const Reading> readings, double noise) {
  const std::optional<StraightPart> later = line_after_stiff_start(readings, noise);
  return later ? *later : line_before_knee(readings, noise);
}

}  // namespace snapsweep::records
