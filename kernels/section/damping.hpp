// A stiffness for fibres that flow without hardening, which changes no force.
//
// With no tangent, Newton's method throws such a fibre from tension to compression and back, however
// short the step. But each solve also says what stress it expects of the fibre. Where that falls short of
// the stress at which the fibre flows, equilibrium wants it to flow less, and it gets the secant that
// would close this gap over its whole step. That is the primal-dual Newton method. As in an
// interior-point method, a gap may only shrink by a share in each round, which keeps the rounds from
// cycling. At convergence the gaps are gone, and the tangent is the true one.
#pragma once

#include "kernels/section/section.hpp"

namespace snapsweep::kernels {

namespace detail {

/// An elastic fibre may be a whole yield stress from flowing.
template <class Value>
SNAPSWEEP_KERNEL Value gap_unless_elastic(Value tangent, Value gap) {
  return select(tangent > 0.99, Value(1.0), gap);
}

}  // namespace detail

/// Before a new trial replaces the last. `correction` is the one that was solved for there, and `damped`
/// is 1 if damp_section followed it.
template <class Real, class Value = SingleOf<Real>>
SNAPSWEEP_KERNEL void expect_stresses(const SectionRule<Value>& rule, const FibreRows<Value>& rows,
                                      SectionStrain<Real> correction, Real damped) {
  const SectionStrain<Value> change = spread(correction);
  const auto has_gaps = Fibres<Real>::spread(damped) > 0.0;
  for (int fibre = 0; fibre < rule.fibres; fibre += Fibres<Real>::width) {
    const Value tangent = rows.at(trial_tangent_row, fibre);
    rows.set(expected_row, fibre, rows.at(trial_stress_row, fibre) + tangent * change.change_at(rule[fibre]));
    rows.set(gap_row, fibre,
             select(has_gaps, rows.at(gap_row, fibre), detail::gap_unless_elastic(tangent, Value(0.0))));
  }
}

/// After the new trial, in the cases where `wanted` is 1. `step` is its strain from the anchor.
template <class Real, class Value = SingleOf<Real>>
SNAPSWEEP_KERNEL void damp_section(const SectionRule<Value>& rule, const FibreRows<Value>& rows,
                                   SectionStrain<Real> step, Real wanted, SectionResponse<Real>& response) {
  using F = Fibres<Real>;
  constexpr double kept_share = 0.5;
  const SectionStrain<Value> steps = spread(step);
  const auto taken = F::spread(wanted) > 0.0;
  SectionResponse<Value> sum{};
  for (int fibre = 0; fibre < rule.fibres; fibre += F::width) {
    const Value strain = steps.change_at(rule[fibre]);
    const Value tangent = rows.at(trial_tangent_row, fibre);
    const Value shortfall =
        (rows.at(trial_stress_row, fibre) - rows.at(expected_row, fibre)) * with_sign(Value(1.0), strain);
    const Value gap = max(min(shortfall, Value(2.0)), kept_share * min(rows.at(gap_row, fibre), abs(strain)));
    const Value added = select(taken, max(min(gap / (abs(strain) + 1e-12), 1.0 - tangent), Value(0.0)), Value(0.0));
    rows.set(gap_row, fibre, detail::gap_unless_elastic(tangent, gap));
    rows.set(trial_tangent_row, fibre, tangent + added);
    sum.add_stiffness(added, rule[fibre]);
  }
  response.k1 += F::sum(sum.k1);
  response.k2 += F::sum(sum.k2);
  response.k3 += F::sum(sum.k3);
}

}  // namespace snapsweep::kernels
