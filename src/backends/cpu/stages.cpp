// Built once for each instruction set, with SNAPSWEEP_STAGES as the name of its table. Everything
// is flattened into functions of this file, so no code for a wide set can reach another's caller.
#include "src/backends/cpu/stages.hpp"

#include "kernels/arch/round.hpp"
#include "kernels/column/buckling.hpp"
#include "kernels/net/advance.hpp"
#include "src/backends/cpu/fibre_pack.hpp"
#include "src/backends/cpu/supernodal_ldl.hpp"
#ifdef __AVX512F__
#include "src/backends/cpu/fibre_pair.hpp"
#endif

namespace snapsweep::cpu {

namespace {

#ifdef SNAPSWEEP_NO_SIMD
using Real = double;
using Fibres = kernels::Single;
#else
using Real = xsimd::batch<double>;
#ifdef __AVX2__  // three of these hold the usual 22 fibres
using Fibres = kernels::Packs<xsimd::batch<float, xsimd::fma3<xsimd::avx2> > >;
#else
using Fibres = kernels::Packs<xsimd::batch<float> >;
#endif
#endif

// Pairs of sections gain on the long formula of the power law, and lose on curves of straight pieces.
#ifdef __AVX512F__
using PowerFibres = kernels::PairedFibres;
#else
using PowerFibres = Fibres;
#endif

constexpr int lanes = kernels::Lanes<Real>::count;

constexpr int fibre_width = kernels::Lanes<Fibres>::count;
constexpr int sections_abreast = kernels::sections_in<PowerFibres>;

/// Each law has a function of its own, which compiles far faster than one for all.
template <class Value, class Law>
[[gnu::flatten, gnu::noinline]] void sum_unit(const kernels::arch::Layout& layout, double* tile, int lane,
                                              const kernels::arch::FibreStore& store, const Law& law, int first) {
  const kernels::arch::Layout own = layout;
  kernels::arch::sum_unit<Value>({own, tile, lane, lanes},
                                 {store.constants, store.memories, fibre_width, sections_abreast}, Law(law), first,
                                 kernels::Alone());
}

template <class Value>
[[gnu::flatten, gnu::noinline]] void integrate_arch(const kernels::arch::Layout& layout, double* tile, int lane,
                                                    const kernels::arch::FibreStore& store) {
  layout.shape.parts.for_each_unit<Value>(
      store.constants, [&](const auto& law, int first) { sum_unit<Value>(layout, tile, lane, store, law, first); });
  kernels::arch::mirror_sections({layout, tile, lane, lanes}, kernels::Alone());
}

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

[[gnu::flatten]] void large_net_round(const kernels::net::Layout& layout, double* tile, Supernodes& factors) {
  const kernels::net::Layout own = layout;
  const kernels::net::Slot<double> slot{own, tile, 0, 1};
  kernels::net::move_and_assemble(slot);
  if (kernels::net::needs_solving(slot)) {
    solve_large<Real>(own.topology.pattern, tile + own.matrix, tile + own.sides, own.side_size, factors);
  }
  kernels::net::advance(slot);
}

}  // namespace

const Stages SNAPSWEEP_STAGES{lanes,        fibre_width, sections_abreast, arch_round,
                              column_round, net_round,   large_net_round};

}  // namespace snapsweep::cpu
