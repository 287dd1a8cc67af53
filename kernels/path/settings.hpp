#pragma once

#include <cstdint>

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

enum class Stop : std::uint8_t { end, critical, ultimate };

/// The first of these that a path reaches ends the search for its ultimate load.
struct Limits {
  double load_drop = 0.02;  ///< as a share of the highest load so far
  double deflection = unbounded;
  double strain = unbounded;
};

/// What a structure has been through before a path starts.
struct History {
  double stroke = 0;  ///< the displacement that would strain it as much, beside which far shorter steps are noise
  double load = 0;    ///< the path is as smooth as if it had seen this load
  bool has_yielded = false;
  bool has_shown_strength = false;  ///< so no event is sought

  /// What the tolerance left over in that state may show as a load of this size, which is then no fall.
  SNAPSWEEP_SCALAR double noise() const { return 0.1 * load; }
};

/// How to follow the path of one case.
struct PathSettings {
  double height = 0;      ///< the deflection that counts as large
  double stroke = 0;      ///< likewise, of the controlled displacement
  double turn = 0;        ///< the rotation that counts as large
  double end = 0;         ///< the last deflection
  double tolerance = 0;   ///< on Newton's correction, relative, in the energy norm
  double resolution = 1;  ///< a factor on the margins within which events are located
  int steps = 0;          ///< the fewest steps over twice the stroke
  int points = 0;         ///< of the output
  int increments = 0;     ///< equal steps without iteration, or 0 to converge each step
  Limits limits;
  History history;
  Stop stop = Stop::end;
  bool by_arc_length = false;
  bool is_symmetric = false;  ///< and free to sway, so that it may bifurcate
  bool goes_on = false;       ///< with another path, which needs what the fibres remember of this one
  bool yields = true;
  bool flows_freely = false;    ///< over some range of strain, the stress hardly rises
  bool has_plateau = false;     ///< or does not rise at all, which puts corners into a path
  bool barely_hardens = false;  ///< a hinge's own tangent is then singular
  bool strain_is_dear = false;  ///< the one of Limits::strain, which can then be had at the anchor too

  // One kernel unit of each, in the user's units.
  double load_unit = 1;
  double force_unit = 1;
  double length_unit = 1;
};

}  // namespace snapsweep::kernels
