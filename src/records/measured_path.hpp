// The readings of a load test that a path can be compared with.
#pragma once

#include <string>
#include <vector>

#include "src/study/keys/setting.hpp"

namespace snapsweep::records {

/// Of the loading alone. In a long record, each point is the mean of some neighbouring readings.
struct MeasuredPath {
  explicit MeasuredPath(const Setting& setting);

  std::vector<double> deflections;
  std::vector<double> loads;
  std::vector<double> readings;  ///< that each point is the mean of
  std::string finding;           ///< how the record was understood
};

}  // namespace snapsweep::records
