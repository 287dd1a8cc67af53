#pragma once

#include "kernels/path/protocol.hpp"

namespace snapsweep::kernels {

/// Inverse iteration at a state that has only just become unstable, where the unstable mode is
/// by far the softest.
class ModeSearch {
public:
  SNAPSWEEP_SCALAR void begin(Move<double>& move) {
    rounds_ = 0;
    move.adopt = 0;
    move.advance = 0;
    move.balance = 0;
    move.seed = 1;
  }

  /// True once the correction of the latest round is the mode.
  SNAPSWEEP_SCALAR bool found(Move<double>& move) {
    constexpr int iterations = 3;
    move.adopt = 1;
    if (++rounds_ == iterations) {
      return true;
    }
    move.balance = 0;
    move.echo = 1;
    return false;
  }

private:
  int rounds_ = 0;
};

}  // namespace snapsweep::kernels
