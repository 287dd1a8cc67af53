// The largest strain of a fibre, averaged along the axis over one depth of the section. At a plastic
// hinge the strain of a single section grows as the mesh is refined, and this does not.
#pragma once

#include "kernels/arch/slot.hpp"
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

  SNAPSWEEP_SCALAR StrainIntegral(const Slot<double>& slot, StrainAt where) : slot_(slot), where_(where) { enter(); }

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
    const bool at_anchor = where_ == StrainAt::anchor;
    const Node<double> node = slot_.nodes()[node_];
    const SectionStrain<double> state = slot_.section_strain(at_anchor ? vectors.anchor : vectors.state, node_);
    const SectionStrain<double> correction =
        at_anchor ? SectionStrain<double>{} : slot_.strain_in(vectors.correction, node_);
    length_ = node.length;
    here_ = {state.axial + correction.axial, (state.curvature + correction.curvature) * node.half_depth};
  }

  const Slot<double>& slot_;
  StrainAt where_;
  int node_ = 0;
  double start_ = 0;  ///< of the node's stretch of the axis
  double length_ = 0;
  Sums before_{};
  Sums here_{};
};

}  // namespace detail

/// Over a stretch about each node that is moved to lie within the arch.
SNAPSWEEP_SCALAR double largest_mean_strain(const Slot<double>& slot, StrainAt where) {
  const Constants<double> constants = slot.constants()[0];
  const int bars = slot.layout.shape.bars;
  detail::StrainIntegral behind(slot, where);
  detail::StrainIntegral ahead(slot, where);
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
    const detail::StrainIntegral::Sums from = behind.up_to(start);
    const detail::StrainIntegral::Sums to = ahead.up_to(start + stretch);
    largest = max(largest, (abs(to.axial - from.axial) + abs(to.bending - from.bending)) / stretch);
    place += slot.bars()[node].length;
  }
  return largest;
}

}  // namespace snapsweep::kernels::arch
