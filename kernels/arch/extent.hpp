// How far an arch is strained and moved, as its limits count it.
#pragma once

#include "kernels/arch/slot.hpp"
#include "kernels/core/elementary.hpp"
#include "kernels/path/step.hpp"

namespace snapsweep::kernels::arch {

namespace detail {

/// Integrates the strains from the left support, to places that only move to the right.
class StrainIntegral {
public:
  /// Of the axis, and what bending adds at a face.
  struct Sums {
    double axial;
    double bending;
  };

  SNAPSWEEP_SCALAR StrainIntegral(const Slot<double>& slot, Place where) : slot_(slot), where_(where) { enter(); }

  SNAPSWEEP_KERNEL Sums up_to(double place) {
    while (place > start_ + length_ && node_ < slot_.layout.shape.bars) {
      before_ = within(length_);
      start_ += length_;
      ++node_;
      enter();
    }
    return within(place - start_);
  }

private:
  SNAPSWEEP_SCALAR Sums within(double length) const {
    return {before_.axial + (length * here_.axial), before_.bending + (length * here_.bending)};
  }

  SNAPSWEEP_KERNEL void enter() {
    const Vectors<double> vectors = slot_.vectors();
    const bool at_anchor = where_ == Place::anchor;
    const Node<double> node = slot_.nodes()[node_];
    const SectionStrain<double> state = slot_.section_strain(at_anchor ? vectors.anchor : vectors.state, node_);
    const SectionStrain<double> correction =
        at_anchor ? SectionStrain<double>{} : slot_.strain_in(vectors.correction, node_);
    length_ = node.length;
    here_ = {state.axial + correction.axial, (state.curvature + correction.curvature) * node.half_depth};
  }

  const Slot<double>& slot_;
  Place where_;
  int node_ = 0;
  double start_ = 0;  ///< of the node's stretch of the axis
  double length_ = 0;
  Sums before_{};
  Sums here_{};
};

/// Of a fibre, averaged along the axis over one depth of the section. At a plastic hinge the strain of a single section
/// grows as the mesh is refined, and this does not. The stretch about each node is moved to lie within the arch.
SNAPSWEEP_SCALAR double largest_mean_strain(const Slot<double>& slot, Place where) {
  const Constants<double> constants = slot.constants()[0];
  const int bars = slot.layout.shape.bars;
  StrainIntegral behind(slot, where);
  StrainIntegral ahead(slot, where);
  double largest = 0;
  double place = 0;
  for (int node = 0; node <= bars; ++node) {
    // Half an arch ends at its crown, beyond which lies its mirror image.
    const bool mirrored = node == bars && constants.holds_y == 0;
    const double stretch = min((mirrored ? 1 : 2) * slot.nodes()[node].half_depth, constants.length);
    if (stretch == 0) {  // a spring, at which no length passes
      continue;
    }
    const double start = clamp(place - (0.5 * stretch), 0.0, constants.length - stretch);
    const StrainIntegral::Sums from = behind.up_to(start);
    const StrainIntegral::Sums to = ahead.up_to(start + stretch);
    largest = max(largest, (abs(to.axial - from.axial) + abs(to.bending - from.bending)) / stretch);
    place += slot.bars()[node].length;
  }
  return largest;
}

/// Calls `use` with how far each node after the first has moved, to the right and up.
template <class Use>
SNAPSWEEP_SCALAR void for_each_movement(const Slot<double>& slot, Place where, const Use& use) {
  const Vectors<double> vectors = slot.vectors();
  const auto unknown = [&](int index) {
    return where == Place::anchor ? vectors.anchor[index] : vectors.state[index] + vectors.correction[index];
  };
  const double free_strain = slot.preload()[0].share * slot.constants()[0].free_strain;
  double right = 0;
  double up = 0;
  for (int index = 0; index < slot.layout.shape.bars; ++index) {
    const Bar<double> bar = slot.bars()[index];
    const double stretch = bar.stretch(free_strain, unknown(strain_of(index)), unknown(strain_of(index + 1)));
    const Swing<double> swing = bar.swing(rotation_by(unknown(rotation_of(index))), stretch);
    right += swing.dx;
    up += swing.dy;
    use(right, up);
  }
}

SNAPSWEEP_SCALAR double largest_displacement(const Slot<double>& slot, Place where) {
  // The mirror image of half an arch moves with its crown, and as much again.
  double crown = 0;
  if (slot.constants()[0].holds_y == 0) {
    for_each_movement(slot, where, [&crown](double right, double /*up*/) { crown = right; });
  }
  double largest = square(2 * crown);
  for_each_movement(slot, where, [&](double right, double up) {
    largest = max(largest, max(square(right), square((2 * crown) - right)) + square(up));
  });
  return sqrt(largest);
}

}  // namespace detail

SNAPSWEEP_SCALAR Extent extent_of(const Slot<double>& slot, Place where, const Limits& limits) {
  return {detail::largest_mean_strain(slot, where),
          limits.displacement < unbounded ? detail::largest_displacement(slot, where) : 0};
}

}  // namespace snapsweep::kernels::arch
