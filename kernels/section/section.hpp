// A cross-section as a row of fibres. Everything here is in the material's yield units.
#pragma once

#include "kernels/materials/memory.hpp"

namespace snapsweep::kernels {

/// One integration point through the thickness.
template <class Real>
struct Fibre {
  Real height;  ///< from the centroid, positive towards the underside
  Real area;
  Real residual_strain;
};

/// The room after the last fibre is filled with copies of it that have no area.
template <class Value>
struct SectionRule {
  FibreRows<Value> rows;
  int fibres;

  SNAPSWEEP_KERNEL Fibre<Value> operator[](int index) const {
    return {rows.at(0, index), rows.at(1, index), rows.at(2, index)};
  }
  SNAPSWEEP_KERNEL void set(int index, const Fibre<Value>& fibre) const {
    rows.set(0, index, fibre.height);
    rows.set(1, index, fibre.area);
    rows.set(2, index, fibre.residual_strain);
  }
};

template <class Real>
struct SectionStrain {
  Real axial;
  Real curvature;

  SNAPSWEEP_KERNEL Real at(const Fibre<Real>& fibre) const {
    return (axial + fibre.residual_strain) + curvature * fibre.height;
  }
};

template <class Real>
SNAPSWEEP_KERNEL SectionStrain<StripOf<Real>> spread(SectionStrain<Real> strain) {
  return {Fibres<Real>::spread(strain.axial), Fibres<Real>::spread(strain.curvature)};
}

template <class Real>
struct SectionResponse {
  Real force;
  Real moment;
  Real k1;  ///< k_m = integral of the tangent times height^(m-1)
  Real k2;
  Real k3;
  Real virgin_reach;   ///< past 1, a fibre flows on its virgin curve
  Real reverse_reach;  ///< past 1, a fibre flows after a reversal

  SNAPSWEEP_KERNEL void add(const FibreResponse<Real>& response, const Fibre<Real>& fibre) {
    const Real first_moment = fibre.area * fibre.height;
    force += response.stress * fibre.area;
    moment += response.stress * first_moment;
    k1 += response.tangent * fibre.area;
    k2 += response.tangent * first_moment;
    k3 += response.tangent * (first_moment * fibre.height);
    const auto reversed = response.level > 0.0;
    virgin_reach = select(reversed, virgin_reach, max(virgin_reach, response.reach));
    reverse_reach = select(reversed, max(reverse_reach, response.reach), reverse_reach);
  }
};

template <class Real>
struct SectionTrial {
  SectionResponse<Real> response;
  Real depth;  ///< of the deepest fibre memory, were the trial accepted
};

/// Force, moment and tangent stiffness of one cross-section at a trial strain. `depth` is that of
/// its deepest memory.
template <class Real, class Law, class Value = StripOf<Real>>
SNAPSWEEP_KERNEL SectionTrial<Real> integrate_section(const Law& law, const SectionRule<Value>& rule,
                                                      const FibreMemories<Value>& memories, SectionStrain<Real> strain,
                                                      Real depth) {
  using F = Fibres<Real>;
  const SectionStrain<Value> strains = spread(strain);
  const Value deepest = F::spread(depth);
  SectionResponse<Value> sum{};
  Value trial_depth(0.0);
  for (int index = 0; index < rule.fibres; index += F::width) {
    const Value fibre_strain = strains.at(rule[index]);
    const auto response = law.respond(memories.template find_branch<Law>(index, fibre_strain, deepest), fibre_strain);
    trial_depth = max(trial_depth, memories.note(index, response));
    sum.add(response, rule[index]);
  }
  return {{F::sum(sum.force), F::sum(sum.moment), F::sum(sum.k1), F::sum(sum.k2), F::sum(sum.k3),
           F::largest(sum.virgin_reach), F::largest(sum.reverse_reach)},
          F::largest(trial_depth)};
}

/// Writes the trial at `strain` into the fibres' memories, where `accepted` is 1.
template <class Real, class Value = StripOf<Real>>
SNAPSWEEP_KERNEL void commit_section(const SectionRule<Value>& rule, const FibreMemories<Value>& memories,
                                     SectionStrain<Real> strain, Real accepted) {
  const SectionStrain<Value> strains = spread(strain);
  const auto taken = Fibres<Real>::spread(accepted) > 0.0;
  for (int index = 0; index < rule.fibres; index += Fibres<Real>::width) {
    memories.commit(index, strains.at(rule[index]), taken);
  }
}

}  // namespace snapsweep::kernels
