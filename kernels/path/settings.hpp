#pragma once

namespace snapsweep::kernels {

/// How to follow the path of one case.
struct PathSettings {
  double height = 0;     ///< the deflection that counts as large
  double turn = 0;       ///< the rotation that counts as large
  double end = 0;        ///< the last deflection
  double tolerance = 0;  ///< on Newton's correction, relative, in the energy norm
  int steps = 0;         ///< the fewest steps over a deflection of twice the height
  int points = 0;        ///< of the output
  int increments = 0;    ///< equal steps without iteration, or 0 to converge each step
  bool by_arc_length = false;
  bool stops_at_critical = false;
  bool yields = true;
  bool barely_hardens = false;  ///< a hinge's own tangent is then singular

  // One kernel unit of each, in the user's units.
  double load_unit = 1;
  double force_unit = 1;
  double length_unit = 1;
};

}  // namespace snapsweep::kernels
