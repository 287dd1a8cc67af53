#include "kernels/arch/round.hpp"
#include "src/backends/cpu/rounds/rounds.hpp"

namespace snapsweep::cpu::SNAPSWEEP_ISA {

namespace {

/// Each law has a function of its own, which compiles far faster than one for all.
template <class Value, class Law>
[[gnu::flatten, gnu::noinline]] void sum_unit(const kernels::arch::Layout& layout, double* tile, int lane,
                                              const kernels::arch::FibreStore& store, const Law& law, int first) {
  const kernels::arch::Layout own = layout;
  kernels::arch::sum_unit<Value>({own, tile, lane, lanes},
                                 {store.constants, store.memories, fibre_width, sections_abreast}, Law(law), first);
}

template <class Value>
[[gnu::flatten, gnu::noinline]] void integrate_arch(const kernels::arch::Layout& layout, double* tile, int lane,
                                                    const kernels::arch::FibreStore& store) {
  layout.shape.parts.for_each_unit<Value>(
      store.constants, [&](const auto& law, int first) { sum_unit<Value>(layout, tile, lane, store, law, first); });
  kernels::arch::mirror_sections({layout, tile, lane, lanes}, kernels::Alone());
}

}  // namespace

[[gnu::flatten]] void arch_round(const kernels::arch::Layout& layout, double* tile,
                                 const kernels::arch::FibreStore* stores) {
  const kernels::arch::Layout own = layout;  // which no store to the tile can alias
  const kernels::arch::Slot<Real> slot{own, tile, 0, lanes};
  kernels::arch::begin_round(slot, kernels::Alone());
  const bool is_power = kernels::Laws::is<kernels::PowerLaw>(own.shape.parts.list[0].material);
  // NOLINTNEXTLINE(misc-redundant-expression): they differ with AVX-512
  const auto integrate = is_power ? integrate_arch<PowerFibres> : integrate_arch<Fibres>;
  for (int lane = 0; lane < lanes; ++lane) {
    if (stores[lane].constants != nullptr) {
      integrate(layout, tile, lane, stores[lane]);
    }
  }
  kernels::arch::finish_round(slot, kernels::Alone());
}

}  // namespace snapsweep::cpu::SNAPSWEEP_ISA
