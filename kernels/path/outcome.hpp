// What tracing a path finds, in kernel units.
#pragma once

#include <cstdint>

#include "kernels/core/value.hpp"
#include "kernels/path/settings.hpp"

namespace snapsweep::kernels {

enum class CriticalKind : std::uint8_t { none, limit, bifurcation };

enum class UltimateCause : std::uint8_t { peak, deflection, strain, end };

struct Event {
  double load = no_value;
  double deflection = no_value;
  double force = no_value;
  double strain = no_value;  ///< the one that Limits::strain bounds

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
};

struct Outcome {
  Events events;
  double last_load = no_value;
  int rounds = 0;
  bool complete = false;  ///< it went as far as it was asked to
  bool whole = false;     ///< and that was to its last deflection
};

enum class PathColumn : std::uint8_t { load, deflection, force, movement, stable };
inline constexpr int path_columns = 5;

}  // namespace snapsweep::kernels
