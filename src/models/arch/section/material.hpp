// From the user's description of a material to the kernels' yield units.
#pragma once

#include <optional>

#include "kernels/materials/laws.hpp"
#include "src/models/arch/keys/parameters.hpp"
#include "src/models/arch/section/measured_curve.hpp"
#include "src/models/common/model.hpp"

namespace snapsweep::arch {

struct Material : kernels::LawTraits {
  Material(const Inputs& inputs, const MeasuredCurve& curve);

  bool never_hardens() const { return has_plateau && barely_hardens && !hardens_on_the_way; }
  bool is_measured() const { return kernels::Laws::is<kernels::TableLaw>(kind); }
  void write_constants(const MeasuredCurve& curve, float* next) const;

  kernels::MaterialKind kind;
  bool hardens_on_the_way = false;  ///< as a measured curve does before its level top
  std::optional<Fault> fault;
};

}  // namespace snapsweep::arch
