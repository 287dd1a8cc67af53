// What helps Newton's method through plastic hinges. None of it changes a force.
#pragma once

#include "kernels/arch/records.hpp"
#include "kernels/path/protocol.hpp"

namespace snapsweep::kernels::arch {

/// The tracer asks for help where it is slow. A material that flows freely needs it from the start.
SNAPSWEEP_SCALAR void add_aids(const Constants<double>& arch, Move<double>& move) {
  if (move.balance + move.seed + move.echo == 0) {
    return;  // the next round solves nothing
  }
  const bool is_same_solve = move.restart == 0 && move.anchor == 0;
  // Hinges without any hardening turn on from step to step. Others would be too stiff for it.
  const bool carries = move.carry * move.commit * arch.has_plateau != 0;
  move.smooth = max(move.smooth, arch.barely_hardens);
  move.damp = is_same_solve || carries ? max(move.damp, arch.flows_freely) : 0;
}

}  // namespace snapsweep::kernels::arch
