// From the user's description of a material to the kernels' yield units.
#pragma once

#include <optional>

#include "kernels/materials/material.hpp"
#include "src/models/arch/keys/parameters.hpp"
#include "src/models/arch/section/measured_curve.hpp"
#include "src/models/common/model.hpp"

namespace snapsweep::arch {

struct Material {
  Material(const Inputs& inputs, const MeasuredCurve& curve);

  bool never_hardens() const { return has_plateau && barely_hardens; }

  kernels::MaterialKind kind;
  double modulus = 0;
  double yield_strain = 1;
  double hardening = 0;
  bool flows_freely = false;  ///< over some range of strain, the stress hardly rises
  bool has_plateau = false;
  bool barely_hardens = false;  ///< in the end
  std::optional<Fault> fault;
};

}  // namespace snapsweep::arch
