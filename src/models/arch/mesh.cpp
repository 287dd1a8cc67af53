#include "src/models/arch/mesh.hpp"

#include <algorithm>

#include "kernels/materials/material.hpp"

namespace snapsweep::arch {

namespace {

/// A bar, as seen from the centre.
struct Division {
  double end;
  double inner_share;  ///< the part that belongs to the node nearer the centre
};

/// One side of the centre, by the distance from it. Plastic hinges govern the error, so a bar's
/// length grows as the square root of its distance from the nearest place where one may form.
class Side {
public:
  Side(double length, bool hinge_at_centre, bool hinge_at_end) : corners_{0, length} {
    if (hinge_at_centre) {
      hinges_.push_back(0);
    }
    if (hinge_at_end) {
      hinges_.push_back(length);
    }
  }

  /// Where the axial force jumps, a hinge forms on the side that has more of it. So there each side gets a
  /// section of its own, with a bar of no length between them.
  void add_kink(double distance) { kinks_.push_back(distance); }

  void add_corner(double distance, bool sharp) {
    corners_.insert(std::ranges::upper_bound(corners_, distance), distance);
    if (sharp) {
      hinges_.insert(std::ranges::upper_bound(hinges_, distance), distance);
      add_kink(distance);
    }
  }

  std::vector<Division> divide(int bars) const {
    const auto kinks = static_cast<int>(kinks_.size());
    if (bars < kinks + (2 * static_cast<int>(corners_.size()))) {
      return divide_length(bars);
    }
    std::vector<Division> nodes = divide_length(bars - kinks);
    for (const double kink : kinks_) {
      nodes.insert(std::ranges::upper_bound(nodes, kink, {}, &Division::end), {kink, 0.5});
    }
    return nodes;
  }

private:
  /// Each corner gets a node.
  std::vector<Division> divide_length(int bars) const {
    const double start = measure(0);
    const double per_measure = bars / (measure(corners_.back()) - start);
    std::vector<Division> nodes;
    for (std::size_t corner = 1; corner < corners_.size(); ++corner) {
      const double from = measure(corners_[corner - 1]);
      const double to = measure(corners_[corner]);
      const auto done = static_cast<int>(nodes.size());
      // Off a half, so that rounding treats the two sides of a symmetric arch alike.
      const auto due = static_cast<int>(((to - start) * per_measure) + 0.5001);
      const int count = std::clamp(due, done + 1, bars - static_cast<int>(corners_.size() - 1 - corner)) - done;
      for (int node = 1; node <= count; ++node) {
        const double inner = nodes.empty() ? 0 : nodes.back().end;
        const double middle = distance_at(std::lerp(from, to, (node - 0.5) / count));
        const double outer =
            node < count ? distance_at(std::lerp(from, to, static_cast<double>(node) / count)) : corners_[corner];
        nodes.push_back({outer, inner_share((middle - inner) / (outer - inner))});
      }
    }
    return nodes;
  }

  /// With halves, a hinge would stand for three times the length that it should. This share makes the sum over
  /// the nodes the trapezoid rule in the measure, with Euler and Maclaurin's correction at its ends.
  /// `middle` is how far along the bar the middle of its measure lies.
  static double inner_share(double middle) { return 0.5 + (4 * (middle - 0.5) / 3); }

  double gap_measure(std::size_t hinge) const { return 2 * std::sqrt(0.5 * (hinges_[hinge + 1] - hinges_[hinge])); }

  /// Bars are equal in this measure, which is 0 at the first hinge.
  double measure(double distance) const {
    if (hinges_.empty()) {
      return distance;
    }
    double sum = 0;
    std::size_t hinge = 0;
    for (; hinge + 1 < hinges_.size() && 2 * distance > hinges_[hinge] + hinges_[hinge + 1]; ++hinge) {
      sum += gap_measure(hinge);
    }
    const double offset = distance - hinges_[hinge];
    return sum + std::copysign(std::sqrt(std::abs(offset)), offset);
  }

  double distance_at(double measure) const {
    if (hinges_.empty()) {
      return measure;
    }
    std::size_t hinge = 0;
    for (; hinge + 1 < hinges_.size() && 2 * measure > gap_measure(hinge); ++hinge) {
      measure -= gap_measure(hinge);
    }
    return hinges_[hinge] + (measure * std::abs(measure));
  }

