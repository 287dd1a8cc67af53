// The structures that a few sizes describe.
#include <numbers>

#include "src/base/words.hpp"
#include "src/models/net/framework/framework.hpp"

namespace snapsweep::net {

namespace {

/// On a cap of a sphere, where `plan` goes from 0 at the crown to 1 at the edge in equal arcs.
Vector on_dome(const Vector& plan, double span, double rise) {
  const double angle = 2 * std::atan(2 * rise / span);
  const double share = plan.norm();
  if (angle == 0 || share == 0) {
    return (plan * (0.5 * span)) + Vector{0, 0, rise};
  }
  const double radius = 0.5 * span / std::sin(angle);
  return (plan * (radius * std::sin(angle * share) / share)) +
         Vector{0, 0, radius * (std::cos(angle * share) - std::cos(angle))};
}

Vector sized(const Vector& place, const Inputs& inputs) {
  const auto generator = inputs.as<Generator>("geometry.generator");
  if (generator == Generator::tied_arch) {
    return {place.x * inputs["geometry.span"], place.y * inputs["geometry.rise"], 0};
  }
  if (generator == Generator::dome) {
    return on_dome(place, inputs["geometry.span"], inputs["geometry.rise"]);
  }
  const double x = kernels::square((2 * place.x) - 1);
  const double y = kernels::square((2 * place.y) - 1);
  const double height = generator == Generator::saddle ? x - y : (1 - x) * (1 - y);
  return {place.x * inputs["geometry.length"], place.y * inputs["geometry.width"],
          generator == Generator::flat ? 0 : height * inputs["geometry.rise"]};
}

}  // namespace

std::vector<Vector> Nodes::positions(const Inputs& inputs) const {
  std::vector<Vector> result = positions_;
  for (Vector& position : result) {
    const auto [x, y, z] = is_generated_ ? sized(position, inputs) : position;
    position = {x * inputs["geometry.scale_x"], y * inputs["geometry.scale_y"], z * inputs["geometry.scale_z"]};
  }
  return result;
}

/// Ids run from 1, along x first. The edge is held.
void Nodes::generate(const Settings& settings) {
  if ((settings.value("geometry.nodes_x") + 2) * (settings.value("geometry.nodes_y") + 2) > most_nodes) {
    settings.find("geometry.nodes_x")
        ->refuse(fmt::format("with its edge, the grid has more than the limit of {} nodes", most_nodes));
  }
  is_generated_ = true;
  columns_ = static_cast<int>(settings.value("geometry.nodes_x")) + 2;
  const int rows = static_cast<int>(settings.value("geometry.nodes_y")) + 2;
  const Origin origin = settings.origin_of("geometry.generator");
  for (int node = 0; node < rows * columns_; ++node) {
    const int column = node % columns_;
    const int row = node / columns_;
    const bool edge = column % (columns_ - 1) == 0 || row % (rows - 1) == 0;
    add_node(node + 1, {column / (columns_ - 1.0), row / (rows - 1.0), 0}, origin, {edge, edge, edge});
  }
}

/// The deck's nodes come first, from the left. The rib is a parabola, with a node at each half panel.
Framework::Stock Framework::generate_tied_arch() {
  const auto panels = static_cast<int>(settings_.value("geometry.panels"));
  const Origin origin = settings_.origin_of("geometry.generator");
  const bool is_supported = !settings_.has_table("supports");
  is_generated_ = true;
  dimensions = 2;
  Stock stock{{"rib", {}}, {"deck", {}}, {"hangers", {}}};
  for (int node = 0; node <= panels; ++node) {
    add_node(node + 1, {1.0 * node / panels, 0, 0}, origin,
             {is_supported && node == 0, is_supported && node % panels == 0, true});
  }
  const auto on_rib = [panels](int half) { return half % (2 * panels) == 0 ? half / 2 : panels + half; };
  for (int half = 1; half <= 2 * panels; ++half) {
    if (const double share = 0.5 * half / panels; share < 1) {
      add_node(on_rib(half) + 1, {share, 4 * share * (1 - share), 0}, origin, {false, false, true});
    }
    stock[0].second.emplace_back(on_rib(half - 1), on_rib(half));
  }
  const int lean = settings_.value("geometry.hangers") == 0 ? 0 : 2;
  for (int node = 1; node <= panels; ++node) {
    stock[1].second.emplace_back(node - 1, node);
    for (int half = (2 * node) - lean; node < panels && half <= (2 * node) + lean; half += 4) {
      stock[2].second.emplace_back(node, on_rib(std::clamp(half, 1, (2 * panels) - 1)));
    }
  }
  return stock;
}

/// Node 1 is the crown, and each ring has six more nodes than the last, counted from the x axis.
Framework::Stock Framework::generate_dome() {
  const auto rings = static_cast<int>(settings_.value("geometry.rings"));
  const Origin origin = settings_.origin_of("geometry.generator");
  const auto node_at = [](int ring, int place) {
    return ring == 0 ? 0 : 1 + (3 * ring * (ring - 1)) + (place % (6 * ring));
  };
  is_generated_ = true;
  std::vector<std::pair<int, int>> pairs;
  add_node(1, {}, origin, {});
  for (int ring = 1; ring <= rings; ++ring) {
    const bool is_held = ring == rings && !settings_.has_table("supports");
    for (int place = 0; place < 6 * ring; ++place) {
      const double angle = std::numbers::pi * place / (3 * ring);
      const int node = node_at(ring, place);
      const int inner = place - (place / ring);
      add_node(node + 1, Vector{std::cos(angle), std::sin(angle), 0} * (1.0 * ring / rings), origin,
               {is_held, is_held, is_held});
      pairs.emplace_back(node_at(ring - 1, inner), node);
      pairs.emplace_back(node, node_at(ring, place + 1));
      add_face({node_at(ring - 1, inner), node, node_at(ring, place + 1)});
      if (place % ring > 0) {
        pairs.emplace_back(node_at(ring - 1, inner - 1), node);
        add_face({node_at(ring - 1, inner - 1), node, node_at(ring - 1, inner)});
      }
    }
  }
  return {{"", std::move(pairs)}};
}

void Framework::take_from(const Stock& stock, const std::string& name, int group) {
  const auto found = std::ranges::find_if(
      stock, [&name](const auto& each) { return each.first.empty() || each.first == folded(name); });
  if (found == stock.end()) {
    const std::string key = fmt::format("groups.{}.members", name);
    settings_.origin_of(key).refuse(key, "is missing. The generator gives them only to rib, deck and hangers");
  }
  for (const auto& [from, to] : found->second) {
    members.push_back({from, to, group});
  }
}

}  // namespace snapsweep::net
