#include "src/models/arch/structure.hpp"

#include <algorithm>
#include <numbers>

#include "src/models/path_results.hpp"

namespace snapsweep::arch {

namespace {

using kernels::square;
using Slot = kernels::arch::Slot<double>;

double thickness_of(const Inputs& inputs, const Axis& axis) {
  return inputs.has("section.thickness") ? inputs["section.thickness"]
                                         : inputs["section.thickness_ratio"] * axis.radius() * axis.span();
}

/// The share of a distributed load that lies to the left of `x`.
double load_before(LoadKind kind, double x) {
  x = std::clamp(x, 0.0, 1.0);
  return kind == LoadKind::sine ? square(std::sin(0.5 * std::numbers::pi * x)) : x;
}

/// For each node, its weight in the deflection at `place`: a cubic through the nearest nodes on the
/// same side of the load, where the arch may kink.
std::vector<double> interpolation_weights(const Mesh& mesh, double place) {
  const std::vector<double>& places = mesh.places;
  const bool on_left = place <= places[mesh.centre];
  const int side_first = on_left ? 0 : mesh.centre;
  const int side_last = on_left ? mesh.centre : static_cast<int>(places.size()) - 1;
  std::vector<int> nodes;
  for (int node = side_first; node <= side_last; ++node) {
    if (nodes.empty() || places[node] != places[nodes.back()]) {
      nodes.push_back(node);
    }
  }
  const auto next =
      std::ranges::lower_bound(nodes, place, {}, [&places](int node) { return places[node]; }) - nodes.begin();
  const auto first = std::max<std::ptrdiff_t>(0, std::min(next - 2, std::ssize(nodes) - 4));
  const std::span nearest(nodes.begin() + first, std::min<std::size_t>(4, nodes.size()));
  std::vector<double> weights(places.size());
  for (const int node : nearest) {
    weights[node] = 1;
    for (const int other : nearest) {
      weights[node] *= other == node ? 1 : (place - places[other]) / (places[node] - places[other]);
    }
  }
  return weights;
}

}  // namespace

Structure::Structure(CaseValues values, const SharedInput& shared, int level)
    : inputs_(values),
      shared_(shared),
      axis_(inputs_, shared.polyline),
      material_(inputs_, shared.curve),
      crown_section_(inputs_, thickness_of(inputs_, axis_)),
      height_(axis_.height_at(centre_of(inputs_, axis_))),
      level_(level),
      bars_(level * bars_of(inputs_, axis_)) {}

std::optional<Fault> Structure::asymmetry() const {
  const auto unless = [](const char* key, std::string_view demand) {
    return Fault{key, fmt::format("path.mode = \"symmetric\" solves half the arch, so {}", demand)};
  };
  if (inputs_.as<LoadKind>("load.kind") == LoadKind::point && inputs_["load.position"] != 0) {
    return unless("load.position", "the load must be at 0");
  }
  if (inputs_["supports.left"] != inputs_["supports.right"]) {
    return unless("supports.right", "both supports must be of one kind");
  }
  if (inputs_["arch.imperfection"] != 0) {
    return unless("arch.imperfection", "the imperfection must be 0");
  }
  if (axis_.polyline() != nullptr && (!axis_.polyline()->symmetric || std::abs(axis_.crown() - 0.5) > 1e-6)) {
    return unless("arch.points", "the points must be symmetric, and highest at mid-span");
  }
  return std::nullopt;
}

std::optional<Fault> Structure::fault() const {
  for (const std::optional<Fault>& fault :
       {material_.fault, crown_section_.fault(), section_at(0).fault(), halved() ? asymmetry() : std::nullopt}) {
    if (fault) {
      return fault;
    }
  }
  if (!between(1e-9, 1e4).holds(height_)) {
    return Fault{"load.position", fmt::format("the arch is {:.6g} spans above the line between its supports here, and "
                                              "must be from 1e-9 to 1e4",
                                              height_)};
  }
  const double thickest = std::max(crown_section_.depth(), section_at(0).depth());
  if (!between(1e-7, 2).holds(thickest / (axis_.span() * std::max(0.5, height_)))) {
    return Fault{
        inputs_.has("section.thickness") ? "section.thickness" : "section.thickness_ratio",
        fmt::format("a thickness of {:.6g} on a span of {:.6g} is no slender arch. Are both in the same units?",
                    thickest, axis_.span())};
  }
  if (!std::isnormal(axial_stiffness()) || !std::isnormal(load_unit())) {
    return Fault{"material.youngs_modulus", "the stiffness is too large or too small to compute with"};
  }
  if (inputs_.as<Scheme>("path.scheme") == Scheme::incremental &&
      inputs_.as<Method>("path.method") == Method::arc_length) {
    return Fault{"path.method", "the incremental scheme works under displacement control only"};
  }
  if (inputs_["path.points"] == 1) {
    return Fault{"path.points", "must be 0 to store no path, or else at least 2"};
  }
  return std::nullopt;
}

kernels::arch::Shape Structure::shape() const {
  return {bars_ / (halved() ? 2 : 1), inputs_.as<int>("section.fibres"), inputs_.as<int>("mesh.memory"),
          inputs_["section.taper"] != 1, material_.kind};
}

double Structure::load_unit() const {
  return material_.modulus * crown_section_.inertia() / square(axis_.radius() * axis_.span());
}

kernels::PathSettings Structure::path_settings() const {
  kernels::PathSettings settings;
  settings.height = height_;
  settings.stroke = height_;
  settings.turn = std::min(axis_.half_angle(), 1.0);
  settings.end = inputs_["path.until"] * height_;
  settings.tolerance = std::max(inputs_["mesh.tolerance"] / level_, least_tolerance);
  settings.resolution = 1.0 / std::min(level_ * level_, 32);  // finer than that is the noise of the fibres
  settings.steps = level_ * inputs_.as<int>("path.steps");
  settings.points = inputs_.as<int>("path.points");
  if (inputs_.as<Scheme>("path.scheme") == Scheme::incremental) {
    settings.increments = (settings.points > 0 ? settings.points : usual_points) - 1;
  }
  settings.by_arc_length = inputs_.as<Method>("path.method") == Method::arc_length;
  settings.limits = limits_of(inputs_, axis_.span());
  settings.limits.deflection = inputs_.has("limits.deflection") ? settings.limits.deflection : height_;
  settings.stop = inputs_.as<kernels::Stop>("path.stop");
  settings.is_symmetric = !halved() && !asymmetry();
  settings.yields = material_.kind.law != kernels::LawKind::elastic;
  settings.strain_is_dear = true;
  settings.flows_freely = material_.kind.flows_freely;
  settings.barely_hardens = material_.barely_hardens;
  settings.load_unit = axial_stiffness() * (halved() ? 2 : 1);
  settings.force_unit = axial_stiffness();
  settings.length_unit = axis_.span();
  return settings;
}

Section Structure::section_at(double place) const {
  const double crown = axis_.crown();
  const double outwards = place < crown ? 1 - (place / crown) : (place - crown) / (1 - crown);
  return {inputs_, crown_section_.depth() * std::lerp(1.0, inputs_["section.taper"], outwards)};
}

void Structure::write_bars(const Mesh& mesh, const Slot& slot) const {
  const auto kind = inputs_.as<LoadKind>("load.kind");
  const std::vector<double> crown_weights = interpolation_weights(mesh, axis_.crown());
  double crown_share = 1;
  double reach = 0;  // so that the parts of an overhanging arch carry the span only once
  Point from = axis_.at(0);
  for (int bar = 0; bar < slot.layout.shape.bars; ++bar) {
    const Point to = axis_.at(mesh.places[bar + 1]);
    const double length = std::sqrt(square(to.x - from.x) + square(to.y - from.y));
    reach = std::max(reach, 0.5 * (from.x + to.x));
    const double point_share = bar < mesh.centre ? 1 : 0;
    const double load_share =
        kind == LoadKind::point ? point_share : 1 - (load_before(kind, reach) * (halved() ? 2 : 1));
    crown_share -= crown_weights[bar];
    slot.bars().set(bar, {length, mesh.near_shares[bar] * length, length > 0 ? (to.x - from.x) / length : 1,
                          length > 0 ? (to.y - from.y) / length : 0, load_share, crown_share});
    from = to;
  }
  slot.bars().set(slot.layout.shape.bars, {});
}

void Structure::write_fibres(const Section& section, const kernels::SectionRule<kernels::Single>& rule) const {
  const auto fibres = section.fibres(rule.fibres, inputs_["section.residual_stress"]);
  for (int index = 0; index < rule.fibres + (rule.fibres % 2); ++index) {
    const auto& fibre = fibres[std::min(index, rule.fibres - 1)];
    const double area = index < rule.fibres ? fibre.area : 0;
    rule.set(index, {fibre.height / axis_.span(), area / crown_section_.area(), fibre.residual_strain});
  }
}

void Structure::write_nodes(const Mesh& mesh, const Slot& slot) const {
  const kernels::arch::Shape& shape = slot.layout.shape;
  const bool left_pinned = inputs_.as<Support>("supports.left") == Support::pinned;
  const bool right_pinned = inputs_.as<Support>("supports.right") == Support::pinned && !halved();
  const double area_unit = crown_section_.area();
  for (int node = 0; node <= shape.bars; ++node) {
    const Section section = shape.tapered ? section_at(mesh.places[node]) : crown_section_;
    const kernels::arch::Bar<double> before = node > 0 ? slot.bars()[node - 1] : kernels::arch::Bar<double>{};
    const double length = (before.length - before.near_length) + slot.bars()[node].near_length;
    const bool pin = (node == 0 && left_pinned) || (node == shape.bars && right_pinned);
    slot.nodes().set(node,
                     {length, pin ? 0 : 1 / length, square(length * (halved() && node == shape.bars ? 2 : 1)) / 24,
                      0.5 * section.depth() / axis_.span(), section.area() / area_unit,
                      section.inertia() / (area_unit * square(axis_.span()))});
    if (node == 0 || shape.tapered) {
      write_fibres(section, slot.rule(node));
    }
  }
}

void Structure::write_model(const Slot& slot) const {
  const double spring = inputs_["supports.horizontal_stiffness"] * axis_.span() / axial_stiffness();
  const bool held = spring > 1e-30;
  const Mesh mesh = this->mesh();
  write_bars(mesh, slot);
  write_nodes(mesh, slot);
  double length = 0;
  for (int bar = 0; bar < slot.layout.shape.bars; ++bar) {
    length += slot.bars()[bar].length;
  }
  const auto flag = [](bool on) { return on ? 1.0 : 0.0; };
  slot.constants().set(0, {.yield_strain = material_.yield_strain,
                           .hardening = material_.hardening,
                           .has_residual_stress = flag(inputs_["section.residual_stress"] != 0),
                           .holds_x = flag(held),
                           .holds_y = flag(!halved()),
                           .compliance = held ? (halved() ? 0.5 : 1) / spring : 0,
                           .length = length,
                           .plots_crown = flag(inputs_.as<LoadKind>("load.kind") != LoadKind::point)});
  for (int piece = 0; piece < material_.kind.pieces; ++piece) {
    slot.pieces().set(piece, shared_.curve.piece(piece, material_.modulus));
  }
}

}  // namespace snapsweep::arch
