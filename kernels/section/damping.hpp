// A stiffness for fibres that flow with little or no hardening, which changes no force.
//
// With no tangent, Newton's method throws such a fibre from tension to compression and back, however
// short the step. But each solve also says what stress it expects of the fibre. Where that falls short of
// the stress at which the fibre flows, equilibrium wants it to flow less, and it gets the secant that
// would close this gap over its whole step. That is the primal-dual Newton method. As in an
// interior-point method, a gap may only shrink by a share in each round, which keeps the rounds from
// cycling. At convergence the gaps are gone, and the tangent is the true one.
#pragma once

#include "kernels/core/pair.hpp"
#include "kernels/section/fibres.hpp"

namespace snapsweep::kernels {

template <class Real, class Strain>
struct Damping {
  Real was_on;        ///< 1 or 0, for the last sum
  Strain correction;  ///< that was solved for since
  Strain step;        ///< from the anchor to the new trial

  /// For a new trial, before it replaces the last in the fibre's memory.
  template <class Value>
  SNAPSWEEP_KERNEL Value stiffness_for(const FibreResponse<Value>& trial, FibreRule<Value> fibre,
                                       const FibreMemory<Value>& memory) const {
    constexpr double kept_share = 0.5;
    constexpr double most_of_step = 0.15;  // with more, the small corrections of a stiff tangent pass for convergence
    const Value last_tangent = memory.at(trial_tangent_row);
    const Value last_gap = where_on(was_on, memory.at(gap_row), gap_unless_elastic(last_tangent, Value(0.0)));
    const Value expected = memory.at(trial_stress_row) + last_tangent * correction.change_at(fibre);
    const Value strain = step.change_at(fibre);
    const Value shortfall = times_sign(trial.stress - expected, strain);
    const Value gap = max(min(shortfall, Value(2.0)), kept_share * min(last_gap, most_of_step * abs(strain)));
    memory.set(gap_row, gap_unless_elastic(trial.tangent, gap));
    return max(min(gap / (abs(strain) + 1e-12), 1.0 - trial.tangent), Value(0.0));
  }

private:
  /// An elastic fibre may be a whole yield stress from flowing.
  template <class Value>
  SNAPSWEEP_KERNEL static Value gap_unless_elastic(Value tangent, Value gap) {
    return select(tangent > 0.99, Value(1.0), gap);
  }
};

}  // namespace snapsweep::kernels
