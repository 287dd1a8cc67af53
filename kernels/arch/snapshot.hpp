// The whole state of an arch, in kernel units, as the latest round left it.
#pragma once

#include <cstddef>
#include <cstdint>

#include "kernels/arch/slot.hpp"

namespace snapsweep::kernels::arch {

enum class FibreState : std::uint8_t {
  elastic,
  plastic_tension,
  plastic_compression,
  unloading,
  reverse_yielding,
  cracked
};

/// A view of one snapshot: three values of the whole, those of each node and the bar after it, and then those of each
/// fibre.
struct Snapshot {
  enum NodeField : std::uint8_t {
    x,
    y,
    force,
    moment,
    movement_x,
    movement_y,
    turn,
    bar_force_x,
    bar_force_y,
    node_fields
  };
  enum FibreField : std::uint8_t { strain, stress, state, fibre_fields };

  const Layout& layout;
  float* values;

  SNAPSWEEP_SCALAR static std::ptrdiff_t size(const Layout& of) {
    return 3 + (std::ptrdiff_t{of.sections} * (node_fields + (fibre_fields * of.shape.fibres)));
  }

  SNAPSWEEP_SCALAR float& load() const { return values[0]; }
  SNAPSWEEP_SCALAR float& deflection() const { return values[1]; }
  /// The load before Newton's last correction, with which the forces are in balance.
  SNAPSWEEP_SCALAR float& carried_load() const { return values[2]; }
  SNAPSWEEP_SCALAR float& at(NodeField field, int node) const { return values[3 + (field * layout.sections) + node]; }
  SNAPSWEEP_SCALAR float& at(FibreField field, int node, int fibre) const {
    return values[3 + (node_fields * layout.sections) + (((field * layout.sections) + node) * layout.shape.fibres) +
                  fibre];
  }
};

namespace detail {

/// `depth` is as FibreMemory::note gives it.
SNAPSWEEP_SCALAR FibreState state_of(float depth, float stress) {
  const auto halves = static_cast<int>(2 * depth);
  if (halves % 2 == 0) {
    return halves == 0 ? FibreState::elastic : FibreState::unloading;
  }
  if (halves / 2 % 2 == 1) {
    return FibreState::reverse_yielding;
  }
  return stress > 0 ? FibreState::plastic_tension : FibreState::plastic_compression;
}

SNAPSWEEP_SCALAR void store_fibres(const Slot<double>& slot, const FibreStore& store, int node, int summed,
                                   const Snapshot& snapshot) {
  const Trial<double> trial = slot.trials()[node];
  const bool has_yielded = trial.levels >= 0 && (slot.sums()[node].depth > 0 || slot.layout.shape.cracks);
  const SectionStrain<double> now =
      slot.section_strain(slot.vectors().state, node) * slot.constants()[0].per_yield_strain;
  for (int index = 0; index < slot.layout.shape.fibres; ++index) {
    const auto fibre = store.rule<Single>(slot.layout, node, index);
    const auto strain = now.at(fibre);
    const FibreMemory<Single> memory = store.memory(slot.layout, summed).of<Single>(index);
    const float stress = (has_yielded ? memory.at(trial_stress_row) + (strain - trial.strain.at(fibre)) : strain).value;
    const bool is_cracked = has_yielded && slot.layout.shape.cracks && memory.at(trial_stress_row).value == 0;
    snapshot.at(Snapshot::strain, node, index) = (strain - fibre[SectionRule::residual_strain]).value;
    snapshot.at(Snapshot::stress, node, index) = stress;
    snapshot.at(Snapshot::state, node, index) = static_cast<float>(
        is_cracked ? FibreState::cracked : state_of(has_yielded ? memory.at(trial_depth_row).value : 0, stress));
  }
}

}  // namespace detail

/// Positions are those of the deformed arch, from its left support. If it `was_mirrored`, only the fibres of its left
/// half were summed.
SNAPSWEEP_SELDOM void store_state(const Slot<double>& slot, const FibreStore& store, bool was_mirrored,
                                  const Snapshot& snapshot) {
  double x = 0;
  double y = 0;
  double first_x = 0;
  double first_y = 0;
  snapshot.carried_load() = static_cast<float>(slot.border_of(slot.vectors().state)[2]);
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
    snapshot.at(Snapshot::movement_x, node) = static_cast<float>(x - first_x);
    snapshot.at(Snapshot::movement_y, node) = static_cast<float>(y - first_y);
    snapshot.at(Snapshot::turn, node) = static_cast<float>(slot.vectors().state[rotation_of(node)]);
    snapshot.at(Snapshot::bar_force_x, node) = static_cast<float>((bar.tension * bar.cosine) - (bar.shear * bar.sine));
    snapshot.at(Snapshot::bar_force_y, node) = static_cast<float>((bar.tension * bar.sine) + (bar.shear * bar.cosine));
    first_x += slot.bars()[node].length * slot.bars()[node].cosine;
    first_y += slot.bars()[node].length * slot.bars()[node].sine;
    x += (bar.length * bar.cosine) - (slot.slip(node) * bar.sine);
    y += (bar.length * bar.sine) + (slot.slip(node) * bar.cosine);
  }
}

}  // namespace snapsweep::kernels::arch
