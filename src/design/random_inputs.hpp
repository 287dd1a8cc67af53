#pragma once

#include <optional>
#include <span>
#include <vector>

#include "src/base/cholesky.hpp"
#include "src/design/probability.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

/// The parameters that follow distributions, joined by a Gaussian copula.
class RandomInputs {
public:
  explicit RandomInputs(const Settings& settings);

  std::size_t size() const { return settings_.size(); }
  const std::vector<const Setting*>& settings() const { return settings_; }
  bool correlated() const { return cholesky_.exists(); }

  /// Sets their slots in `values` from independent standard normal variables. The grid point must be there already.
  void put(std::span<const double> normal, std::span<double> values) const;

  /// The message for a grid point whose means and spreads give no distribution.
  std::optional<std::string> fault(CaseValues values) const;

  /// The share of each input in a direction of the independent variables. The shares sum to 1, and
  /// do not depend on the order of correlated inputs.
  std::vector<double> importance(std::span<const double> direction) const;

private:
  struct Input {
    Marginal marginal;  ///< unless one of these is set
    const Setting* mean;
    const Setting* deviation;
    const Setting* cov;

    bool varies() const { return mean != nullptr || deviation != nullptr || cov != nullptr; }
  };

  Marginal marginal_at(std::size_t input, CaseValues values) const;
  std::size_t index_of(const Item& key, const Settings& settings) const;
  void correlate(const Setting& pairs, const Settings& settings);

  std::vector<const Setting*> settings_;
  std::vector<Input> inputs_;
  Cholesky cholesky_;  ///< of the correlations, if any are given
};

}  // namespace snapsweep
