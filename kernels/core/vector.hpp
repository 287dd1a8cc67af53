#pragma once

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

template <class Real>
struct Vector {
  Real x;
  Real y;
  Real z;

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

}  // namespace snapsweep::kernels
