// A cross-section, in the user's units, and the fibres that stand for it.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "kernels/section/section.hpp"
#include "src/models/common/model.hpp"

namespace snapsweep {

enum class SectionShape : std::uint8_t { rectangle, circle, tube, i, box, t, properties };

class Section {
public:
  struct Point {
    double height;  ///< from the centroid, positive towards the underside
    double area;
    double residual_strain;
    double side;
  };

  /// `keys` answer to the names that an arch has for them, and so does a fault. Walls keep their thickness at any
  /// `depth`.
  template <class Keys>
  Section(const Keys& keys, double depth)
      : Section(
            shape_in(keys), depth,
            shape_in(keys) == SectionShape::properties ? keys["section.area"] / depth_in(keys) : keys["section.width"],
            {keys["section.wall_thickness"], keys["section.flange_thickness"], keys["section.web_thickness"],
             keys["section.fillet"], keys["section.corner"]}) {}

  template <class Keys>
  static SectionShape shape_in(const Keys& keys) {
    return static_cast<SectionShape>(static_cast<int>(keys["section.shape"]));
  }
  /// One that is given by its properties is the rectangle that has them.
  template <class Keys>
  static double depth_in(const Keys& keys) {
    return shape_in(keys) == SectionShape::properties ? std::sqrt(12 * keys["section.inertia"] / keys["section.area"])
                                                      : keys["section.thickness"];
  }

  std::optional<Fault> fault() const;
  double depth() const { return solid_.depth; }
  double area() const { return solid_.area() - hole_.area() + (2 * (fillets_.area() - corners_.area())); }
  double inertia() const {
    return solid_.inertia() - hole_.inertia() + (2 * (fillets_.inertia() - corners_.inertia()));
  }

  /// From the centroid down to the middle of the depth.
  double shift() const { return solid_.centre; }
  double shear_area() const;
  /// At the top, or at the bottom.
  double width_at(bool is_top) const { return shape_ == SectionShape::t && !is_top ? width() - hole_.width : width(); }
  double width() const { return solid_.width; }
  bool is_round() const { return solid_.round; }
  double side_inertia() const;
  /// For uniform torsion.
  double torsion_constant() const;
  /// A remark, if a wall in compression would buckle before it reaches that strain.
  std::string slenderness(double yield_strain) const;

  /// Both faces included, with the exact area and inertia. They are equally spaced, or `graded` towards the faces, near
  /// which a cracked section is pressed. The residual stress is a
  /// parabola in the height, without force or moment, and a positive `residual_peak` compresses the faces.
  std::vector<Point> fibres(int count, double residual_peak, bool graded) const;
  /// Over the whole section, by Gauss's rule. `count` says how fine they are, as it does in a plane.
  std::vector<Point> space_fibres(int count, double residual_peak) const;
  static int space_fibre_count(SectionShape shape, int count);

private:
  struct Walls {
    double wall;
    double flange;
    double web;
    double fillet = 0;
    double corner = 0;
  };

  Section(SectionShape shape, double depth, double width, const Walls& walls);

  /// A rectangle or a disc.
  struct Part {
    bool round = false;
    double width = 0;
    double depth = 0;
    double centre = 0;  ///< its height

    double area() const;
    double inertia() const;
    /// The area and its first moment between the centroid and `height`, each up to a constant.
    std::array<double, 2> moments_to(double height) const;
  };

  /// The rectangle that stands for two rounded corners, which lie against a `face` and reach towards the axis.
  static Part rounding(double radius, double face);
  void add_rounding(std::vector<Point>& fibres) const;
  static int fineness_of(int count);
  std::vector<Point> spread_in_space(int fineness) const;
  void spread_area(std::vector<Point>& fibres) const;

  SectionShape shape_;
  Part solid_;
  Part hole_;
  Walls walls_;
  Part fillets_;  ///< of the lower half, like the next
  Part corners_;  ///< which are taken away
};

/// Writes fibres as a kernels::SectionRule, in which their `distance` is the height.
void write_rule(std::span<const Section::Point> fibres, double Section::Point::* distance, float* rule,
                double per_length = 1, double per_area = 1);

}  // namespace snapsweep
