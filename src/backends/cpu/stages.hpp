// The stages that work on a whole pack of cases, built once for each instruction set.
#pragma once

namespace snapsweep {

namespace kernels::arch {
struct Layout;
}

namespace cpu {

/// A tile holds one pack: each value of its first case is followed by the same of the others.
struct Stages {
  int lanes;
  /// Carries out the last round's moves, then integrates and solves.
  void (*arch_round)(const kernels::arch::Layout& layout, double* tile);
};

extern const Stages scalar_stages;
extern const Stages baseline_stages;
extern const Stages avx2_stages;
extern const Stages avx512_stages;

}  // namespace cpu

}  // namespace snapsweep
