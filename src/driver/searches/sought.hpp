// From a search's own numbers to the values of the keys that it seeks.
#pragma once

#include "src/driver/estimates/grid_table.hpp"
#include "src/optimisation/outcome.hpp"

namespace snapsweep::estimates {

class SoughtKeys {
public:
  explicit SoughtKeys(const Problem& problem);

  const std::vector<const Setting*>& all() const { return all_; }
  std::size_t dimensions() const;
  std::size_t branches() const { return branches_; }

  /// In the order of all(). Between bounds above zero, a place runs along the logarithm.
  std::vector<double> values_of(const optimisation::Candidate& candidate) const;
  /// Of a key that is bounded, by its place, where it has `value`.
  static double slope_of(const Setting& key, double value);

private:
  const std::vector<const Setting*>& all_;
  std::size_t branches_ = 1;
};

/// Those that tell one group of the envelope from the next.
std::vector<const Setting*> parameters_of_groups(const Problem& problem);

/// From the values that a search found for each group to those for each grid point.
std::vector<double> for_each_grid_point(const Problem& problem, const std::vector<std::vector<double>>& of_groups);

}  // namespace snapsweep::estimates
