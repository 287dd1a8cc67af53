// Where a frame's elements lie before it is loaded, with its imperfections.
#pragma once

#include <algorithm>

#include "kernels/frame/beam.hpp"
#include "src/models/frame/mesh.hpp"

namespace snapsweep::frame {

/// The directions and the strains of a state or of a mode.
using Movement = kernels::Table<double>;

/// The share of an element on either side of a place, over which a slope is taken.
inline constexpr double beside = 1e-4;

/// The direction of a member's depth, which has no length if the group gives one along the member.
Vector depth_of(const Parts& parts, int member, const Vector& chord);

/// The largest value of a smooth function from 0 to 1, by a parabola through the best of a few.
template <class Function>
double largest_along(const Function& function) {
  constexpr int intervals = 4;
  std::array<double, intervals + 1> values{};
  for (int index = 0; index <= intervals; ++index) {
    values[index] = function(1.0 * index / intervals);
  }
  const auto best = std::ranges::max_element(values) - values.begin();
  const auto middle = std::clamp<std::ptrdiff_t>(best, 1, intervals - 1);
  const double bend = values[middle - 1] + values[middle + 1] - (2 * values[middle]);
  const double top = static_cast<double>(middle) - (0.5 * (values[middle + 1] - values[middle - 1]) / bend);
  return bend < 0 && top > 0 && top < intervals ? std::max(values[best], function(top / intervals)) : values[best];
}

class Shape {
public:
  /// The perfect one.
  Shape(const Parts& parts, const Mesh& mesh, std::span<const Vector> nodes);

  void add_bows(CaseValues values);
  /// For a `mode` of the `perfect` shape.
  void add_mode(const Shape& perfect, Movement mode, double factor);

  const Vector& place_of(int triple) const { return places_[triple]; }
  /// Without its loads.
  const kernels::frame::Beam<double>& beam(int element) const { return beams_[element]; }

  /// At a `share` of an element.
  Vector place_on(int element, double share) const;
  /// With `follows`, rotations are large.
  Vector movement_on(int element, double share, Movement movement, bool follows) const;
  /// Of its axis against its chord, in each plane.
  std::array<double, 2> slopes_on(int element, double share, Movement movement, bool follows) const;
  Vector movement_of(int triple, Movement movement) const;
  double largest_movement(Movement movement, bool follows) const;

private:
  kernels::frame::Waves<double> waves_of(int element, int plane, Movement movement) const;
  Vector mean_turn(int element, Movement movement) const;
  void fit_chords();

  const Parts* parts_;
  const Mesh* mesh_;
  std::vector<Vector> places_;  ///< of each triple that moves
  std::vector<kernels::frame::Beam<double>> beams_;
};

}  // namespace snapsweep::frame
