// Built once for each instruction set, with SNAPSWEEP_STAGES as the name of its table. Everything
// is flattened into functions of this file, so no code for a wide set can reach another's caller.
#include "src/backends/cpu/stages.hpp"

#include "src/backends/cpu/pack.hpp"
// The pack comes first: the kernels need it.
#include "kernels/arch/integrate.hpp"
#include "kernels/arch/solve.hpp"

namespace snapsweep::cpu {

namespace {

#ifdef SNAPSWEEP_NO_SIMD
using Real = double;
#else
using Real = xsimd::batch<double>;
#endif

constexpr int lanes = kernels::Lanes<Real>::count;

[[gnu::flatten]] void arch_round(const kernels::arch::Layout& layout, double* tile) {
  const kernels::arch::Slot<Real> slot{layout, tile, lanes};
  kernels::apply_move(slot.move()[0], slot.vectors());
  for (int node = 0; node < layout.sections; ++node) {
    kernels::arch::integrate(slot, node);
  }
  kernels::arch::solve(slot);
}

}  // namespace

const Stages SNAPSWEEP_STAGES{lanes, arch_round};

}  // namespace snapsweep::cpu
