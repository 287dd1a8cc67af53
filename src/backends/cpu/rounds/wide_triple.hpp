// A triple of the sparse solver in one register, for a structure that is solved by itself.
#pragma once

#include "kernels/solvers/sparse_ldl.hpp"

namespace snapsweep::kernels {

/// Its fourth number stays zero.
struct WideTriple {
  using Four [[gnu::vector_size(4 * sizeof(double)), gnu::aligned(sizeof(double))]] = double;

  struct Products {
    Four sums{};

    SNAPSWEEP_KERNEL void add(const WideTriple& a, const WideTriple& b) { sums += a.parts * b.parts; }
    SNAPSWEEP_KERNEL double total() const { return sums[0] + sums[1] + sums[2]; }
  };

  Four parts;

  WideTriple() = default;
  SNAPSWEEP_KERNEL explicit WideTriple(const Four& four) : parts(four) {}
  SNAPSWEEP_KERNEL explicit WideTriple(const Vector<double>& vector) : parts{vector.x, vector.y, vector.z, 0} {}

  SNAPSWEEP_KERNEL double operator[](int axis) const { return parts[axis]; }
  SNAPSWEEP_KERNEL WideTriple operator+(const WideTriple& other) const { return WideTriple(parts + other.parts); }
  SNAPSWEEP_KERNEL WideTriple operator-(const WideTriple& other) const { return WideTriple(parts - other.parts); }
  SNAPSWEEP_KERNEL WideTriple operator*(double factor) const { return WideTriple(parts * factor); }
};

template <>
inline constexpr Tiling tiling_of<WideTriple>{.columns = 8, .rows = 3};

class WideTriples {
public:
  SNAPSWEEP_KERNEL WideTriples(double* first, std::ptrdiff_t /*stride*/) : first_(first) {}

  SNAPSWEEP_KERNEL WideTriple operator[](int row) const { return WideTriple(*at(row)); }
  SNAPSWEEP_KERNEL void set(int row, const WideTriple& triple) const { *at(row) = triple.parts; }
  SNAPSWEEP_KERNEL double part(int row, int axis) const { return from(row).first_[axis]; }
  SNAPSWEEP_KERNEL WideTriples from(int row) const { return {first_ + (std::ptrdiff_t{4} * row), 1}; }

private:
  SNAPSWEEP_KERNEL WideTriple::Four* at(int row) const { return reinterpret_cast<WideTriple::Four*>(from(row).first_); }

  double* first_;
};

}  // namespace snapsweep::kernels
