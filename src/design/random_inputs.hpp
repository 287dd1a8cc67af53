#pragma once

#include <span>
#include <vector>

#include "src/design/probability.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

/// The parameters that follow distributions, joined by a Gaussian copula.
class RandomInputs {
public:
  explicit RandomInputs(const Settings& settings);

  std::size_t size() const { return settings_.size(); }
  const std::vector<const Setting*>& settings() const { return settings_; }
  bool correlated() const { return !cholesky_.empty(); }

  /// Sets their slots in `values` from independent standard normal variables.
  void put(std::span<const double> normal, std::span<double> values) const;

  /// The share of each input in a direction of the independent variables. The shares sum to 1, and
  /// do not depend on the order of correlated inputs.
  std::vector<double> importance(std::span<const double> direction) const;

private:
  std::size_t index_of(const Item& key, const Settings& settings) const;
  void correlate(const Setting& pairs, const Settings& settings);

  std::vector<const Setting*> settings_;
  std::vector<Marginal> marginals_;
  std::vector<double> cholesky_;  ///< lower triangle of a square, row by row
};

}  // namespace snapsweep
