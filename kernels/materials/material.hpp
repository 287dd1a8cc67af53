// The choice of a law, made once for a section so that the fibre loop has no branches.
//
// A law answers in three stages: `locate` finds a fibre's Place on its branch, `curve` is read at
// that place's curve_strain, and `respond` makes the fibre's response of the two.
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
  int pieces = 0;             ///< of a table, past yield
  bool flows_freely = false;  ///< over some range of strain, the stress hardly rises

  bool operator==(const MaterialKind&) const = default;
};

namespace detail {

template <template <class, class> class Reversals, class Real, class Curve, class Use>
SNAPSWEEP_KERNEL auto with_reversals(const MaterialKind& kind, const Curve& curve, Use use) {
  return kind.reverse_yield ? use(Reversals<Real, Curve>{curve}) : use(NoReverseYield<Real, Curve>{curve});
}

}  // namespace detail

/// Calls `use` with the plastic law of `kind`. `hardening` is the law's one constant in yield units.
template <class Real, class Use>
SNAPSWEEP_KERNEL auto with_law(const MaterialKind& kind, Real hardening, Table<Real, Piece<Real>> pieces, Use use) {
  using Value = SingleOf<Real>;
  const Value constant = Fibres<Real>::spread(hardening);
  switch (kind.law) {
    case LawKind::bilinear:
      return detail::with_reversals<Masing, Value>(kind, BilinearCurve<Value>{constant}, use);
    case LawKind::table:
      return detail::with_reversals<Masing, Value>(kind, PolylineCurve<Real>{pieces, kind.pieces}, use);
    case LawKind::a2017:
      return detail::with_reversals<a2017::Reversals, Value>(kind, a2017::Curve<Value>{}, use);
    default:
      return detail::with_reversals<Masing, Value>(kind, PowerCurve<Value>(constant), use);
  }
}

}  // namespace snapsweep::kernels
