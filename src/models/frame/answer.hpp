// A frame as the kernels left it, and what is read from that.
#pragma once

#include "src/models/common/occasion.hpp"
#include "src/models/frame/frames.hpp"

namespace snapsweep::frame {

/// A place on a member.
struct Place {
  int element;
  double share;
};

/// For a `share` of a member that is a beam.
Place place_on(const Mesh& mesh, int member, double share);

/// Likewise, of any member.
Vector movement_at(const Parts& parts, const Mesh& mesh, const Shape& shape, int member, double share,
                   Movement movement, bool follows);

struct Answer {
  const Parts& parts;
  const Mesh& mesh;
  const Shape& shape;
  CaseValues values;
  Slot slot;
  const kernels::frame::Outcome& outcome;
  PathAnswer path;
  double discretisation_error = not_given;

  Movement state() const { return slot.vectors().state; }
  bool follows() const { return slot.constants()[0].follows != 0; }

  /// As if this mesh were the last.
  Verdict verdict() const;
  /// Of the given loads, where it cannot carry all of them.
  std::optional<double> stable_share() const;

  /// The force along the element's chord, and the moment in each plane.
  std::array<double, 3> forces_at(Place place) const;
  /// Along the bent axis, where a part of the force across the chord adds to it.
  double axial_force_at(Place place) const;
  /// The largest strain there, over the one at which the material yields.
  double reach_at(Place place) const;
  double bar_force(int bar) const { return slot.bars()[bar].rest_force + state()[slot.layout.force_of_link(bar)]; }
  double bar_strain(int bar) const { return slot.bars()[bar].rest_strain + state()[slot.layout.strain_of_link(bar)]; }
  /// The slopes of the two moments along the member.
  std::array<double, 2> shears_at(Place place) const;
  /// The largest size along an element, of anything but the thrust.
  double largest(Measure measure, int element) const;
  double largest(Measure measure) const;
  double max_stress() const;
  double max_displacement() const { return shape.largest_movement(state(), follows()); }
  /// In each direction, that of its support and of its springs.
  std::vector<double> reactions() const;

private:
  std::array<double, 3> strain_at(Place place) const;
  double largest_stress(int element) const;
  std::string mechanism() const;
};

}  // namespace snapsweep::frame
