#pragma once

#include "tests/support.hpp"

namespace snapsweep::test {

/// Its critical load is pi^2 EI / l^2, whose logarithm is normal.
inline const std::string random_strut = R"(model = "column"
column.length = { distribution = "lognormal", mean = 2, cov = 0.05 }
column.bending_stiffness = { distribution = "lognormal", mean = 10, cov = 0.2 }
sampling.count = 2000
reliability = { response = "critical_load", fails_below = [12, 18] }
)";

inline double strut_index(double threshold, double correlation) {
  const double length = std::log1p(0.05 * 0.05);
  const double stiffness = std::log1p(0.2 * 0.2);
  return (std::log(pi * pi * 2.5 / threshold) - (0.5 * stiffness) + length) /
         std::sqrt(stiffness + (4 * length) - (4 * correlation * std::sqrt(stiffness * length)));
}

}  // namespace snapsweep::test
