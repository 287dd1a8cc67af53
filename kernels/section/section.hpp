// A cross-section as a row of fibres. Everything here is in the material's yield units.
#pragma once

#include <algorithm>
#include <array>

#include "kernels/materials/memory.hpp"
#include "kernels/materials/response.hpp"

namespace snapsweep::kernels {

/// One integration point through the thickness.
template <class Real>
struct Fibre {
  Real height;  ///< from the centroid, positive towards the underside
  Real area;
  Real residual_strain;
};

/// An odd number of fibres is made even by a copy of the last that has no area.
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
  /// If this is a change in strain.
  SNAPSWEEP_KERNEL Real change_at(const Fibre<Real>& fibre) const { return axial + curvature * fibre.height; }

  SNAPSWEEP_KERNEL SectionStrain operator-(const SectionStrain& other) const {
    return {axial - other.axial, curvature - other.curvature};
  }
  SNAPSWEEP_KERNEL SectionStrain operator*(Real factor) const { return {axial * factor, curvature * factor}; }
};

template <class Real>
SNAPSWEEP_KERNEL SectionStrain<SingleOf<Real>> spread(SectionStrain<Real> strain) {
  return {Fibres<Real>::spread(strain.axial), Fibres<Real>::spread(strain.curvature)};
}

template <class Real>
struct SectionResponse {
  Real force;
  Real moment;
  Real k1;  ///< k_m = integral of the tangent times height^(m-1)
  Real k2;
  Real k3;
  Real reach;          ///< past 1, a fibre flows
  Real reverse_reach;  ///< past 1, a fibre flows after a reversal

  SNAPSWEEP_KERNEL void add_stiffness(Real tangent, const Fibre<Real>& fibre) {
    const Real first_moment = fibre.area * fibre.height;
    k1 += tangent * fibre.area;
    k2 += tangent * first_moment;
    k3 += tangent * (first_moment * fibre.height);
  }

  SNAPSWEEP_KERNEL void add(const FibreResponse<Real>& response, const Fibre<Real>& fibre) {
    force += response.stress * fibre.area;
    moment += response.stress * (fibre.area * fibre.height);
    add_stiffness(response.tangent, fibre);
    reach = max(reach, response.reach);
    reverse_reach = max(reverse_reach, select(response.level > 0.0, response.reach, Real(0.0)));
  }
};

template <class Real>
struct SectionTrial {
  SectionResponse<Real> response;
  Real depth;  ///< of the deepest fibre memory, were the trial accepted
};

template <class Curve, class Place, class Value, std::size_t run>
SNAPSWEEP_KERNEL void read_curve(const Curve& curve, const std::array<Place, run>& places, int count,
                                 std::array<Response<Value>, run>& on_curve) {
  if constexpr (requires { typename Curve::Halfway; }) {
    std::array<typename Curve::Halfway, run> halfway;
    for (int index = 0; index < count; ++index) {
      halfway[index] = curve.begin(places[index].curve_strain);
    }
    for (int index = 0; index < count; ++index) {
      on_curve[index] = curve.finish(places[index].curve_strain, halfway[index]);
    }
  } else {
    for (int index = 0; index < count; ++index) {
      on_curve[index] = curve(places[index].curve_strain);
    }
  }
}

/// Force, moment and tangent stiffness of one cross-section at a trial strain. `depth` is that of
/// its deepest memory.
///
/// A fibre's stress is a long chain of dependent operations. A loop for each stage keeps the chains
/// short enough for a processor to overlap those of several fibres.
template <class Real, class Law, class Value = SingleOf<Real>>
SNAPSWEEP_KERNEL SectionTrial<Real> integrate_section(const Law& law, const SectionRule<Value>& rule,
                                                      const FibreMemories<Value>& memories, SectionStrain<Real> strain,
                                                      Real depth) {
  using F = Fibres<Real>;
  const SectionStrain<Value> strains = spread(strain);
  const Value deepest = F::spread(depth);
  SectionResponse<Value> sum{};
  Value trial_depth(0.0);
  for (int first = 0; first < rule.fibres; first += F::run * F::width) {
    const int count = std::min(int{F::run}, (rule.fibres - first + F::width - 1) / F::width);
    std::array<typename Law::Place, F::run> places;
    std::array<Response<Value>, F::run> on_curve;
    for (int index = 0, fibre = first; index < count; ++index, fibre += F::width) {
      const Value at = strains.at(rule[fibre]);
      places[index] = law.locate(memories.template find_branch<Law>(fibre, at, deepest), at);
    }
    read_curve(law.curve, places, count, on_curve);
    for (int index = 0, fibre = first; index < count; ++index, fibre += F::width) {
      FibreResponse<Value> response = law.respond(places[index], on_curve[index]);  // g++ 12 spills it if const
      trial_depth = max(trial_depth, memories.note(fibre, response));
      sum.add(response, rule[fibre]);
    }
  }
  return {{F::sum(sum.force), F::sum(sum.moment), F::sum(sum.k1), F::sum(sum.k2), F::sum(sum.k3), F::largest(sum.reach),
           F::largest(sum.reverse_reach)},
          F::largest(trial_depth)};
}

/// Writes the trial at `strain` into the fibres' memories, where `accepted` is 1.
template <class Real, class Value = SingleOf<Real>>
SNAPSWEEP_KERNEL void commit_section(const SectionRule<Value>& rule, const FibreMemories<Value>& memories,
                                     SectionStrain<Real> strain, Real accepted) {
  const SectionStrain<Value> strains = spread(strain);
  const auto taken = Fibres<Real>::spread(accepted) > 0.0;
  for (int fibre = 0; fibre < rule.fibres; fibre += Fibres<Real>::width) {
    memories.commit(fibre, strains.at(rule[fibre]), taken);
  }
}

}  // namespace snapsweep::kernels
