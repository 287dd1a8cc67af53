// What only a section in space has: its stiffness sideways and in torsion, and fibres over its whole area.
#include <numbers>

#include "kernels/solvers/small_system.hpp"
#include "src/models/section/section.hpp"

namespace snapsweep {

namespace {

constexpr int round_fibres = 24;

/// The share of the way at which one of the two Gauss points of each of so many `cells` lies.
double gauss_place(int point, int cells) {
  const int cell = point / 2;
  return (cell + 0.5 + ((point % 2 == 0 ? -0.5 : 0.5) * std::numbers::inv_sqrt3)) / cells;
}

struct Strip {
  double centre;
  double size;
  int cells;
};

void add_rectangle(const Strip& upright, const Strip& across, std::vector<Section::Point>& fibres) {
  const auto place = [](const Strip& strip, int point) {
    return strip.centre + (strip.size * (gauss_place(point, strip.cells) - 0.5));
  };
  for (int row = 0; row < 2 * upright.cells; ++row) {
    for (int column = 0; column < 2 * across.cells; ++column) {
      fibres.push_back({place(upright, row), upright.size * across.size / (4 * upright.cells * across.cells), 0,
                        place(across, column)});
    }
  }
}

/// Neighbouring rings are staggered, which evens out the strength in all directions.
void add_rings(double inner, double outer, int cells, int count, std::vector<Section::Point>& fibres) {
  for (int ring = 0; ring < 2 * cells; ++ring) {
    const double radius = std::lerp(inner, outer, gauss_place(ring, cells));
    for (int index = 0; index < count; ++index) {
      const double angle = std::numbers::pi * ((2 * index) + (ring % 2)) / count;
      fibres.push_back({radius * std::cos(angle), std::numbers::pi * radius * (outer - inner) / (cells * count), 0,
                        radius * std::sin(angle)});
    }
  }
}

/// By the first terms of Saint-Venant's series.
double torsion_of_rectangle(double one, double other) {
  const auto [thin, wide] = std::minmax(one, other);
  double sum = 0;
  for (const int order : {1, 3, 5}) {
    sum += std::tanh(order * std::numbers::pi * wide / (2 * thin)) / (order * order * order * order * order);
  }
  return thin > 0 ? thin * thin * thin * (wide - (192 * thin * sum / std::pow(std::numbers::pi, 5))) / 3 : 0;
}

}  // namespace

double Section::side_inertia() const {
  const auto turned = [](const Part& part) { return Part{part.round, part.depth, part.width}.inertia(); };
  if (shape_ == SectionShape::i || shape_ == SectionShape::t) {
    return turned({false, width(), depth() - hole_.depth}) + turned({false, width() - hole_.width, hole_.depth}) +
           (2 * rounding(walls_.fillet, -0.5 * (width() - hole_.width)).inertia());
  }
  return turned(solid_) - turned(hole_) +
         (2 *
          (rounding(walls_.fillet, 0.5 * hole_.width).inertia() - rounding(walls_.corner, 0.5 * width()).inertia()));
}

/// A box has Bredt's, which holds for thin walls, and an open section that of its plates. El Darwish and Johnston
/// fitted what fillets add to that.
double Section::torsion_constant() const {
  const double flange = 0.5 * (depth() - hole_.depth);
  if (is_round()) {
    return 2 * inertia();
  }
  if (shape_ == SectionShape::i && walls_.fillet > 0) {
    const double web = walls_.web / flange;
    const double fillet = walls_.fillet / flange;
    const double circle = flange * (kernels::square(1 + fillet) + (web * (fillet + (web / 4)))) / ((2 * fillet) + 1);
    const double share = -0.042 + (0.2204 * web) + (0.1355 * fillet) - (0.0865 * fillet * web) - (0.0725 * web * web);
    return (2 * torsion_of_rectangle(width(), flange)) + (hole_.depth * std::pow(walls_.web, 3) / 3) +
           (2 * (std::max(share, 0.0) * std::pow(circle, 4)));
  }
  if (shape_ == SectionShape::i) {
    return (2 * torsion_of_rectangle(width(), flange)) +
           torsion_of_rectangle(hole_.depth + flange, width() - hole_.width);
  }
  if (shape_ == SectionShape::t) {
    return torsion_of_rectangle(width(), 2 * flange) +
           torsion_of_rectangle(hole_.depth + flange, width() - hole_.width);
  }
  if (shape_ == SectionShape::box) {
    const double around = 2 * (width() + depth() - (2 * flange));
    return flange *
           ((4 * kernels::square((width() - flange) * (depth() - flange)) / around) + (around * flange * flange / 3));
  }
  return torsion_of_rectangle(width(), depth());
}

/// The fibres are those of sharp corners. A factor on their areas, which is quadratic in their places, gives them the
/// section's own area and inertias.
void Section::add_rounding(std::vector<Point>& fibres) const {
  const auto terms_of = [this](const Point& fibre) {
    return std::array{1.0, kernels::square(fibre.height / depth()), kernels::square(fibre.side / width())};
  };
  const std::array wanted{area(), inertia() / kernels::square(depth()), side_inertia() / kernels::square(width())};
  kernels::SmallSystem<double, 3, 1> factors{};
  for (int row = 0; row < 3; ++row) {
    factors.side(row, 0) = wanted.at(row);
    for (const Point& fibre : fibres) {
      for (int column = 0; column < 3; ++column) {
        factors.at(row).at(column) += fibre.area * terms_of(fibre).at(row) * terms_of(fibre).at(column);
      }
    }
  }
  factors.solve();
  for (Point& fibre : fibres) {
    const std::array terms = terms_of(fibre);
    fibre.area *= factors.side(0, 0) + (factors.side(1, 0) * terms[1]) + (factors.side(2, 0) * terms[2]);
  }
}

int Section::fineness_of(int count) { return std::max(static_cast<int>(std::lround(std::sqrt(count / 22.0))), 1); }

int Section::space_fibre_count(SectionShape shape, int count) {
  return static_cast<int>(Section(shape, 1, 1, {0.1, 0.1, 0.1}).spread_in_space(fineness_of(count)).size());
}

std::vector<Section::Point> Section::spread_in_space(int fineness) const {
  std::vector<Point> fibres;
  if (is_round()) {
    add_rings(0.5 * hole_.depth, 0.5 * depth(), shape_ == SectionShape::tube ? 1 : 2 * fineness,
              round_fibres * fineness, fibres);
  } else if (shape_ == SectionShape::t) {
    const double flange = depth() - hole_.depth;
    add_rectangle({shift() - (0.5 * hole_.depth), flange, 3 * fineness}, {0, width(), 4 * fineness}, fibres);
    add_rectangle({hole_.centre, hole_.depth, 6 * fineness}, {0, width() - hole_.width, 2 * fineness}, fibres);
  } else if (shape_ == SectionShape::rectangle || shape_ == SectionShape::properties) {
    add_rectangle({0, depth(), 6 * fineness}, {0, width(), 4 * fineness}, fibres);
  } else {
    const double flange = 0.5 * (depth() - hole_.depth);
    const double webs = width() - hole_.width;
    for (const double side : {-0.5, 0.5}) {
      add_rectangle({side * (depth() - flange), flange, 1}, {0, width(), 4 * fineness}, fibres);
      if (shape_ == SectionShape::box) {
        add_rectangle({0, hole_.depth, 4 * fineness}, {side * (width() - (0.5 * webs)), 0.5 * webs, 1}, fibres);
      }
    }
    if (shape_ == SectionShape::i) {
      add_rectangle({0, hole_.depth, 4 * fineness}, {0, webs, 1}, fibres);
    }
  }
  return fibres;
}

}  // namespace snapsweep
