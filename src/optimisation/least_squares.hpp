// The place in a box whose residuals are least, and how well they settle it.
#pragma once

#include <cstdint>
#include <functional>

#include "src/optimisation/box.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep::optimisation {

/// For each place, those of all readings, with NaN among them if it has no answer. Each has the noise of one reading.
using Residuals = std::function<std::vector<std::vector<double>>(std::span<const Place>, bool on_finer_mesh)>;

struct FitProblem {
  std::size_t dimensions;
  std::size_t starts;
  double noise;  ///< NaN if it is to be estimated
  Residuals residuals;
  /// As for an optimum.
  std::function<void(std::size_t, const std::function<void(std::size_t, const Residuals&)>&)> together;
};

/// Files hold these numbers.
enum class FitDoubt : std::uint8_t { no_answer, unsettled, at_bound, other_fit, poor_fit, doubtful_path, none };

struct Fit {
  Place place;
  FitDoubt doubt = FitDoubt::none;
  std::vector<double> covariance;  ///< of the place, row after row, or empty
  double misfit = not_given;       ///< the root mean square of the residuals
  double noise = not_given;
};

Fit find_fit(const FitProblem& problem);

}  // namespace snapsweep::optimisation
