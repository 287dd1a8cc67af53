// What a law of a material is. Laws work in yield units: strain over the yield strain, and stress over the yield
// stress.
//
// A law is a type that is listed in laws.hpp, and timber.hpp is the shortest whole one. It has:
//   name, has_sharp_knee  its word in a study, and whether its plastic zones are so short that they need more bars
//   describe(keys)        its LawTraits, from a case's values
//   state_rows(levels)    how many numbers a fibre keeps, with room for so many open loops
//   with(setup, use)      calls `use` with an object that can clear a fibre's state, respond to a strain and commit it
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "kernels/core/single.hpp"

namespace snapsweep::kernels {

/// In the user's units.
struct LawTraits {
  /// A slope under this share of the modulus counts as level.
  static constexpr double least_firm_slope = 1e-3;

  double modulus = 0;
  double yield_strain = 1;
  double constant = 0;          ///< which the kernels get back in a LawSetup
  bool flows_freely = false;    ///< over some range of strain, the stress hardly rises
  bool has_plateau = false;     ///< or does not rise at all
  bool barely_hardens = false;  ///< in the end
  bool yields_in_tension = true;
  double breaking_strain = unbounded;  ///< in tension
  double crushing_strain = unbounded;  ///< the usual limit in compression
  double reach_share = 1;              ///< its reach at the yield strain, which is less if it flows only later
  bool cracks = false;                 ///< it carries no tension
  bool starts_linear = true;           ///< in compression
  std::string_view strength_key;       ///< to blame for a yield strain that cannot be
};

/// What all cases of a batch share of their material.
struct MaterialKind {
  int law = 0;  ///< its place in the list
  bool reverse_yield = true;
  int constants = 1;

  bool operator==(const MaterialKind&) const = default;
};

struct LawSetup {
  MaterialKind kind;
  const float* constants;
};

/// A curve maps a strain >= 0 to the response of a fibre that has only ever been pulled.
template <class Real>
struct Response {
  Real stress;
  Real tangent;  ///< over Young's modulus
};

template <class Real>
SNAPSWEEP_KERNEL Response<Real> choose(Mask<Real> mask, const Response<Real>& yes, const Response<Real>& no) {
  return {select(mask, yes.stress, no.stress), select(mask, yes.tangent, no.tangent)};
}

template <class Real>
SNAPSWEEP_KERNEL Response<Real> lower(const Response<Real>& a, const Response<Real>& b) {
  return choose(a.stress <= b.stress, a, b);
}

/// A fibre's answer to a trial strain.
template <class Real>
struct FibreResponse {
  Real stress;
  Real tangent;
  Real level;  ///< how many loops are open: 0 until it first unloads from a plastic strain
  Real reach;  ///< distance along its branch over the elastic range: the fibre flows past 1
};

/// The numbers that each fibre keeps. The first two belong to section/damping.hpp, and the law's own state comes last.
enum FibreRow : std::uint8_t { gap_row, trial_tangent_row, trial_depth_row, trial_stress_row, first_state_row };

template <class Value>
struct FibreMemory {
  float* first;
  std::ptrdiff_t step;  ///< from row to row

  SNAPSWEEP_KERNEL Value at(int row) const { return Lanes<Value>::load(first + (row * step)); }
  SNAPSWEEP_KERNEL void set(int row, const Value& value) const { Lanes<Value>::store(first + (row * step), value); }

  /// Notes a trial for the law to commit. Returns its depth, which is its level, and a half more if it flows.
  SNAPSWEEP_KERNEL Value note(const FibreResponse<Value>& response) const {
    const Value depth = response.level + only_if(response.reach > 1.0, Value(0.5));
    set(trial_depth_row, depth);
    set(trial_stress_row, response.stress);
    return depth;
  }
};

}  // namespace snapsweep::kernels
