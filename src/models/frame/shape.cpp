#include "src/models/frame/shape.hpp"

#include <numbers>

namespace snapsweep::frame {

namespace lobatto = kernels::frame::lobatto;

namespace {

Vector across(const Vector& vector, const Vector& chord) {
  return vector - (chord * (chord.dot(vector) / chord.dot(chord)));
}

double deflection_at(const kernels::frame::Waves<double>& waves, double share) {
  double sum = 0;
  for (int wave = 0; wave < lobatto::waves; ++wave) {
    sum += waves[wave] * lobatto::wave(wave, share);
  }
  return sum;
}

}  // namespace

Vector depth_of(const Parts& parts, int member, const Vector& chord) {
  constexpr double least_sine = 1e-4;
  const std::optional<Vector>& given = parts.groups[parts.framework.members[member].group].depth_along;
  const Vector depth = across(given.value_or(parts.framework.up()), chord);
  if (depth.norm() > least_sine) {
    return depth;
  }
  return given ? Vector{} : across({1, 0, 0}, chord);
}

Shape::Shape(const Parts& parts, const Mesh& mesh, std::span<const Vector> nodes)
    : parts_(&parts), mesh_(&mesh), places_(static_cast<std::size_t>(mesh.triples())) {
  for (int node = 0; node < std::ssize(nodes); ++node) {
    places_[mesh.point_of(node).move] = nodes[node];
  }
  beams_.reserve(mesh.elements.size());
  for (const Mesh::Element& element : mesh.elements) {
    const auto& [from, to, group] = parts.framework.members[element.member];
    const Vector chord = nodes[to] - nodes[from];
    places_[element.ends[1].move] = element.to < 1 ? nodes[from] + (chord * element.to) : nodes[to];
    beams_.push_back({.axes = {depth_of(parts, element.member, chord)}});
  }
  fit_chords();
}

void Shape::fit_chords() {
  for (std::size_t index = 0; index < beams_.size(); ++index) {
    kernels::frame::Beam<double>& beam = beams_[index];
    const auto& [near, far] = mesh_->elements[index].ends;
    beam.chord = places_[far.move] - places_[near.move];
    beam.length = beam.chord.norm();
    const Vector depth = across(beam.axes[0], beam.chord);
    beam.axes[0] = depth * (1 / depth.norm());
    beam.axes[1] = beam.chord.cross(beam.axes[0]) * (1 / beam.length);
  }
}

void Shape::add_bows(CaseValues values) {
  using std::numbers::pi;
  for (std::size_t index = 0; index < beams_.size(); ++index) {
    const auto& [member, ends, from, to] = mesh_->elements[index];
    const double bow = parts_->groups[parts_->framework.members[member].group].bow(values);
    if (bow == 0) {
      continue;
    }
    kernels::frame::Beam<double>& beam = beams_[index];
    if (to < 1) {
      places_[ends[1].move] =
          places_[ends[1].move] + (beam.axes[0] * (bow * beam.length / (to - from) * std::sin(pi * to)));
    }
    for (int section = 1; section <= lobatto::waves; ++section) {
      const double angle = -bow * pi * pi * (to - from) * std::sin(pi * std::lerp(from, to, lobatto::place(section)));
      for (int wave = 0; wave < lobatto::waves; ++wave) {
        beam.bow[0][wave] += lobatto::wave_by(wave, section) * angle;
      }
    }
  }
  fit_chords();
}

void Shape::add_mode(const Shape& perfect, Movement mode, double factor) {
  for (int triple = 0; triple < mesh_->triples(); ++triple) {
    places_[triple] = places_[triple] + (movement_of(triple, mode) * factor);
  }
  for (int element = 0; element < std::ssize(beams_); ++element) {
    kernels::frame::Beam<double>& beam = beams_[element];
    for (int plane = 0; plane < parts_->framework.dimensions - 1; ++plane) {
      const kernels::frame::Waves<double> waves = perfect.waves_of(element, plane, mode);
      for (int wave = 0; wave < lobatto::waves; ++wave) {
        beam.bow[plane][wave] += factor * waves[wave];
      }
    }
    beam.axes[0] = kernels::frame::Turn(mean_turn(element, mode) * factor).of(beam.axes[0]);
  }
  fit_chords();
}

kernels::frame::Waves<double> Shape::waves_of(int element, int plane, Movement movement) const {
  return kernels::frame::waves_in(mesh_->layout(), movement, element, plane, beams_[element].length);
}

Vector Shape::mean_turn(int element, Movement movement) const {
  const auto& [near, far] = mesh_->elements[element].ends;
  const Vector mean = (kernels::net::at_node(movement, near.turn) + kernels::net::at_node(movement, far.turn)) * 0.5;
  return parts_->framework.dimensions == 2 ? Vector{0, 0, mean.z} : mean;
}

Vector Shape::movement_of(int triple, Movement movement) const {
  const Vector all = kernels::net::at_node(movement, triple);
  return {all.x, all.y, parts_->framework.dimensions == 3 ? all.z : 0};
}

Vector Shape::place_on(int element, double share) const {
  const kernels::frame::Beam<double>& beam = beams_[element];
  return places_[mesh_->elements[element].ends[0].move] + (beam.chord * share) +
         (((beam.axes[0] * deflection_at(beam.bow[0], share)) + (beam.axes[1] * deflection_at(beam.bow[1], share))) *
          beam.length);
}

Vector Shape::movement_on(int element, double share, Movement movement, bool follows) const {
  const auto& [near, far] = mesh_->elements[element].ends;
  const kernels::frame::Beam<double>& beam = beams_[element];
  const kernels::frame::Turn turn(follows ? mean_turn(element, movement) : Vector{});
  Vector sum = (movement_of(near.move, movement) * (1 - share)) + (movement_of(far.move, movement) * share);
  for (int plane = 0; plane < parts_->framework.dimensions - 1; ++plane) {
    sum = sum + (turn.of(beam.axes[plane]) * (beam.length * deflection_at(waves_of(element, plane, movement), share)));
  }
  return sum;
}

std::array<double, 2> Shape::slopes_on(int element, double share, Movement movement, bool follows) const {
  const auto slope_of = [share](const kernels::frame::Waves<double>& waves) {
    return (deflection_at(waves, share + beside) - deflection_at(waves, share - beside)) / (2 * beside);
  };
  std::array<double, 2> slopes{};
  for (int plane = 0; plane < parts_->framework.dimensions - 1; ++plane) {
    slopes[plane] = slope_of(beams_[element].bow[plane]) + (follows ? slope_of(waves_of(element, plane, movement)) : 0);
  }
  return slopes;
}

double Shape::largest_movement(Movement movement, bool follows) const {
  double largest = 0;
  for (int node = 0; node < std::ssize(parts_->framework.ids); ++node) {
    largest = std::max(largest, movement_of(mesh_->point_of(node).move, movement).norm());
  }
  for (int element = 0; element < std::ssize(beams_); ++element) {
    largest = std::max(
        largest, largest_along([&](double share) { return movement_on(element, share, movement, follows).norm(); }));
  }
  return largest;
}

}  // namespace snapsweep::frame
