#pragma once

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

template <class Real>
struct Vector {
  Real x;
  Real y;
  Real z;

  /// A sum of dot products.
  struct Products {
    Real sum = Real(0.0);

    SNAPSWEEP_KERNEL void add(const Vector& a, const Vector& b) { sum = ((sum + a.x * b.x) + a.y * b.y) + a.z * b.z; }
    SNAPSWEEP_KERNEL Real total() const { return sum; }
  };

  bool operator==(const Vector&) const = default;
  SNAPSWEEP_KERNEL Real operator[](int axis) const {
    if (axis == 0) {
      return x;
    }
    return axis == 1 ? y : z;
  }
  SNAPSWEEP_KERNEL Vector operator+(const Vector& other) const { return {x + other.x, y + other.y, z + other.z}; }
  SNAPSWEEP_KERNEL Vector operator-(const Vector& other) const { return {x - other.x, y - other.y, z - other.z}; }
  SNAPSWEEP_KERNEL Vector operator*(Real factor) const { return {x * factor, y * factor, z * factor}; }
  SNAPSWEEP_KERNEL Real dot(const Vector& other) const { return x * other.x + y * other.y + z * other.z; }
  SNAPSWEEP_KERNEL Real norm() const { return sqrt(dot(*this)); }
  SNAPSWEEP_KERNEL Vector cross(const Vector& other) const {
    return {y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x};
  }
};

template <class Real>
SNAPSWEEP_KERNEL Vector<Real> choose(Mask<Real> mask, const Vector<Real>& yes, const Vector<Real>& no) {
  return {select(mask, yes.x, no.x), select(mask, yes.y, no.y), select(mask, yes.z, no.z)};
}

}  // namespace snapsweep::kernels
