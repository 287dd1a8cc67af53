// While an arch is held symmetric, only the fibres of its left half are summed. The right half takes their results
// each round, and their memories when it first needs its own.
#pragma once

#include "kernels/arch/slot.hpp"

namespace snapsweep::kernels::arch {

SNAPSWEEP_KERNEL bool is_mirrored(const Slot<double>& slot) { return is_on(slot.move()[0].keep_symmetric); }

template <class Team>
SNAPSWEEP_KERNEL void mirror_sections(const Slot<double>& slot, const Team& team) {
  const int bars = slot.layout.shape.bars;
  team.each(is_mirrored(slot) ? bars / 2 : 0, [&](int node) {
    slot.trials().copy(node, bars - node);
    slot.sums().copy(node, bars - node);
  });
}

SNAPSWEEP_SELDOM void mirror_memories(const Slot<double>& slot, const FibreStore& store) {
  const Layout& layout = slot.layout;
  for (int node = 0; node < layout.shape.bars / 2; ++node) {
    const double levels = slot.trials()[node].levels;
    const int rows = layout.shape.parts.memory_rows(static_cast<int>(max(levels, 1.0)));
    for (int fibre = 0; fibre < store.fibres(layout); ++fibre) {
      const FibreMemory<Single> from = store.memory(layout, node).of<Single>(fibre);
      const FibreMemory<Single> to = store.memory(layout, layout.shape.bars - node).of<Single>(fibre);
      for (int row = 0; row < rows; ++row) {
        to.set(row, levels < 0 ? Single(0.0) : from.at(row));  // an elastic section may be summed with its neighbour
      }
    }
  }
}

}  // namespace snapsweep::kernels::arch
