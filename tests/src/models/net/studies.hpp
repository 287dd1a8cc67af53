// Nets that several tests start from.
#pragma once

#include "kernels/core/vector.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {

using Triple = kernels::Vector<double>;

inline const std::string two_members = R"(model = "cable_net"
geometry.nodes = [[1, 0, 0], [2, 5, 0], [3, 10, 0]]
supports.xy = [1, 3]
materials.m = { youngs_modulus = 1e6 }
groups.g = { material = "m", area = 1, members = [[1, 2], [2, 3]] }
loads.p = { nodes = [2], direction = [0, -1], magnitude = 100 }
watch.sag = { displacement = "y", node = 2 }
watch.tension = { force = [1, 2] }
watch.lift = { reaction = "y", node = 1 }
)";

/// Makes the two members a shallow truss.
inline const Overrides two_bars{"groups.g.type=bar", "geometry.nodes=[[1, 0, 0], [2, 5, 1], [3, 10, 0]]"};

inline double two_bar_load(double height) {
  return 2e6 * ((1 / std::hypot(5, height)) - (1 / std::hypot(5, 1))) * height;
}
inline const double two_bar_peak = two_bar_load(5 * std::sqrt(std::cbrt(26 / 25.0) - 1));

inline const Overrides rope{
    "materials.m.law=cable",     "materials.m.youngs_modulus=1.4e6", "materials.m.initial_modulus=4.48e5",
    "materials.m.strength=4000", "materials.m.breaking_strain=0.01", "materials.m.knee_exponent=4"};

inline Triple triple_at(const Numbers& values, std::size_t index) {
  return {values[3 * index], values[(3 * index) + 1], values[(3 * index) + 2]};
}

}  // namespace snapsweep::test
