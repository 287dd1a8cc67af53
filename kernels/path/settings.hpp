#pragma once

#include <cstdint>

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

/// The steps for which the tolerances are stated. With more, they tighten to match.
inline constexpr int usual_steps = 20;

enum class Stop : std::uint8_t { end, critical, ultimate };

/// How closely a path is followed. Up to its ultimate load that is strict.
enum class Care : std::uint8_t { strict, usual, rough };

/// The first of these that a path reaches ends the search for its ultimate load.
struct Limits {
  double load_drop = 0.02;  ///< as a share of the highest load so far
  double deflection = unbounded;
  double strain = unbounded;
  double displacement = unbounded;
  double tension = unbounded;  ///< the strain at which the material breaks
};

/// What a structure has been through before a path starts.
struct History {
  double stroke = 0;  ///< the displacement that would store the energy it has. Far shorter steps are lost in noise
  double load = 0;    ///< errors are measured against this until the path has a larger load
  double drift = 0;   ///< see Doubt
  bool has_yielded = false;
  bool has_shown_strength = false;  ///< so no event is sought

  /// The error left in that state can look like a fall in the load. A fall of up to this size is ignored.
  SNAPSWEEP_SCALAR double noise() const {
    constexpr double share = 0.1;
    return share * load;
  }
};

/// How to follow the path of one case.
struct PathSettings {
  double height = 0;          ///< the deflection that counts as large
  double stroke = 0;          ///< likewise, of the controlled displacement
  double turn = 0;            ///< the rotation that counts as large
  double range = 0;           ///< a controlled displacement that takes at least `steps` steps
  double sweep = 0;           ///< likewise, a rotation
  double end = 0;             ///< the last deflection
  double tolerance = 0;       ///< on Newton's correction, relative, in the energy norm
  double tail_tolerance = 0;  ///< a wider one, for the states between the ultimate load and the last
  double resolution = 1;      ///< a factor on the margins within which events are located
  int steps = 0;
  int points = 0;      ///< of the output
  int increments = 0;  ///< equal steps without iteration, or 0 to converge each step
  Limits limits;
  History history;
  Stop stop = Stop::end;
  Care tail_care = Care::usual;  ///< once the ultimate load is found
  bool by_arc_length = false;
  bool has_constant_loads = false;  ///< or imposed movements
  bool has_kink_at_rest = false;    ///< since the least load cracks it, or lifts it off the ground
  bool falls_apart = false;         ///< once it has lost its strength, since it carries no tension
  bool plots_movement = false;      ///< as the deflection, in place of the controlled displacement
  bool is_symmetric = false;        ///< and free to sway, so that it may bifurcate
  bool is_lopsided = false;         ///< even without its imperfections, so that it matters which way it sways

  // One kernel unit of each, in the user's units.
  double load_unit = 1;
  double force_unit = 1;
  double length_unit = 1;
  double work_unit = 1;
};

}  // namespace snapsweep::kernels
