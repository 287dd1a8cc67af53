#include <algorithm>
#include <cmath>
#include <utility>

#include "src/records/curve.hpp"
#include "src/records/polyline_fit.hpp"
#include "src/records/readings.hpp"

namespace snapsweep::records {

namespace {

constexpr std::size_t corner_budget = 24;

/// No curve is followed closer than this share of its stress, however many its rows.
constexpr double resolution = 1e-3;

class Cleaning {
public:
  Cleaning(std::span<const RecordRow> all, bool has_modulus) : all_(all), noise_(noise_of(all, &RecordRow::stress)) {
    const SteadyLoading loading = steady_loading(all, noise_, curve_.left_out);
    highest_without_gauge_ = loading.highest_without_gauge;
    readings_ = readings_of(loading.rows);
    if (readings_.size() < shortest_raw_record / 2) {
      throw Unreadable("too few rows show a rising load");
    }
    line_ = find_straight_part(readings_, noise_);
    constexpr double most_error = 0.02;
    if (line_.error > most_error && !has_modulus) {
      throw Unreadable(
          fmt::format("its elastic part has too few rows for their noise: the modulus of {:.4g} is uncertain by "
                      "{:.0f}%. Give material.youngs_modulus",
                      line_.modulus, 200 * line_.error));
    }
  }

  Curve run() {
    curve_.modulus = line_.modulus;
    curve_.takes_modulus = true;
    curve_.was_cleaned = true;
    keep_some_measured();
    if (line_.follows_stiff_start) {
      curve_.left_out.push_back(fmt::format("a stiff start below a stress of {:.3g}", readings_[line_.first].stress));
    } else if (line_.first > 0 &&
               line_.plastic_strain(readings_.front()) < -0.02 * readings_[line_.end - 1].stress / line_.modulus) {
      curve_.left_out.push_back(
          fmt::format("a toe that moves the strains by {:.2g}", -line_.plastic_strain(readings_.front())));
    }
    readings_.erase(readings_.begin(), readings_.begin() + static_cast<std::ptrdiff_t>((line_.first + line_.end) / 2));
    end_at_highest_stress();
    level_upper_yield();
    fit_points();
    curve_.left_out.push_back(fmt::format("noise of {:.2g} in the stress", noise_));
    return curve_;
  }

private:
  /// Over the elastic strain at the same stress.
  double plasticity(const Reading& reading) const {
    return line_.plastic_strain(reading) * line_.modulus / reading.stress;
  }
  double deviation(const Reading& reading) const {
    return std::hypot(noise_ / std::sqrt(reading.rows), resolution * reading.stress);
  }

  void keep_some_measured() {
    constexpr std::size_t singles = 400;
    for (std::size_t index = 0; index < all_.size(); index += 1 + (index / singles)) {
      curve_.measured.push_back({all_[index].strain - line_.origin, all_[index].stress});
    }
  }

  /// From an upper yield peak the stress drops at once, and then holds. From a top it falls ever faster.
  bool falls_to_a_plateau(std::size_t peak) const {
    const Reading& top = readings_[peak];
    const double stretch = std::min(1.5 * top.stress / line_.modulus, (readings_.back().strain - top.strain) / 3);
    const auto level_in = [&](double stretches) {
      const auto is_before = [&](double end) {
        return [&top, end](const Reading& each) { return each.strain - top.strain < end; };
      };
      const auto first = std::find_if_not(readings_.begin() + static_cast<std::ptrdiff_t>(peak), readings_.end() - 1,
                                          is_before((stretches - 0.5) * stretch));
      std::vector<Reading> some(first,
                                std::find_if_not(first + 1, readings_.end(), is_before((stretches + 0.5) * stretch)));
      std::ranges::sort(some, {}, &Reading::stress);
      return some[some.size() / 2].stress;
    };
    return level_in(1) - level_in(2.5) < 0.5 * (top.stress - level_in(1));
  }

  /// By running medians, so that it is no chance of the noise. An upper yield peak is not the end, even if it is the
  /// highest.
  void end_at_highest_stress() {
    constexpr std::ptrdiff_t reach = 2;
    std::vector<double> levels;
    for (std::ptrdiff_t index = 0; index < std::ssize(readings_); ++index) {
      const std::ptrdiff_t own = std::min({reach, index, std::ssize(readings_) - 1 - index});
      std::vector<Reading> near(readings_.begin() + index - own, readings_.begin() + index + own + 1);
      std::ranges::nth_element(near, near.begin() + own, {}, &Reading::stress);
      levels.push_back(near[static_cast<std::size_t>(own)].stress);
    }
    const auto flowing =
        levels.begin() +
        (std::ranges::find_if(readings_, [this](const Reading& each) { return plasticity(each) > 3; }) -
         readings_.begin());
    auto peak = std::max_element(flowing, levels.end());
    const auto highest = std::ranges::max_element(levels);
    if (peak == levels.end() || *peak < 0.7 * *highest ||
        (*peak < *highest - (2 * noise_) && !falls_to_a_plateau(static_cast<std::size_t>(highest - levels.begin())))) {
      peak = highest;
    }
    // A flat top goes on for as long as noise could explain its fall.
    const double top = *peak;
    while (peak + 1 != levels.end() &&
           peak[1] > top - deviation(readings_[static_cast<std::size_t>(peak + 1 - levels.begin())])) {
      ++peak;
    }
    const auto end = readings_.begin() + (peak - levels.begin()) + 1;
    double after = 0;
    std::for_each(end, readings_.end(), [&after](const Reading& each) { after += each.rows; });
    if (after > 0) {
      curve_.left_out.push_back(counted(static_cast<std::size_t>(after), "row") + " after the highest stress");
    }
    falls_in_the_end_ = readings_.back().strain > 1.1 * end[-1].strain;
    readings_.erase(end, readings_.end());
  }

