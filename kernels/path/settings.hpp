#pragma once

#include <cstdint>

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

/// The steps for which the tolerances are stated. With more, they tighten to match.
inline constexpr int usual_steps = 20;

enum class Stop : std::uint8_t { end, critical, ultimate };

/// The first of these that a path reaches ends the search for its ultimate load.
struct Limits {
  double load_drop = 0.02;  ///< as a share of the highest load so far
  double deflection = unbounded;
  double strain = unbounded;
  double displacement = unbounded;
};

/// What a structure has been through before a path starts.
struct History {
  double stroke = 0;  ///< the displacement that would strain it as much, beside which far shorter steps are noise
  double load = 0;    ///< the path is as smooth as if it had seen this load
  double drift = 0;   ///< see Doubt
  bool has_yielded = false;
  bool has_shown_strength = false;  ///< so no event is sought

  /// What the tolerance left over in that state may show as a load of this size, which is then no fall.
  SNAPSWEEP_SCALAR double noise() const {
    constexpr double share = 0.1;
    return share * load;
  }
};

/// How to follow the path of one case.
struct PathSettings {
  double height = 0;      ///< the deflection that counts as large
  double stroke = 0;      ///< likewise, of the controlled displacement
  double turn = 0;        ///< the rotation that counts as large
  double range = 0;       ///< a controlled displacement that takes at least `steps` steps
  double sweep = 0;       ///< likewise, a rotation
  double end = 0;         ///< the last deflection
  double tolerance = 0;   ///< on Newton's correction, relative, in the energy norm
  double resolution = 1;  ///< a factor on the margins within which events are located
  int steps = 0;
  int points = 0;      ///< of the output
  int increments = 0;  ///< equal steps without iteration, or 0 to converge each step
  Limits limits;
  History history;
  Stop stop = Stop::end;
  bool by_arc_length = false;
  bool stays_strict = false;  ///< past its strength, since errors there would add up to much
  bool is_symmetric = false;  ///< and free to sway, so that it may bifurcate

  // One kernel unit of each, in the user's units.
  double load_unit = 1;
  double force_unit = 1;
  double length_unit = 1;
  double work_unit = 1;
};

}  // namespace snapsweep::kernels
