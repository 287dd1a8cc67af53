// Frames that several tests start from.
#pragma once

#include "tests/support.hpp"

namespace snapsweep::test {

/// A span of 4 on two pins, with EI = 1000 and EA = 1.2e6 in its plane.
inline const std::string plain_beam = R"(model = "frame"
geometry.nodes = [[1, 0, 0], [2, 4, 0]]
supports = { xy = [1], y = [2] }
materials.m.youngs_modulus = 1.2e8
groups.g = { material = "m", members = [[1, 2]], section = { width = 0.1, thickness = 0.1 } }
loads.p = { kind = "line", group = "g", direction = [0, -1], magnitude = 0.1 }
)";

inline const Overrides in_space{"geometry.nodes=[[1, 0, 0, 0], [2, 4, 0, 0]]",
                                "supports={ xyz = [1], yz = [2], rx = [1, 2] }", "loads.p.direction=[0, 0, -1]"};
/// With a plastic moment of 50.
inline const Overrides of_steel{"materials.m.law=bilinear", "materials.m.yield_stress=2e5",
                                "materials.m.hardening_ratio=0"};
inline const Overrides pushed_along{"loads.p={ nodes = [2], direction = [-1, 0], magnitude = 1 }"};
inline const double euler_load = pi * pi * 1000 / 16;

}  // namespace snapsweep::test
