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

  /// A piece of an axis, and what its strains add up to.
  struct Piece {
    double length;
    double stretch;
    Vector<double> turn;
  };

  /// Adds a section's share of its beam, as far as `length` is not full. `sense` is -1 for a beam that runs backwards.
  SNAPSWEEP_SCALAR void extend(Piece& piece, int section, int sense, double length) const {
    const Beam<double> beam = slot_.beams()[section / lobatto::sections];
    const double reached = min(piece.length + (beam.length * lobatto::weight(section % lobatto::sections)), length);
    const double own = reached - piece.length;
    const std::array<double, 3> strain = strain_of(section);
    const Vector<double> bend = (beam.axes[0] * strain[1]) + (beam.axes[1] * strain[2]);
    piece = {reached, piece.stretch + (own * strain[0]),
             piece.turn + (beam.chord.cross(bend) * (sense * own / beam.length))};
  }

  /// Adds what lies on one `side` of a section, which is 1 or -1, until `length` is full or the axis ends. At most
  /// `borrowed` of that lies past the end of its group.
  SNAPSWEEP_SCALAR Piece extended(Piece piece, int section, int side, double length, double borrowed) const {
    const Topology& topology = slot_.layout.topology;
    const int group = topology.sections[section].group;
    for (int step = side; piece.length < length;) {
      if (const int place = (section % lobatto::sections) + step; place >= 0 && place < lobatto::sections) {
        section += step;
      } else if (section = topology.beams[section / lobatto::sections].onward[step > 0 ? 1 : 0]; section >= 0) {
        step = section % lobatto::sections == 0 ? 1 : -1;
        length = topology.sections[section].group == group ? length : min(length, piece.length + borrowed);
      } else {
        break;
      }
      extend(piece, section, step * side, length);
    }
    return piece;
  }

  /// Where the axis ends on one side, the other makes up for it.
  SNAPSWEEP_SCALAR Piece around(int centre, double length, double borrowed) const {
    Piece middle{};
    extend(middle, centre, 1, length);
    const Piece ahead = extended(middle, centre, 1, 0.5 * (middle.length + length), borrowed);
    const Piece piece = extended(ahead, centre, -1, length, borrowed);
    return piece.length < length ? extended(extended(middle, centre, -1, length, borrowed), centre, 1, length, borrowed)
                                 : piece;
  }

  /// The strain of a hinge grows without end as the mesh is refined, and its mean over a length does not. A stronger
  /// neighbour would dilute that mean, so other groups only make up what the section's own lacks of the length.
  SNAPSWEEP_SCALAR std::array<double, 3> mean_around(int centre, double length) const {
    Piece piece{.length = length};
    SNAPSWEEP_ROLLED
    for (int pass = 0; pass < 2; ++pass) {
      piece = around(centre, length, length - piece.length);
      if (piece.length == length) {
        break;
      }
    }
    const Beam<double> beam = slot_.beams()[centre / lobatto::sections];
    const double share = piece.length > 0 ? 1 / piece.length : 0;
    const Vector<double> bend = piece.turn.cross(beam.chord) * (share / beam.length);
    return {piece.stretch * share, bend.dot(beam.axes[0]), bend.dot(beam.axes[1])};
  }

  const Slot<double>& slot_;
  Place place_;
};

}  // namespace snapsweep::kernels::frame
