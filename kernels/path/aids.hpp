// What helps Newton's method through plastic hinges. None of it changes a force.
#pragma once

#include "kernels/path/protocol.hpp"

namespace snapsweep::kernels {

/// The tracer asks for help where it is slow. A material that flows freely needs it from the start.
template <class Constants>
SNAPSWEEP_SCALAR void add_aids(const Constants& structure, Move<double>& move) {
  if (move.balance + move.seed + move.echo == 0) {
    return;  // the next round solves nothing
  }
  const bool is_same_solve = move.restart == 0 && move.anchor == 0;
  // Hinges without any hardening turn on from step to step. Others would be too stiff for it.
  const bool carries = move.carry * move.commit * structure.has_plateau != 0;
  move.smooth = max(move.smooth, structure.barely_hardens);
  move.damp = is_same_solve || carries ? max(move.damp, structure.flows_freely) : 0;
}

}  // namespace snapsweep::kernels
