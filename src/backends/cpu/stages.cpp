// Built once for each instruction set, with SNAPSWEEP_STAGES as the name of its table. Everything
// is flattened into functions of this file, so no code for a wide set can reach another's caller.
#include "src/backends/cpu/stages.hpp"

#include "kernels/arch/integrate.hpp"
#include "kernels/arch/solve.hpp"
#include "kernels/column/buckling.hpp"
#include "kernels/net/advance.hpp"
#include "src/backends/cpu/pack.hpp"

namespace snapsweep::cpu {

namespace {

#ifdef SNAPSWEEP_NO_SIMD
using Real = double;
#else
using Real = xsimd::batch<double>;
#endif

constexpr int lanes = kernels::Lanes<Real>::count;

[[gnu::flatten, gnu::noinline]] void integrate_arch(const kernels::arch::Layout& layout, double* tile) {
  const kernels::arch::Layout own = layout;
  const kernels::arch::Slot<Real> slot{own, tile, 0, lanes};
  for (int node = 0; node < own.sections; ++node) {
    kernels::arch::integrate(slot, node);
  }
}

[[gnu::flatten]] void arch_round(const kernels::arch::Layout& layout, double* tile) {
  const kernels::arch::Layout own = layout;  // which no store to the tile can alias
  const kernels::arch::Slot<Real> slot{own, tile, 0, lanes};
  kernels::apply_move(slot.move()[0], slot.vectors());
  integrate_arch(layout, tile);
  kernels::arch::solve(slot);
}

[[gnu::flatten]] void column_round(const kernels::column::Layout& layout, double* tile) {
  const kernels::column::Layout own = layout;
  kernels::column::find_modes(kernels::column::Slot<Real>{own, tile, 0, lanes});
}

[[gnu::flatten]] void net_round(const kernels::net::Layout& layout, double* tile) {
  const kernels::net::Layout own = layout;
  const kernels::net::Slot<Real> slot{own, tile, 0, lanes};
  kernels::net::move_and_assemble(slot);
  kernels::net::solve_equations(slot);
  kernels::net::advance(slot);
}

}  // namespace

const Stages SNAPSWEEP_STAGES{lanes, arch_round, column_round, net_round};

}  // namespace snapsweep::cpu
