// The sum over a section's fibres.
#pragma once

#include "kernels/section/damping.hpp"

namespace snapsweep::kernels {

template <class Real>
struct SectionResponse {
  Real force;
  Real moment;
  Real k1;  ///< k_m = integral of the tangent times height^(m-1)
  Real k2;
  Real k3;
  Real reach;          ///< past 1, a fibre flows
  Real reverse_reach;  ///< past 1, a fibre flows after a reversal
};

/// The rows of each value's fibres follow each other, so that each lies at a constant offset.
struct SectionMemory {
  float* first;
  int rows;
  int width;    ///< fibres in a value
  int abreast;  ///< sections whose rows lie side by side

  template <class Value>
  SNAPSWEEP_KERNEL FibreMemory<Value> of(int fibre) const {
    const int place = Lanes<Value>::count > 1 ? 0 : fibre % width;
    const int step = (Lanes<Value>::count > 1 ? Lanes<Value>::count : width) * abreast;
    return {first + (std::ptrdiff_t{fibre - place} * rows * abreast) + place, step};
  }
};

/// A section at a trial strain, and what its fibres did in the last round.
template <class Real>
struct Trial {
  SectionStrain<Real> strain;
  SectionStrain<Real> last_strain;  ///< of the trial before
  Real accepted;                    ///< 1 if that trial was, which is then committed
  Real levels;  ///< the most turning points that a fibre then holds, rounded down, or -1 if the section is elastic
  Real depth;   ///< the largest of any fibre at this trial, as FibreMemory::note gives it
  Damping<Real> damping;
};

template <class Real>
struct FibreSum {
  SectionResponse<Real> response;  ///< whose reach is not summed once a fibre in the value has yielded
  Real depth;
};

/// Adds the fibres that one Value holds.
template <class Value, class Law, class Real, class Sum>
SNAPSWEEP_KERNEL void add_fibres(const Law& law, const Trial<Real>& trial, FibreRule<Value> fibre,
                                 const FibreMemory<Value>& memory, FibreSum<Sum>& all) {
  using L = Lanes<Value>;
  const auto levels = static_cast<int>(most(trial.levels));
  if (most(trial.accepted) > 0) {
    law.commit(memory, levels, trial.last_strain.at(fibre));
  } else if (levels == 0) {
    law.clear(memory);
  }
  const Value strain = trial.strain.at(fibre);
  FibreResponse<Value> response = law.respond(memory, levels, strain);
  SectionResponse<Sum>& sum = all.response;
  if (levels > 0) {
    sum.reverse_reach = larger(sum.reverse_reach, L::largest(only_if(response.level > 0.0, response.reach)));
  } else {
    sum.reach = larger(sum.reach, L::largest(response.reach));
  }
  if (most(trial.damping.is_on) > 0) {
    response.tangent =
        where_on(trial.damping.is_on, trial.damping.tangent_of(response, fibre, memory), response.tangent);
  }
  memory.set(trial_tangent_row, response.tangent);
  all.depth = larger(all.depth, L::largest(memory.note(response)));
  const std::array<Sum, 4> totals =
      L::totals(response.stress * fibre[SectionRule::area], response.stress * fibre[SectionRule::first_moment],
                response.tangent * fibre[SectionRule::area], response.tangent * fibre[SectionRule::first_moment]);
  sum.force += totals[0];
  sum.moment += totals[1];
  sum.k1 += totals[2];
  sum.k2 += totals[3];
  sum.k3 += L::total(response.tangent * fibre[SectionRule::second_moment]);
}

}  // namespace snapsweep::kernels
