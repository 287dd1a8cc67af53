// What a device needs to know of each model: its team, how its slots lie in a tile, and its round. A launch may end
// between the two halves of a round.
#pragma once

#include "kernels/arch/case.hpp"
#include "kernels/arch/round.hpp"
#include "kernels/column/case.hpp"
#include "kernels/frame/case.hpp"
#include "kernels/net/advance.hpp"
#include "kernels/net/case.hpp"
#include "src/backends/cuda/four.hpp"
#include "src/backends/cuda/run_cases.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

/// The sections are the members of a team, and each slot lies in one piece.
struct ArchRounds {
  using Batch = kernels::arch::Batch;
  using Team = Squad;

  static constexpr int blocks_per_multiprocessor = 1;

  static constexpr int fibre_width = kernels::Lanes<kernels::FourFibres>::count;

  SNAPSWEEP_KERNEL static kernels::arch::FibreStore store_of(const Batch& batch, const View<Batch>& view) {
    return {batch.fibre_constants_of(view.index), view.memories, fibre_width, Squad::abreast};
  }
  SNAPSWEEP_KERNEL static std::ptrdiff_t memory_size(const Batch& batch) {
    return kernels::arch::FibreStore{.width = fibre_width, .abreast = Squad::abreast}.size(batch.layout);
  }
  SNAPSWEEP_KERNEL static std::ptrdiff_t slot_size(const Batch& batch) {
    return ((batch.layout.size + 7) & ~7) + 4;  // which spreads the slots over the banks of shared memory
  }
  SNAPSWEEP_KERNEL static Batch::Slot slot_in(const Batch& batch, double* tile, int lane) {
    return {batch.layout, tile + (lane * slot_size(batch)), 0, 1};
  }

  template <class Views>
  SNAPSWEEP_ON_TEAMS static void begin(const Batch& batch, const Batch::Slot& slot, const Team& team, Views view_of) {
    kernels::arch::begin_round(slot, team);
    team.pool(
        batch.layout.sections,
        [&](int lane, int node) {
          const Batch::Slot own = view_of(lane).slot;
          return node < kernels::arch::summed_sections(own) && kernels::arch::is_due(own, node);
        },
        [&](int lane, int node) SNAPSWEEP_INLINE {
          const View<Batch> view = view_of(lane);
          kernels::arch::sum_section<kernels::FourFibres>(view.slot, store_of(batch, view), node);
        });
    kernels::arch::mirror_sections(slot, team);
    kernels::arch::finish_round(slot, team);
  }
  SNAPSWEEP_KERNEL static bool end(Batch::Case& current, const Batch& batch, const View<Batch>& view) {
    return current.decide(batch, view.slot, store_of(batch, view));
  }
};

/// The same value of a warp's 32 cases lies side by side, so each access is coalesced.
template <class Cases>
struct SoloRounds {
  using Batch = Cases;
  using Team = Solo;

  static constexpr int blocks_per_multiprocessor = 4;

  SNAPSWEEP_KERNEL static std::ptrdiff_t memory_size(const Batch& /*batch*/) { return 0; }
  SNAPSWEEP_KERNEL static std::ptrdiff_t slot_size(const Batch& batch) { return batch.layout.size; }
  SNAPSWEEP_KERNEL static typename Batch::Slot slot_in(const Batch& batch, double* tile, int lane) {
    return {batch.layout, tile, lane, Solo::cases};
  }
};

struct ColumnRounds : SoloRounds<kernels::column::Batch> {
  template <class Views>
  SNAPSWEEP_ON_TEAMS static void begin(const Batch& /*batch*/, const Batch::Slot& slot, const Team& /*team*/,
                                       Views /*views*/) {
    kernels::column::find_modes(slot);
  }
  SNAPSWEEP_KERNEL static bool end(Batch::Case& /*current*/, const Batch& batch, const View<Batch>& view) {
    return Batch::Case::decide(batch, view.slot);
  }
};

/// Between its halves, another solver may take the equations off it.
struct NetRounds : SoloRounds<kernels::net::Batch> {
  template <class Views>
  SNAPSWEEP_ON_TEAMS static void begin(const Batch& /*batch*/, const Batch::Slot& slot, const Team& /*team*/,
                                       Views /*views*/) {
    kernels::net::move_and_assemble<kernels::Triples<double>>(slot);
  }
  SNAPSWEEP_KERNEL static bool end(Batch::Case& current, const Batch& batch, const View<Batch>& view) {
    kernels::net::solve_and_advance<kernels::Triples<double>>(view.slot);
    return current.decide(batch, view.slot);
  }
};

struct FrameRounds : SoloRounds<kernels::frame::Batch> {
  SNAPSWEEP_KERNEL static std::ptrdiff_t memory_size(const Batch& batch) { return batch.layout.topology.memory_size; }

  template <class Views>
  SNAPSWEEP_ON_TEAMS static void begin(const Batch& batch, const Batch::Slot& slot, const Team& team, Views view_of) {
    namespace frame = kernels::frame;
    const bool is_plane = batch.layout.topology.dimensions == 2;
    const View<Batch> view = view_of(team.lane());
    is_plane ? frame::begin_round<2>(slot) : frame::begin_round<3>(slot);
    if (batch.modes == 0) {
      frame::sum_sections<kernels::FourFibres>(slot, batch.store_of(view.index, view.memories),
                                               [](frame::SpaceSum& sum, const auto& law, int first)
                                                   SNAPSWEEP_INLINE { sum.add<kernels::FourFibres>(law, first); });
    }
    is_plane ? frame::assemble<2>(slot) : frame::assemble<3>(slot);
    frame::solve<frame::PaddedTriples<double>>(slot);
    is_plane ? frame::read_path<2>(slot) : frame::read_path<3>(slot);
  }
  SNAPSWEEP_KERNEL static bool end(Batch::Case& current, const Batch& batch, const View<Batch>& view) {
    return current.decide(batch, view.slot);
  }
};

}  // namespace snapsweep::SNAPSWEEP_GPU
