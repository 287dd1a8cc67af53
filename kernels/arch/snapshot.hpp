// The whole state of an arch, in kernel units, as the latest round left it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/arch/slot.hpp"

namespace snapsweep::kernels::arch {

enum class FibreState : std::uint8_t { elastic, plastic_tension, plastic_compression, unloading, reverse_yielding };

/// A view of one snapshot: the load and deflection, four values for each node, then three for each fibre.
struct Snapshot {
  enum NodeField : std::uint8_t { x, y, force, moment, node_fields };
  enum FibreField : std::uint8_t { strain, stress, state, fibre_fields };

  const Layout& layout;
  float* values;

  SNAPSWEEP_SCALAR static std::ptrdiff_t size(const Layout& of) {
    return 2 + (std::ptrdiff_t{of.sections} * (node_fields + (fibre_fields * of.shape.fibres)));
  }

  SNAPSWEEP_SCALAR float& load() const { return values[0]; }
  SNAPSWEEP_SCALAR float& deflection() const { return values[1]; }
  SNAPSWEEP_SCALAR float& at(NodeField field, int node) const { return values[2 + (field * layout.sections) + node]; }
  SNAPSWEEP_SCALAR float& at(FibreField field, int node, int fibre) const {
    return values[2 + (node_fields * layout.sections) + (((field * layout.sections) + node) * layout.shape.fibres) +
                  fibre];
  }
};

namespace detail {

SNAPSWEEP_SCALAR FibreState state_of(const NotedTrial& trial) {
  if (!trial.flows) {
    return trial.level == 0 ? FibreState::elastic : FibreState::unloading;
  }
  if (trial.level % 2 == 1) {
    return FibreState::reverse_yielding;
  }
  return trial.stress > 0 ? FibreState::plastic_tension : FibreState::plastic_compression;
}

SNAPSWEEP_SCALAR void store_fibres(const Slot<double>& slot, const FibreStore& store, int node, int summed,
                                   const Snapshot& snapshot) {
  const bool has_yielded = slot.trials()[node].depth > 0;
  for (int index = 0; index < slot.layout.shape.fibres; ++index) {
    const auto fibre = store.rule<Single>(slot.layout, node, index);
    const auto strain = slot.trials()[node].strain.at(fibre);
    const NotedTrial trial =
        has_yielded ? store.memory(slot.layout, summed).of<Single>(index).noted() : NotedTrial{0, false, strain.value};
    snapshot.at(Snapshot::strain, node, index) = (strain - fibre[SectionRule::residual_strain]).value;
    snapshot.at(Snapshot::stress, node, index) = trial.stress;
    snapshot.at(Snapshot::state, node, index) = static_cast<float>(state_of(trial));
  }
}

}  // namespace detail

/// Positions are those of the deformed arch, from its left support. If it `was_mirrored`, only the fibres of its left
/// half were summed.
SNAPSWEEP_SCALAR void store_state(const Slot<double>& slot, const FibreStore& store, bool was_mirrored,
                                  const Snapshot& snapshot) {
  double x = 0;
  double y = 0;
  for (int node = 0; node < slot.layout.sections; ++node) {
    const SectionResponse<double> section = slot.responses()[node];
    snapshot.at(Snapshot::x, node) = static_cast<float>(x);
    snapshot.at(Snapshot::y, node) = static_cast<float>(y);
    snapshot.at(Snapshot::force, node) = static_cast<float>(section.force);
    snapshot.at(Snapshot::moment, node) = static_cast<float>(section.moment);
    detail::store_fibres(slot, store, node,
                         was_mirrored && 2 * node > slot.layout.shape.bars ? slot.layout.shape.bars - node : node,
                         snapshot);
    const Pose<double> bar = slot.poses()[node];
    x += bar.length * bar.cosine;
    y += bar.length * bar.sine;
  }
}

}  // namespace snapsweep::kernels::arch
