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

template <class Real>
struct SectionStrain {
  Real axial;
  Real curvature;

  SNAPSWEEP_KERNEL Real at(const Fibre<Real>& fibre) const {
    return axial + curvature * fibre.height + fibre.residual_strain;
  }
};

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
    const Real bending = response.tangent * first_moment;
    force += response.stress * fibre.area;
    moment += response.stress * first_moment;
    k1 += response.tangent * fibre.area;
    k2 += bending;
    k3 += bending * fibre.height;
    const auto reversed = response.level > Real(0.0);
    virgin_reach = select(reversed, virgin_reach, max(virgin_reach, response.reach));
    reverse_reach = select(reversed, max(reverse_reach, response.reach), reverse_reach);
  }
};

template <class Real>
struct SectionTrial {
  SectionResponse<Real> response;
  Real depth;  ///< the deepest memory that accepting the trial would write, 0 for none
};

/// Force, moment and tangent stiffness of one cross-section at a trial strain.
template <class Real, class Law>
SNAPSWEEP_KERNEL SectionTrial<Real> integrate_section(const Law& law, Table<Real, Fibre<Real>> rule,
                                                      const FibreMemories<Real>& memories, SectionStrain<Real> strain) {
  SectionTrial<Real> sum{};
  for (int index = 0; index < memories.fibres; ++index) {
    const Fibre<Real> fibre = rule[index];
    const Real fibre_strain = strain.at(fibre);
    const auto response = law.respond(memories.template find_branch<Law>(index, fibre_strain), fibre_strain);
    sum.response.add(response, fibre);
    sum.depth = max(sum.depth, memories.note(index, response));
  }
  return sum;
}

/// Writes the trial at `strain` into the fibres' memories, and returns the deepest of them.
template <class Real>
SNAPSWEEP_KERNEL Real commit_section(Table<Real, Fibre<Real>> rule, const FibreMemories<Real>& memories,
                                     SectionStrain<Real> strain, Mask<Real> accepted) {
  Real depth(0.0);
  for (int index = 0; index < memories.fibres; ++index) {
    depth = max(depth, memories.commit(index, strain.at(rule[index]), accepted));
  }
  return depth;
}

}  // namespace snapsweep::kernels
