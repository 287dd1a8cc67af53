// The bars on one side of an arch's centre, by the distance from it.
#pragma once

#include <cmath>
#include <vector>

#include "src/study/keys/parameter.hpp"

namespace snapsweep::arch {

/// A bar, as seen from the centre.
struct Division {
  double end;
  double inner_share;           ///< the part that belongs to the node nearer the centre
  double stiffness = infinity;  ///< of the spring that the node at its end is, if it is no section
};

/// Plastic hinges govern the error, so a bar's length grows as the square root of its distance from the nearest
/// place where one may form.
class Side {
public:
  /// Within about `bluntness` of such a place, the bars get no shorter.
  Side(double length, double bluntness) : corners_{0, length}, bluntness_(bluntness) {}

  /// A plastic hinge may form there, which may be on the other side.
  void add_hinge(double distance);
  /// It gets a node.
  void add_corner(double distance);
  /// A bar of no length after the node there, and after those that were added before. Where the axial force jumps, a
  /// hinge forms on the side that has more of it, so each side gets a section of its own.
  void add_kink(double distance, double stiffness = infinity) { kinks_.push_back({distance, 0.5, stiffness}); }

  /// After the corners: the last bar is this share of the way from the last of them.
  void end_in_sliver(double share) { add_corner(std::lerp(corners_.back(), corners_.end()[-2], share)); }

  /// With fewer bars it has no kinks.
  int least_bars() const { return static_cast<int>(kinks_.size() + (2 * corners_.size())); }
  std::vector<Division> divide(int bars) const;

private:
  std::vector<Division> divide_length(int bars) const;
  double measure_from_hinge(double offset) const;
  double gap_measure(std::size_t hinge) const;
  double measure(double distance) const;
  double distance_at(double measure) const;

  std::vector<double> corners_;
  std::vector<double> hinges_;
  std::vector<Division> kinks_;
  double bluntness_;
};

}  // namespace snapsweep::arch
