// A cross-section as a row of fibres. Everything here is in the material's yield units.
#pragma once

#include "kernels/materials/law.hpp"

namespace snapsweep::kernels {

/// The constants of a section's fibres, a row for each. A row is filled up with copies of the last fibre that have no
/// area. The rows of each `unit` fibres follow each other, so that each lies at a constant offset.
struct SectionRule {
  enum Row : std::uint8_t { height, residual_strain, area, first_moment, second_moment, rows };
  /// The most fibres that a value holds.
  static constexpr int unit = 24;

  SNAPSWEEP_KERNEL static int room_for(int fibres) { return (fibres + unit - 1) / unit * unit; }
  SNAPSWEEP_KERNEL static int place_of(int fibre) { return fibre + (fibre / unit * unit * (rows - 1)); }
};

/// One fibre of a rule, or those that a Value holds.
template <class Value>
struct FibreRule {
  const float* first;

  SNAPSWEEP_KERNEL Value operator[](SectionRule::Row row) const {
    return Lanes<Value>::load(first + (std::ptrdiff_t{row} * SectionRule::unit));
  }
};

template <class Real>
struct SectionStrain {
  Real axial;
  Real curvature;

  /// If this is a change in strain.
  template <class Value>
  SNAPSWEEP_KERNEL Value change_at(FibreRule<Value> fibre) const {
    return Value(axial) + Value(curvature) * fibre[SectionRule::height];
  }
  template <class Value>
  SNAPSWEEP_KERNEL Value at(FibreRule<Value> fibre) const {
    return change_at(fibre) + fibre[SectionRule::residual_strain];
  }

  SNAPSWEEP_KERNEL SectionStrain operator-(const SectionStrain& other) const {
    return {axial - other.axial, curvature - other.curvature};
  }
  SNAPSWEEP_KERNEL SectionStrain operator*(Real factor) const { return {axial * factor, curvature * factor}; }
};

}  // namespace snapsweep::kernels
