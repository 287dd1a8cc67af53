// What tracing a path finds, in kernel units.
#pragma once

#include <cstdint>

#include "kernels/core/value.hpp"
#include "kernels/path/settings.hpp"

namespace snapsweep::kernels {

enum class CriticalKind : std::uint8_t { none, limit, bifurcation };

enum class UltimateCause : std::uint8_t { peak, deflection, strain, end, displacement };

struct Event {
  double load = no_value;
  double deflection = no_value;
  double force = no_value;
  double strain = no_value;  ///< the one that Limits::strain bounds
  double control = no_value;

  SNAPSWEEP_SCALAR bool found() const { return !std::isnan(load); }
};

/// How smooth the way to the ultimate load was.
struct Approach {
  float dip = 0;  ///< the largest share by which the load fell before it rose again
  bool was_let_go = false;
  bool ends_in_jump = false;
};

struct Events {
  CriticalKind critical_kind = CriticalKind::none;
  UltimateCause ultimate_cause = UltimateCause::end;
  Event critical;
  Event ultimate;
  Event peak;
  Event minimum;  ///< after the peak
  Event first_yield;
  Event reverse_yield;
  double max_strain = 0;
  Approach approach;
  bool snap_back = false;
  bool jumps_twice = false;  ///< each time by more than the trusted error of the load
};

struct Energies {
  double work = no_value;
  double step_load = no_value;        ///< the first maximum of the work over the displacement
  double step_deflection = no_value;  ///< by which that is passed
  double barrier = no_value;          ///< the work up to where the load first falls through zero
  double trapped = no_value;          ///< and up to the second stable state
  double second_stable_deflection = no_value;
};

/// A path is trusted as long as its load is known to this share of the largest.
inline constexpr double trusted_error = 0.02;

/// Errors are those of the load, over the largest.
struct Trust {
  double error = no_value;
  double deflection = no_value;  ///< up to which the error is small enough
  double largest_load = no_value;
};

struct Outcome {
  Events events;
  Energies energies;
  Trust trust;
  double last_load = no_value;
  int rounds = 0;
  bool complete = false;  ///< it went as far as it was asked to
  bool whole = false;     ///< and that was to its last deflection
};

enum class PathColumn : std::uint8_t { load, deflection, force, movement, stable };
inline constexpr int path_columns = 5;

}  // namespace snapsweep::kernels
