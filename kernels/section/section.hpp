// The sum over a section's fibres.
#pragma once

#include <type_traits>

#include "kernels/materials/rebar.hpp"
#include "kernels/section/damping.hpp"

namespace snapsweep::kernels {

template <class Real>
struct SectionResponse {
  Real force;
  Real moment;
  Real k1;  ///< k_m = integral of the tangent times height^(m-1)
  Real k2;
  Real k3;
  Real reach;  ///< past 1, a fibre flows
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

/// What a section's fibres are summed for.
template <class Real, class Strain>
struct BasicTrial {
  // These last from one sum to the next.
  Strain strain;
  Real levels;  ///< the most turning points that a fibre holds, rounded down, or -1 if the section is elastic
  Real is_damped;

  Real is_due;         ///< 1 unless the last sum still holds, or none is needed
  Real accepted;       ///< 1 if the last trial was, which is then committed
  Strain last_strain;  ///< of that trial
  Damping<Real, Strain> damping;
  Real spare;
};

template <class Real>
struct Trial : BasicTrial<Real, SectionStrain<Real>> {};

template <class Real>
struct FibreSum {
  SectionResponse<Real> response;  ///< once the section has levels, its reach is that of the fibres that have reversed
  Real depth;                      ///< the largest, as FibreMemory::note gives it
  Real nearness;  ///< while this is below 1 nothing flows, nor will until a strain has changed by what is left to 1

  SNAPSWEEP_KERNEL void add(const FibreSum& other) {
    response.force += other.response.force;
    response.moment += other.response.moment;
    response.k1 += other.response.k1;
    response.k2 += other.response.k2;
    response.k3 += other.response.k3;
    response.reach = larger(response.reach, other.response.reach);
    depth = larger(depth, other.depth);
    nearness = larger(nearness, other.nearness);
  }
};

namespace detail {

template <class Law, class Value, class Real, class Strain>
SNAPSWEEP_KERNEL FibreSum<Real> sum_of(FibreResponse<Value> response, const BasicTrial<Real, Strain>& trial,
                                       FibreRule<Value> fibre, const FibreMemory<Value>& memory, bool has_reversed) {
  using L = Lanes<Value>;
  const auto reversed = response.level > 0.0;
  // A reversed fibre's elastic range is at least twice as long, and it flows beyond either end of that.
  const Value nearness =
      has_reversed ? select(reversed, abs(2.0 * response.reach - 1.0), response.reach) : response.reach;
  const Value reach =
      where_on(trial.levels, has_reversed ? only_if(reversed, response.reach) : Value(0.0), response.reach);
  if (most(trial.is_damped) > 0) {
    Value added = trial.damping.stiffness_for(response, fibre, memory);
    // An open crack gets none. It spans most of a hinge, which would be so stiff that any state passed for equilibrium.
    if constexpr (requires { Law::cracks; }) {
      added = only_if(abs(response.stress) > 0.0, added);
    }
    response.tangent = where_on(trial.is_damped, response.tangent + added, response.tangent);
  }
  memory.set(trial_tangent_row, response.tangent);
  const std::array<Real, 3> largest = L::maxima(reach, memory.note(response), nearness);
  const std::array<Real, 4> totals =
      L::totals(response.stress * fibre[SectionRule::area], response.stress * fibre[SectionRule::first_moment],
                response.tangent * fibre[SectionRule::area], response.tangent * fibre[SectionRule::first_moment]);
  return {{totals[0], totals[1], totals[2], totals[3], L::total(response.tangent * fibre[SectionRule::second_moment]),
           largest[0]},
          largest[1],
          largest[2]};
}

template <class Value, class Law, class Real, class Strain>
SNAPSWEEP_KERNEL FibreSum<Real> sum_by(const Law& law, const BasicTrial<Real, Strain>& trial, FibreRule<Value> fibre,
                                       const FibreMemory<Value>& memory, Value last_strain, Value strain) {
  const auto levels = static_cast<int>(most(trial.levels));
  if (most(trial.accepted) > 0) {
    law.commit(memory, levels, last_strain);
  } else if (levels == 0) {
    law.clear(memory);
  }
  // Half of all sections have never unloaded. A GPU's warp would have to go both ways.
  if constexpr (Lanes<Value>::count == SectionRule::unit && requires { law.first_loading(strain); }) {
    if (levels <= 1 && !law.turns_back(memory, strain)) {
      return sum_of<Law>(law.first_loading(strain), trial, fibre, memory, false);
    }
  }
  return sum_of<Law>(law.respond(memory, levels, strain), trial, fibre, memory, true);
}

}  // namespace detail

/// Over the fibres that one Value holds.
template <class Value, class Law, class Real, class Strain>
SNAPSWEEP_KERNEL FibreSum<Real> sum_fibres(const Law& law, const BasicTrial<Real, Strain>& trial,
                                           FibreRule<Value> fibre, const FibreMemory<Value>& memory) {
  if constexpr (std::is_same_v<Law, RebarLaw>) {  // which have no residual strain, and keep their yield strains there
    return detail::sum_by(law.with_yield_strains(fibre[SectionRule::residual_strain]), trial, fibre, memory,
                          trial.last_strain.change_at(fibre), trial.strain.change_at(fibre));
  } else {
    return detail::sum_by(law, trial, fibre, memory, trial.last_strain.at(fibre), trial.strain.at(fibre));
  }
}

}  // namespace snapsweep::kernels
