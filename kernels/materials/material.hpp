// The choice of a law, made once for a round so that the fibre loop has no branches. A law gives a fibre's response at
// a strain on its branch.
#pragma once

#include <cstdint>

#include "kernels/materials/a2017.hpp"
#include "kernels/materials/masing.hpp"
#include "kernels/materials/no_reverse_yield.hpp"
#include "kernels/materials/polyline_curve.hpp"
#include "kernels/materials/power_curve.hpp"

namespace snapsweep::kernels {

enum class LawKind : std::uint8_t { power, elastic, bilinear, table, a2017 };

/// What all cases of a batch share of their material.
struct MaterialKind {
  LawKind law = LawKind::power;
  bool reverse_yield = true;
  int pieces = 0;  ///< of a table, past yield

  bool operator==(const MaterialKind&) const = default;
};

namespace detail {

template <template <class, class> class Reversals, class Real, class Curve, class Use>
SNAPSWEEP_KERNEL void with_reversals(const MaterialKind& kind, const Curve& curve, Use use) {
  kind.reverse_yield ? use(Reversals<Real, Curve>{curve}) : use(NoReverseYield<Real, Curve>{curve});
}

}  // namespace detail

/// Calls `use` with the plastic law of `kind`, if it has one. `constant` is the law's one, in yield units.
template <class Value, class Use>
SNAPSWEEP_KERNEL void with_law(const MaterialKind& kind, Value constant, const Piece<float>* pieces, Use use) {
  switch (kind.law) {
    case LawKind::elastic:
      return;
    case LawKind::bilinear:
      return detail::with_reversals<Masing, Value>(kind, BilinearCurve<Value>{constant}, use);
    case LawKind::table:
      return detail::with_reversals<Masing, Value>(kind, PolylineCurve<Value>{pieces, kind.pieces}, use);
    case LawKind::a2017:
      return detail::with_reversals<a2017::Reversals, Value>(kind, a2017::Curve<Value>{}, use);
    default:
      return detail::with_reversals<Masing, Value>(kind, PowerCurve<Value>(constant), use);
  }
}

}  // namespace snapsweep::kernels
