#include <algorithm>

#include "src/models/net/framework/framework.hpp"

namespace snapsweep::net {

/// It is the mean of the fans from each of its corners. Those of a square cut it in only two ways.
void Faces::add_face(const std::vector<int>& nodes) {
  constexpr std::size_t most_fans = 12;
  const std::size_t corners = nodes.size();
  const std::size_t fans = corners <= 4 ? corners - 2 : std::min(corners, most_fans);
  for (std::size_t blade = 1; blade + 1 < corners; ++blade) {
    for (std::size_t fan = 0; fan < fans; ++fan) {
      triangles.push_back({{nodes[fan], nodes[(fan + blade) % corners], nodes[(fan + blade + 1) % corners]},
                           1.0 / static_cast<double>(fans)});
    }
  }
  face_of.resize(triangles.size(), static_cast<int>(faces.size()));
  faces.push_back(nodes);
}

void Faces::read_faces(const Setting& given) {
  if (nodes_.dimensions == 2) {
    given.refuse("needs nodes in three dimensions");
  }
  for (const auto& [origin, values, own] : given.rows) {
    std::vector<int> nodes = mapped(values, [&](double id) { return nodes_.node_with(id, origin, given.key); });
    if (nodes.size() < 3 || nodes.size() > 4 ||
        std::ranges::any_of(nodes, [&nodes](int node) { return std::ranges::count(nodes, node) > 1; })) {
      origin.refuse(given.key, "each face must have three or four different nodes");
    }
    add_face(nodes);
  }
}

std::vector<std::pair<int, int>> Faces::face_edges() const {
  std::vector<std::pair<int, int>> edges;
  for (const std::vector<int>& face : faces) {
    for (std::size_t corner = 0; corner < face.size(); ++corner) {
      edges.emplace_back(face[corner], face[(corner + 1) % face.size()]);
    }
  }
  std::ranges::sort(edges);
  return edges;
}

/// The faces need not all run the same way round.
std::vector<int> Faces::edge_nodes(const Setting& setting) const {
  const std::vector<std::pair<int, int>> edges = face_edges();
  std::vector<int> nodes;
  for (const auto& [from, to] : edges) {
    if (std::ranges::equal_range(edges, std::pair(from, to)).size() == 1 &&
        !std::ranges::binary_search(edges, std::pair(to, from))) {
      nodes.insert(nodes.end(), {from, to});
    }
  }
  if (nodes.empty()) {
    setting.refuse(faces.empty() ? R"("edge" is the border of the faces, and there are none. Give ids or a box)"
                                 : "the faces have no border");
  }
  std::ranges::sort(nodes);
  nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
  return nodes;
}

void Faces::require_closed_surface(const Setting& cause) const {
  const std::vector<std::pair<int, int>> edges = face_edges();
  for (const auto& [from, to] : edges) {
    if (std::ranges::equal_range(edges, std::pair(from, to)).size() > 1) {
      cause.refuse(fmt::format("two faces run from node {} to node {}. For pressure, all must run the same way round",
                               nodes_.ids[from], nodes_.ids[to]));
    }
    if (!std::ranges::binary_search(edges, std::pair(to, from)) && nodes_.held[from] != every_way) {
      cause.refuse(fmt::format("pressure needs the edge of the surface held in x, y and z, and node {} is not",
                               nodes_.ids[from]));
    }
  }
}

}  // namespace snapsweep::net
