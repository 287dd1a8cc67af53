// How far an arch is strained and moved, as its limits count it.
#pragma once

#include "kernels/arch/slot.hpp"
#include "kernels/core/elementary.hpp"
#include "kernels/path/step.hpp"

namespace snapsweep::kernels::arch {

namespace detail {

/// Of the middle of the depth, and what bending adds at a face.
struct FaceStrain {
  double axial;
  double bending;
};

SNAPSWEEP_KERNEL FaceStrain face_strain_at(const Slot<double>& slot, Place where, int node) {
  const Vectors<double> vectors = slot.vectors();
  const bool at_anchor = where == Place::anchor;
  const SectionStrain<double> state = slot.section_strain(at_anchor ? vectors.anchor : vectors.state, node);
  const SectionStrain<double> correction =
      at_anchor ? SectionStrain<double>{} : slot.strain_in(vectors.correction, node);
  const double bending = (state.curvature + correction.curvature) * slot.nodes()[node].half_depth;
  return {state.axial + correction.axial + (bending * slot.constants()[0].face_shift), bending};
}

/// A brittle material breaks at its worst section, so this is no mean.
SNAPSWEEP_SCALAR double largest_tension(const Slot<double>& slot, Place where) {
  double largest = 0;
  for (int node = 0; node < slot.layout.sections; ++node) {
    const FaceStrain strain = face_strain_at(slot, where, node);
    largest = max(largest, strain.axial + abs(strain.bending));
  }
  return largest;
}

/// Integrates the strains from the left support, to places that only move to the right.
class StrainIntegral {
public:
  SNAPSWEEP_SCALAR explicit StrainIntegral(const Slot<double>& slot)
      : steps_(slot.integrals()), step_(steps_[0]), steps_left_(slot.layout.shape.bars) {}

  /// Fills the table that all of them read.
  SNAPSWEEP_SCALAR static void prepare(const Slot<double>& slot, Place where) {
    IntegralStep<double> step{};
    for (int node = 0; node < slot.layout.sections; ++node) {
      const double length = slot.nodes()[node].length;
      const FaceStrain strain = face_strain_at(slot, where, node);
      step = {step.end + length, step.axial_integral + (length * strain.axial),
              step.bending_integral + (length * strain.bending), strain.axial, strain.bending};
      slot.integrals().set(node, step);
    }
  }

  SNAPSWEEP_KERNEL FaceStrain up_to(double place) {
    SNAPSWEEP_ROLLED
    for (; steps_left_ > 0; --steps_left_) {
      if (place <= step_.end) {
        break;
      }
      steps_ = steps_.from(1);
      step_ = steps_[0];
    }
    const double back = place - step_.end;
    return {step_.axial_integral + (back * step_.axial), step_.bending_integral + (back * step_.bending)};
  }

private:
  Table<double, IntegralStep<double>, WorkRow<double>> steps_;
  IntegralStep<double> step_;
  int steps_left_;
};

/// Of a fibre, averaged along the axis over one depth of the section. At a plastic hinge the strain of a single section
/// grows as the mesh is refined, and this does not. The stretch about each node is moved to lie within the arch.
SNAPSWEEP_SCALAR double largest_mean_strain(const Slot<double>& slot, Place where) {
  const Constants<double> constants = slot.constants()[0];
  const int bars = slot.layout.shape.bars;
  StrainIntegral::prepare(slot, where);
  StrainIntegral behind(slot);
  StrainIntegral ahead(slot);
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
    const FaceStrain from = behind.up_to(start);
    const FaceStrain to = ahead.up_to(start + stretch);
    const double axial = slot.layout.shape.cracks ? from.axial - to.axial : abs(to.axial - from.axial);
    if (const double change = axial + abs(to.bending - from.bending); change > largest * stretch) {
      largest = change / stretch;
    }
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
    right += swing.dx - (slot.slip(index) * swing.sine);
    up += swing.dy + (slot.slip(index) * swing.cosine);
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

SNAPSWEEP_SELDOM Extent extent_of(const Slot<double>& slot, Place where, const Limits& limits) {
  return {detail::largest_mean_strain(slot, where),
          limits.displacement < unbounded ? detail::largest_displacement(slot, where) : 0,
          limits.tension < unbounded ? detail::largest_tension(slot, where) : 0};
}

}  // namespace snapsweep::kernels::arch
