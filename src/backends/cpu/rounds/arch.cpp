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

[[gnu::flatten, gnu::noinline]] void integrate_arch(const kernels::arch::Layout& layout, double* tile, int lane,
                                                    const kernels::arch::FibreStore& store) {
  const auto& [main, bars] = layout.shape.parts.list;
  if (kernels::Laws::is<kernels::PowerLaw>(main.material) && bars.fibres == 0) {
    kernels::PowerLaw::with<PowerFibres>({main.material, store.constants}, [&](const auto& law) {
      for (int first = 0; first < layout.shape.fibres; first += kernels::SectionRule::unit) {
        sum_unit<PowerFibres>(layout, tile, lane, store, law, first);
      }
    });
  } else {
    layout.shape.parts.for_each_unit<Fibres>(
        store.constants, [&](const auto& law, int first) { sum_unit<Fibres>(layout, tile, lane, store, law, first); });
  }
  kernels::arch::mirror_sections({layout, tile, lane, lanes}, kernels::Alone());
}

}  // namespace

[[gnu::flatten]] void arch_round(const kernels::arch::Layout& layout, double* tile,
                                 const kernels::arch::FibreStore* stores) {
  const kernels::arch::Layout own = layout;  // which no store to the tile can alias
  const kernels::arch::Slot<Real> slot{own, tile, 0, lanes};
  kernels::arch::begin_round(slot, kernels::Alone());
  for (int lane = 0; lane < lanes; ++lane) {
    if (stores[lane].constants != nullptr) {
      integrate_arch(layout, tile, lane, stores[lane]);
    }
  }
  kernels::arch::finish_round(slot, kernels::Alone());
}

}  // namespace snapsweep::cpu::SNAPSWEEP_ISA
