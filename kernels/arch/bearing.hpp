// How an arch that cracks, or lies in the ground, bears its loads.
#pragma once

#include "kernels/arch/extent.hpp"

namespace snapsweep::kernels::arch {

struct Bearing {
  double first_crack_load = no_value;
  double highest_load = -unbounded;  ///< before the ultimate one was found. The next two are of that state
  double eccentricity = no_value;
  double ground_pressure = no_value;

  /// For a state that has been accepted after the knot `before`, while the slot still has the anchor of that.
  SNAPSWEEP_SELDOM void note(const Slot<double>& slot, const Knot& before, double load) {
    const Shape& shape = slot.layout.shape;
    const bool seeks_crack = shape.cracks && std::isnan(first_crack_load);
    const bool is_highest = load >= highest_load;
    if (is_highest) {
      highest_load = load;
      eccentricity = ground_pressure = 0;
    }
    SNAPSWEEP_ROLLED
    for (int index = 0; index < slot.layout.sections; ++index) {
      const Node<double> node = slot.nodes()[index];
      if (node.half_depth > 0 && seeks_crack) {
        first_crack_load = std::fmin(first_crack_load, crack_load(slot, index, before, load));
      }
      if (const SectionResponse<double> section = slot.responses()[index];
          node.half_depth > 0 && is_highest && section.force < 0) {
        eccentricity = max(eccentricity, abs(section.moment / (section.force * 2 * node.half_depth)));
      }
      if (shape.is_surrounded && is_highest) {
        ground_pressure =
            max(ground_pressure, slot.surroundings()[index].pushing * slot.pulls()[index].outwards / node.length);
      }
    }
  }

private:
  /// Up to its first crack an arch is nearly linear, so the tangent at the anchor places that well.
  SNAPSWEEP_SCALAR static double crack_load(const Slot<double>& slot, int index, const Knot& before, double load) {
    const detail::FaceStrain now = detail::face_strain_at(slot, Place::corrected_state, index);
    if (!(now.axial + abs(now.bending) > 0)) {
      return no_value;
    }
    const double face = now.bending > 0 ? 1 : -1;
    const detail::FaceStrain start = detail::face_strain_at(slot, Place::anchor, index);
    const SectionStrain<double> rate = slot.strain_in(slot.vectors().heading, index);
    const double growth =
        rate.axial + (rate.curvature * slot.nodes()[index].half_depth * (face + slot.constants()[0].face_shift));
    const double gap = max(-(start.axial + (face * start.bending)), 0.0);
    return gap == 0 ? before.value.load
                    : min(growth > 0 ? before.value.load + (before.rate.load * gap / growth) : load, load);
  }
};

}  // namespace snapsweep::kernels::arch
