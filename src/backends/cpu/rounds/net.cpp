#include "kernels/net/advance.hpp"
#include "src/backends/cpu/rounds/rounds.hpp"
#include "src/backends/cpu/rounds/wide_triple.hpp"

namespace snapsweep::cpu::SNAPSWEEP_ISA {

[[gnu::flatten]] void net_round(const kernels::net::Layout& layout, double* tile) {
  const kernels::net::Layout own = layout;
  kernels::net::take_round<kernels::Triples<Real>>(kernels::net::Slot<Real>{own, tile, 0, lanes});
}

[[gnu::flatten]] void large_net_round(const kernels::net::Layout& layout, double* tile) {
  const kernels::net::Layout own = layout;
  kernels::net::take_round<kernels::WideTriples>(kernels::net::Slot<double>{own, tile, 0, 1});
}

}  // namespace snapsweep::cpu::SNAPSWEEP_ISA
