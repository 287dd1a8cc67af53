#include "kernels/frame/round.hpp"
#include "src/backends/cpu/rounds/rounds.hpp"
#include "src/backends/cpu/rounds/wide_triple.hpp"

namespace snapsweep::cpu::SNAPSWEEP_ISA {

namespace {

template <class Law>
[[gnu::flatten, gnu::noinline]] void add_fibres(kernels::frame::SpaceSum& sum, const Law& law, int first) {
  sum.add<Fibres>(Law(law), first);
}

template <int width>
[[gnu::flatten, gnu::noinline]] void integrate_frame(const kernels::frame::Layout& layout, double* tile, int lane,
                                                     const kernels::frame::FibreStore store) {
  const kernels::frame::Layout own = layout;  // which no store to the tile can alias
  kernels::frame::sum_sections<Fibres>(
      {own, tile, lane, width}, store,
      [](kernels::frame::SpaceSum& sum, const auto& law, int first) { add_fibres(sum, law, first); });
}

template <int dimensions, class Value, class Matrix>
[[gnu::flatten, gnu::noinline]] void take_frame_round(const kernels::frame::Layout& layout, double* tile,
                                                      const kernels::frame::FibreStore* stores) {
  constexpr int width = kernels::Lanes<Value>::count;
  const kernels::frame::Layout own = layout;
  const kernels::frame::Slot<Value> slot{own, tile, 0, width};
  kernels::frame::begin_round<dimensions>(slot);
  for (int lane = 0; lane < width; ++lane) {
    if (stores[lane].rules != nullptr) {
      integrate_frame<width>(layout, tile, lane, stores[lane]);
    }
  }
  kernels::frame::assemble<dimensions>(slot);
  kernels::frame::solve<Matrix>(slot);
  kernels::frame::read_path<dimensions>(slot);
}

}  // namespace

void frame_round(const kernels::frame::Layout& layout, double* tile, const kernels::frame::FibreStore* stores) {
  layout.topology.dimensions == 2 ? take_frame_round<2, Real, kernels::frame::PaddedTriples<Real>>(layout, tile, stores)
                                  : take_frame_round<3, double, kernels::WideTriples>(layout, tile, stores);
}

}  // namespace snapsweep::cpu::SNAPSWEEP_ISA
