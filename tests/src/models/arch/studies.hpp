// Arches that several tests start from.
#pragma once

#include "tests/support.hpp"

namespace snapsweep::test {

/// So flat, and so free to spread, that it is a simply supported beam.
inline const std::string beam = R"(model = "arch"
arch = { shape = "parabolic", span = 100, rise = 0.2 }
section = { width = 3, thickness = 4 }
supports.horizontal_stiffness = 0
mesh.bars = 80
material = { law = "bilinear", youngs_modulus = 1e6, yield_stress = 100, hardening_ratio = 0 }
)";

inline const std::string ideal_steel = R"(model = "arch"
material = { law = "bilinear", youngs_modulus = 210000, yield_stress = 355, hardening_ratio = 0 }
)";

}  // namespace snapsweep::test
