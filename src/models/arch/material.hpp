// From the user's description of a material to the kernels' yield units.
#pragma once

#include <optional>
#include <vector>

#include "kernels/materials/material.hpp"
#include "src/models/arch/parameters.hpp"
#include "src/models/model.hpp"

namespace snapsweep::arch {

/// A measured curve, which all cases of a study share.
struct MeasuredCurve {
  MeasuredCurve() = default;
  explicit MeasuredCurve(const Setting& setting);

  double modulus = 0;
  double yield_strain = 0;
  bool has_plateau = false;
  std::vector<kernels::Piece<double>> pieces;
};

struct Material {
  Material(const Inputs& inputs, const MeasuredCurve& curve);

  kernels::MaterialKind kind;
  double modulus = 0;
  double yield_strain = 1;
  double hardening = 0;
  bool barely_hardens = false;  ///< in the end
  std::optional<Fault> fault;
};

}  // namespace snapsweep::arch
