#include "kernels/net/advance.hpp"
#include "src/backends/cpu/rounds/rounds.hpp"
#include "src/backends/cpu/rounds/wide_triple.hpp"

namespace snapsweep::cpu::SNAPSWEEP_ISA {

namespace {

template <class Value, class Matrix>
// NOLINTNEXTLINE(readability-non-const-parameter): the slot writes through it
[[gnu::flatten]] void take_round(const kernels::net::Layout& layout, double* tile) {
  const kernels::net::Layout own = layout;
  const kernels::net::Slot<Value> slot{own, tile, 0, kernels::Lanes<Value>::count};
  kernels::net::move_and_assemble<Matrix>(slot);
  kernels::net::solve_and_advance<Matrix>(slot);
}

}  // namespace

void net_round(const kernels::net::Layout& layout, double* tile) {
  take_round<Real, kernels::Triples<Real>>(layout, tile);
}

void large_net_round(const kernels::net::Layout& layout, double* tile) {
  take_round<double, kernels::WideTriples>(layout, tile);
}

}  // namespace snapsweep::cpu::SNAPSWEEP_ISA
