#include "src/models/section/section.hpp"

#include <algorithm>
#include <numbers>

namespace snapsweep {

namespace {

using Fibres = std::vector<Section::Point>;
using kernels::square;

double moment_of(const Fibres& fibres, int order) {
  double sum = 0;
  for (const auto& fibre : fibres) {
    sum += fibre.area * std::pow(fibre.height, order);
  }
  return sum;
}

/// Simpson's composite 3/8 rule, which suits 21 intervals as his 1/3 rule does not.
void apply_three_eighths_rule(Fibres& fibres, double area) {
  const std::size_t intervals = fibres.size() - 1;
  for (std::size_t index = 0; index <= intervals; ++index) {
    const double inner_weight = index % 3 == 0 ? 2 : 3;
    fibres[index].area = (index % intervals == 0 ? 1 : inner_weight) * 3 * area / (8 * static_cast<double>(intervals));
  }
}

/// Clenshaw and Curtis's rule, for graded fibres. Its error at the tip of a crack is as often high as low, where that
/// of the lever rule is always high.
void apply_cosine_rule(Fibres& fibres, double area) {
  const int intervals = static_cast<int>(fibres.size()) - 1;
  for (int index = 0; index <= intervals; ++index) {
    double sum = 1;
    for (int wave = 2; wave <= intervals; wave += 2) {
      sum -= (wave < intervals ? 2 : 1) * std::cos(std::numbers::pi * wave * index / intervals) / ((wave * wave) - 1);
    }
    fibres[index].area = (index % intervals == 0 ? 0.5 : 1) * sum * area / intervals;
  }
}

void add_residual_stress(Fibres& fibres, double peak, double gyration_squared) {
  const double skew = moment_of(fibres, 3) / moment_of(fibres, 2);
  const auto parabola = [&](double height) {
    return gyration_squared - square(height) + (std::abs(skew) > 1e-9 * std::abs(fibres[0].height) ? skew * height : 0);
  };
  double largest = 0;
  for (const auto& fibre : fibres) {
    largest = std::max(largest, std::abs(parabola(fibre.height)));
  }
  for (auto& fibre : fibres) {
    fibre.residual_strain = peak * parabola(fibre.height) / largest;
  }
}

}  // namespace

double Section::Part::area() const { return (round ? std::numbers::pi / 4 : 1) * width * depth; }

double Section::Part::inertia() const { return area() * ((square(depth) / (round ? 16 : 12)) + square(centre)); }

std::array<double, 2> Section::Part::moments_to(double height) const {
  const double half = 0.5 * depth;
  const double z = std::clamp(height - centre, -half, half);
  if (!round || half == 0) {
    return {width * z, width * z * ((0.5 * z) + centre)};
  }
  const double half_width = std::sqrt((half - z) * (half + z));
  return {(z * half_width) + (half * half * std::atan2(z, half_width)), -2 * std::pow(half_width, 3) / 3};
}

Section::Part Section::rounding(double radius, double face) {
  constexpr double share = 1 - (std::numbers::pi / 4);                       // of the square around it
  constexpr double centroid = (10 - (3 * std::numbers::pi)) / (12 * share);  // from the face, over the radius
  return {false, radius * share / centroid, 2 * centroid * radius, face - (centroid * radius)};
}

Section::Section(SectionShape shape, double depth, double width, const Walls& walls) : shape_(shape), walls_(walls) {
  const bool round = shape_ == SectionShape::circle || shape_ == SectionShape::tube;
  solid_ = {round, round ? depth : width, depth};
  if (shape_ == SectionShape::tube || shape_ == SectionShape::box) {
    hole_ = {round, solid_.width - (2 * walls.wall), depth - (2 * walls.wall)};
  } else if (shape_ == SectionShape::i) {
    hole_ = {false, solid_.width - walls.web, depth - (2 * walls.flange)};
  } else if (shape_ == SectionShape::t) {
    hole_ = {false, solid_.width - walls.web, depth - walls.flange};
    solid_.centre = 0.5 * walls.flange * hole_.area() / area();
    hole_.centre = solid_.centre + (0.5 * walls.flange);
  }
  walls_.fillet = shape_ == SectionShape::i || shape_ == SectionShape::box ? walls.fillet : 0;
  walls_.corner = shape_ == SectionShape::box ? walls.corner : 0;
  fillets_ = rounding(walls_.fillet, 0.5 * hole_.depth);
  corners_ = rounding(walls_.corner, 0.5 * depth);
}

double Section::shear_area() const {
  if (is_round()) {
    return (shape_ == SectionShape::tube ? 0.5 : 0.9) * area();
  }
  return hole_.width > 0 ? depth() * (width() - hole_.width) : area() * 5 / 6;
}

std::optional<Fault> Section::fault() const {
  const bool is_i = shape_ == SectionShape::i || shape_ == SectionShape::t;
  if (hole_.depth < 0) {
    return Fault{is_i ? "section.flange_thickness" : "section.wall_thickness",
                 fmt::format("must be at most {}the thickness, which is {:.6g} at its least",
                             shape_ == SectionShape::t ? "" : "half ", depth())};
  }
  if (hole_.width < 0) {
    return is_i ? Fault{"section.web_thickness", "must be at most the width"}
                : Fault{"section.wall_thickness", "must be at most half the width"};
  }
  if (2 * walls_.fillet > std::min(hole_.depth, hole_.width)) {
    return Fault{"section.fillet", "is too large for the room between the walls"};
  }
  // The two arcs of a corner come nearest on its diagonal.
  if (2 * walls_.corner > std::min(depth(), width()) ||
      (walls_.corner - walls_.fillet) * (std::numbers::sqrt2 - 1) > std::numbers::sqrt2 * walls_.wall) {
    return Fault{"section.corner", "is so large that it cuts through the wall"};
  }
  if (!std::isnormal(inertia()) || area() < 1e-9 * solid_.area()) {
    return Fault{"section.thickness", "the section is too large, too small or too thin-walled to compute with"};
  }
  return std::nullopt;
}

/// The limits are those at which tests show a plate or a tube to lose strength, after Winter. Times the root of the
/// yield strain, a plate's width over its thickness may be 1.28 between two edges, and 0.47 with one edge free.
std::string Section::slenderness(double yield_strain) const {
  const double root = std::sqrt(yield_strain);
  const double rounded = 2 * walls_.fillet;
  std::string_view part;
  if (shape_ == SectionShape::tube) {
    part = depth() / walls_.wall > 0.1 / yield_strain ? "wall" : "";
  } else if (shape_ == SectionShape::box) {
    part = (std::max(hole_.depth, hole_.width) - rounded) / walls_.wall * root > 1.28 ? "wall" : "";
  } else if (shape_ == SectionShape::i || shape_ == SectionShape::t) {
    part = (hole_.depth - rounded) / walls_.web * root > (shape_ == SectionShape::i ? 1.28 : 0.47) ? "web" : "";
    part = 0.5 * (hole_.width - rounded) / walls_.flange * root > 0.47 ? "flange" : part;
  }
  return part.empty() ? ""
                      : fmt::format(
                            "the section's {} is so slender that in compression it buckles locally before it "
                            "yields, which the analysis leaves out",
                            part);
}

/// Each slice gives its area to the fibres on its two sides by the lever rule, which overstates
/// the inertia a little. A parabola in the height, as a factor on the areas then takes that out.
void Section::spread_area(Fibres& fibres) const {
  const auto moments_to = [this](double height) {
    const auto solid = solid_.moments_to(height);
    const auto hole = hole_.moments_to(height);
    std::array sum{solid[0] - hole[0], solid[1] - hole[1]};
    for (const auto& [part, sense] : {std::pair(fillets_, 1.0), std::pair(corners_, -1.0)}) {
      for (const double side : {-1.0, 1.0}) {
        const auto own = part.width > 0 ? Part{false, part.width, part.depth, side * part.centre}.moments_to(height)
                                        : std::array{0.0, 0.0};
        sum = {sum[0] + (sense * own[0]), sum[1] + (sense * own[1])};
      }
    }
    return sum;
  };
  for (std::size_t next = 1; next < fibres.size(); ++next) {
    const auto from = moments_to(fibres[next - 1].height);
    const auto to = moments_to(fibres[next].height);
    const double slice = to[0] - from[0];
    const double to_next =
        (to[1] - from[1] - (slice * fibres[next - 1].height)) / (fibres[next].height - fibres[next - 1].height);
    fibres[next - 1].area += slice - to_next;
    fibres[next].area += to_next;
  }
  const double mean_square = moment_of(fibres, 2) / area();
  const double skew = shift() == 0 ? 0 : moment_of(fibres, 3) / moment_of(fibres, 2);
  const double tilt = ((inertia() / area()) - mean_square) /
                      ((moment_of(fibres, 4) / area()) - square(mean_square) - (square(skew) * mean_square));
  for (auto& fibre : fibres) {
    fibre.area *= 1 + (tilt * (square(fibre.height) - mean_square - (skew * fibre.height)));
  }
}

Fibres Section::fibres(int count, double residual_peak, bool graded) const {
  Fibres fibres(static_cast<std::size_t>(count));
  for (int index = 0; index < count; ++index) {
    const double place = (2.0 * index - (count - 1)) / (count - 1);
    fibres[index] = {shift() + (0.5 * depth() * (graded ? std::sin(0.5 * std::numbers::pi * place) : place))};
  }
  if (shape_ == SectionShape::rectangle && graded) {
    apply_cosine_rule(fibres, area());
  } else if (shape_ == SectionShape::rectangle && count % 3 == 1) {
    apply_three_eighths_rule(fibres, area());
  } else {
    spread_area(fibres);
  }
  if (residual_peak != 0) {
    add_residual_stress(fibres, residual_peak, inertia() / area());
  }
  return fibres;
}

Fibres Section::space_fibres(int count, double residual_peak) const {
  Fibres fibres = spread_in_space(fineness_of(count));
  if (walls_.fillet + walls_.corner > 0) {
    add_rounding(fibres);
  }
  if (residual_peak != 0) {
    add_residual_stress(fibres, residual_peak, inertia() / area());
  }
  return fibres;
}

void write_rule(std::span<const Section::Point> fibres, double Section::Point::* distance, float* rule,
                double per_length, double per_area) {
  const auto count = static_cast<int>(fibres.size());
  for (int index = 0; index < kernels::SectionRule::room_for(count); ++index) {
    const Section::Point& fibre = fibres[std::min(index, count - 1)];
    const double height = fibre.*distance * per_length;
    const double area = index < count ? fibre.area * per_area : 0;
    float* next = rule + kernels::SectionRule::place_of(index);
    for (const double value : {height, fibre.residual_strain, area, area * height, area * height * height}) {
      *std::exchange(next, next + kernels::SectionRule::unit) = static_cast<float>(value);
    }
  }
}

}  // namespace snapsweep