  std::vector<double> corners_;
  std::vector<double> hinges_;
  std::vector<double> kinks_;
};

std::vector<Division> divide_side(const Inputs& inputs, const Axis& axis, int bars, double centre, double end,
                                  Support support) {
  Side side(std::abs(end - centre), inputs.as<LoadKind>("load.kind") == LoadKind::point || axis.polyline() != nullptr,
            support == Support::fixed);
  // The shorter side can better spare a bar.
  if (inputs.as<LoadKind>("load.kind") == LoadKind::point && inputs["load.position"] * (end - centre) > 0) {
    side.add_kink(0);
  }
  if (const Polyline* polyline = axis.polyline()) {
    for (std::size_t corner = 0; corner < polyline->places.size(); ++corner) {
      const double place = polyline->places[corner];
      if ((place - centre) * (end - place) > 1e-9 * std::abs(end - centre)) {
        side.add_corner(std::abs(place - centre), polyline->sharp[corner]);
      }
    }
  }
  return side.divide(bars);
}

bool has_sharp_knee(double law) {
  return law == static_cast<double>(kernels::LawKind::bilinear) || law == static_cast<double>(kernels::LawKind::table);
}

/// What decides the number of bars.
struct Demand {
  double bars;  ///< the user's, if any
  double refinement;
  bool fixed_end;
  bool distributed;  ///< hinges then form where no grading expects them
  bool sharp_knee;   ///< in the material's curve, which makes a plastic zone short
  const Polyline* polyline;

  int count() const {
    const int corners = polyline == nullptr ? 0 : static_cast<int>(polyline->corners.size()) - 2;
    const auto sharp = polyline == nullptr ? 0 : static_cast<int>(std::ranges::count(polyline->sharp, true));
    const double usual =
        std::max((fixed_end ? 56 : 28) * (distributed ? 2 : 1), sharp_knee ? 56 : 0) + (28 * sharp) + corners;
    const double wanted = std::isnan(bars) ? std::min<double>(usual * refinement, most_bars) : bars;
    return 2 * std::max({static_cast<int>(std::ceil(0.5 * wanted)), corners + 1, 2});
  }
};

}  // namespace

double centre_of(const Inputs& inputs, const Axis& axis) {
  return inputs.as<LoadKind>("load.kind") == LoadKind::point ? axis.place_of(0.5 + inputs["load.position"])
                                                             : axis.crown();
}

int bars_of(const Inputs& inputs, const Axis& axis) {
  const bool fixed_end =
      inputs.as<Support>("supports.left") == Support::fixed || inputs.as<Support>("supports.right") == Support::fixed;
  return Demand{inputs["mesh.bars"],
                inputs["mesh.refinement"],
                fixed_end,
                inputs.as<LoadKind>("load.kind") != LoadKind::point,
                has_sharp_knee(inputs["material.law"]),
                axis.polyline()}
      .count();
}

int most_bars_of(const Settings& settings, const Polyline& polyline) {
  const auto most = [&settings](std::string_view key) { return settings.possible(key).back(); };
  const bool fixed_end = most("supports.left") + most("supports.right") > 0;
  const int bars = Demand{most("mesh.bars"),
                          most("mesh.refinement"),
                          fixed_end,
                          most("load.kind") > 0,
                          std::ranges::any_of(settings.possible("material.law"), has_sharp_knee),
                          polyline.corners.empty() ? nullptr : &polyline}
                       .count();
  return settings.find("mesh.accuracy") != nullptr ? std::min(highest_level * bars, most_bars) : bars;
}

Mesh make_mesh(const Inputs& inputs, const Axis& axis, int bars) {
  const double centre = centre_of(inputs, axis);
  Mesh mesh;
  for (const auto [distance, inner_share] :
       divide_side(inputs, axis, bars / 2, centre, 0, inputs.as<Support>("supports.left"))) {
    mesh.places.push_back(centre - distance);
    mesh.near_shares.push_back(1 - inner_share);
  }
  std::ranges::reverse(mesh.places);
  std::ranges::reverse(mesh.near_shares);
  mesh.centre = static_cast<int>(mesh.places.size());
  mesh.places.push_back(centre);
  if (inputs.as<Mode>("path.mode") == Mode::free) {
    for (const auto [distance, inner_share] :
         divide_side(inputs, axis, bars / 2, centre, 1, inputs.as<Support>("supports.right"))) {
      mesh.places.push_back(centre + distance);
      mesh.near_shares.push_back(inner_share);
    }
  }
  return mesh;
}

}  // namespace snapsweep::arch
