#include "kernels/column/buckling.hpp"
#include "src/backends/cpu/rounds/rounds.hpp"

namespace snapsweep::cpu::SNAPSWEEP_ISA {

[[gnu::flatten]] void column_round(const kernels::column::Layout& layout, double* tile) {
  const kernels::column::Layout own = layout;
  kernels::column::find_modes(kernels::column::Slot<Real>{own, tile, 0, lanes});
}

}  // namespace snapsweep::cpu::SNAPSWEEP_ISA
