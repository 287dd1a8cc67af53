// The strain and the displacement that a frame's limits bound.
#pragma once

#include "kernels/frame/beam.hpp"
#include "kernels/frame/sections.hpp"
#include "kernels/path/step.hpp"

namespace snapsweep::kernels::frame {

class Gauges {
public:
  SNAPSWEEP_SCALAR Gauges(const Slot<double>& slot, Place place) : slot_(slot), place_(place) {}

  /// The tension is counted over the strain at which each material breaks, and stands for crushing too.
  SNAPSWEEP_SCALAR Extent extent() const {
    const Layout& layout = slot_.layout;
    Extent extent{0, displacement(), 0};
    SNAPSWEEP_ROLLED
    for (int section = 0; section < layout.sections; ++section) {
      const Group<double> group = slot_.group_of(section);
      const Faces<double> faces = faces_of<3>(group, strain_of(section));
      extent.tension = max(extent.tension, faces.stretch * group.per_breaking_strain);
      const bool cracks = group.cracks != 0;
      double strain = cracks ? faces.squeeze : faces.largest();
      if (const int bar = section - layout.beam_sections; bar >= 0 && !cracks) {
        strain = net::strain_of(slot_.cables()[layout.topology.sections[section].group],
                                slot_.bars()[bar].rest_strain + faces.stretch);
      } else if (bar < 0 && (strain > extent.strain || strain * group.per_crushing_strain > extent.tension)) {
        const Faces<double> mean = faces_of<3>(group, mean_around(section, group.above + group.below));
        strain = cracks ? mean.squeeze : mean.largest();
      }
      extent.strain = max(extent.strain, strain);
      extent.tension = max(extent.tension, strain * group.per_crushing_strain);
    }
    return extent;
  }

  /// Of the ends and the middle of each element.
  SNAPSWEEP_SCALAR double displacement() const {
    const Topology& topology = slot_.layout.topology;
    const auto moved = [&](const int* directions) {
      return Vector<double>{at(directions[0]), at(directions[1]), topology.dimensions == 3 ? at(directions[2]) : 0};
    };
    double largest = 0;
    for (int bar = 0; bar < topology.bar_count; ++bar) {
      const int* const directions = topology.links[bar].directions.data();
      largest = max(largest, max(moved(directions).norm(), moved(directions + 3).norm()));
    }
    SNAPSWEEP_ROLLED
    for (int index = 0; index < topology.beam_count; ++index) {
      const Vector<double> near = moved(topology.beams[index].couplings.directions.data());
      const Vector<double> far = moved(topology.beams[index].couplings.directions.data() + topology.dimensions);
      const Beam<double> beam = slot_.beams()[index];
      Vector<double> middle = (near + far) * 0.5;
      for (int section = 1; section <= lobatto::waves; ++section) {
        const std::array<double, 3> strain = strain_of((lobatto::sections * index) + section);
        middle = middle - (((beam.axes[0] * strain[1]) + (beam.axes[1] * strain[2])) *
                           (square(beam.length) * lobatto::coupling(2, section) / lobatto::weight(2)));
      }
      largest = max(largest, max(middle.norm(), max(near.norm(), far.norm())));
    }
    return largest;
  }

private:
  SNAPSWEEP_SCALAR double at(int index) const {
    const PathVectors<double> vectors = slot_.vectors();
    return place_ == Place::anchor ? vectors.anchor[index] : vectors.state[index] + vectors.correction[index];
  }

  SNAPSWEEP_SCALAR std::array<double, 3> strain_of(int section) const {
    const int first = slot_.layout.strain_of(section);
    return {at(first), at(first + 1), slot_.layout.strains == 3 ? at(first + 2) : 0};
  }

  /// The strain of a hinge grows without end as the mesh is refined, and its mean over a length does not. The stretch
  /// that is averaged grows to both sides in turn, within the member.
  SNAPSWEEP_SCALAR std::array<double, 3> mean_around(int centre, double length) const {
    const BeamLinks* const beams = slot_.layout.topology.beams;
    const auto is_in_member = [&](int section) {
      return section >= 0 && section < slot_.layout.beam_sections &&
             beams[section / lobatto::sections].member == beams[centre / lobatto::sections].member;
    };
    std::array<double, 3> sum{};
    double covered = 0;
    for (int turn = 0; covered < length && (is_in_member(centre - (turn / 2)) || is_in_member(centre + (turn / 2)));
         ++turn) {
      if (const int section = centre + (turn % 2 == 0 ? turn / 2 : -(turn + 1) / 2); is_in_member(section)) {
        const double own =
            min(slot_.beams()[section / lobatto::sections].length * lobatto::weight(section % lobatto::sections),
                length - covered);
        const std::array<double, 3> strain = strain_of(section);
        sum = {sum[0] + (own * strain[0]), sum[1] + (own * strain[1]), sum[2] + (own * strain[2])};
        covered = own < length - covered ? covered + own : length;
      }
    }
    const double share = covered > 0 ? 1 / covered : 0;
    return {sum[0] * share, sum[1] * share, sum[2] * share};
  }

  const Slot<double>& slot_;
  Place place_;
};

}  // namespace snapsweep::kernels::frame
