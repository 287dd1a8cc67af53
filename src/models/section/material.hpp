// From the user's description of a material to the kernels' yield units.
#pragma once

#include <optional>

#include "kernels/materials/laws.hpp"
#include "src/models/common/model.hpp"
#include "src/models/section/measured_curve.hpp"

namespace snapsweep {

struct Material : kernels::LawTraits {
  /// `keys` answer to the names that an arch has for them, and so does a fault.
  template <class Keys>
  Material(const Keys& keys, const MeasuredCurve& curve)
      : kind{static_cast<int>(keys["material.law"]), keys["material.reverse_yield"] != 0} {
    kernels::Laws::visit(kind.law, [&](auto law) { static_cast<LawTraits&>(*this) = law.describe(keys); });
    check(curve, keys["material.youngs_modulus"]);
  }

  bool never_hardens() const { return has_plateau && barely_hardens && !hardens_on_the_way; }
  bool is_brittle() const { return std::min(breaking_strain, crushing_strain) < kernels::unbounded; }
  bool is_elastic() const { return kernels::Laws::is<kernels::ElasticLaw>(kind); }
  bool is_measured() const { return kernels::Laws::is<kernels::TableLaw>(kind); }
  void write_constants(const MeasuredCurve& curve, float* next) const;

  kernels::MaterialKind kind;
  bool hardens_on_the_way = false;  ///< as a measured curve does before its level top
  std::optional<Fault> fault;

private:
  void check(const MeasuredCurve& curve, double given);
};

}  // namespace snapsweep