  /// Cuts off what stands out above a curve that never falls, until nothing does.
  void level_upper_yield() {
    constexpr int passes = 8;
    const std::vector<double> weights = mapped(readings_, &Reading::rows);
    std::vector<bool> is_cut(readings_.size());
    double highest_cut = 0;
    for (int pass = 0; pass < passes; ++pass) {
      const std::vector<double> stresses = mapped(readings_, &Reading::stress);
      const std::vector<double> rising = never_falling(stresses, weights);
      const auto stands_out = [&](std::size_t index) {
        return stresses[index] > rising[index] + (3 * deviation(readings_[index])) && plasticity(readings_[index]) < 3;
      };
      for (std::size_t index = 0; index < readings_.size(); ++index) {
        if (is_cut[index] || stands_out(index)) {
          is_cut[index] = true;
          highest_cut = stresses[index] > 1.02 * rising[index] ? std::max(highest_cut, stresses[index]) : highest_cut;
          readings_[index].stress = rising[index];
        }
      }
    }
    if (highest_cut > 0) {
      curve_.left_out.push_back(fmt::format("an upper yield peak of {:.4g}", highest_cut));
    }
  }

  /// The fit is of how far the stress lies under the elastic line.
  void fit_points() {
    const double modulus = line_.modulus;
    const double start = readings_.front().strain - line_.origin;
    std::vector<Sample> samples;
    for (const Reading& reading : readings_) {
      if (const double strain = reading.strain - line_.origin; strain > start) {
        samples.push_back({strain, (modulus * strain) - reading.stress, std::pow(deviation(reading), -2)});
      }
    }
    std::ranges::sort(samples, {}, &Sample::x);
    if (samples.size() < 3 || plasticity(readings_.back()) < 0.1) {
      throw Unreadable("the record ends before the material yields");
    }
    take_points(fit_polyline(start, samples, corner_budget));
  }

  void take_points(const Polyline& shortfalls) {
    const double modulus = line_.modulus;
    std::vector<double> stresses;
    std::vector<double> weights;
    for (std::size_t corner = 0; corner < shortfalls.xs.size(); ++corner) {
      stresses.push_back((modulus * shortfalls.xs[corner]) - shortfalls.ys[corner]);
      weights.push_back(1 / (std::pow(shortfalls.errors[corner], 2) + std::pow(resolution * stresses.back(), 2)));
    }
    const std::vector<double> fitted = std::exchange(stresses, never_falling(stresses, weights));
    for (std::size_t corner = 0; corner < stresses.size(); ++corner) {
      constexpr double deepest_dip = 0.06;
      if (std::abs(fitted[corner] - stresses[corner]) >
          (deepest_dip * stresses[corner]) + (3 * shortfalls.errors[corner])) {
        throw Unreadable(
            fmt::format("near a strain of {:.3g} the stress dips far and rises again, without an unloading to explain "
                        "it. Remove those rows, or end the record before them",
                        shortfalls.xs[corner]));
      }
    }
    std::vector<CurvePoint>& points = curve_.points;
    for (std::size_t corner = 0; corner < stresses.size(); ++corner) {
      const double stress = stresses[corner];
      const double strain = shortfalls.xs[corner];
      const bool is_elastic = (modulus * strain) - stress < (3 * resolution * stress) + (2 * shortfalls.errors[corner]);
      if (corner == 0 || (is_elastic && corner + 1 < stresses.size())) {
        points = {{stress / modulus, stress}};
      } else if (strain > points.back().strain) {
        points.push_back(
            {std::max(strain, points.back().strain + ((stress - points.back().stress) / modulus)), stress});
      }
    }
    if (points.size() < 2 || points.front().stress <= 0) {
      throw Unreadable("the record ends before the material yields");
    }
    const auto [strain, stress] = points.back();
    const CurvePoint before = points[points.size() - 2];
    const bool rises_later = highest_without_gauge_ > (1.02 * stress) + (4 * noise_);
    curve_.later_strength = rises_later ? highest_without_gauge_ : 0;
    curve_.ends_at_top = falls_in_the_end_ && !rises_later;
    curve_.still_hardens =
        !falls_in_the_end_ && (stress - before.stress) / (strain - before.strain) * strain > 0.05 * stress;
  }

  std::span<const RecordRow> all_;
  double noise_;
  Curve curve_;
  std::vector<Reading> readings_;
  StraightPart line_;
  bool falls_in_the_end_ = false;
  double highest_without_gauge_ = 0;
};

}  // namespace

Curve clean(std::span<const RecordRow> rows, bool has_modulus) { return Cleaning(rows, has_modulus).run(); }

}  // namespace snapsweep::records
