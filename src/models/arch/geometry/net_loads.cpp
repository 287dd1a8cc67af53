// One way to write any set of loads, so that no result depends on how the user wrote it.
#include <algorithm>

#include "src/models/arch/geometry/loads.hpp"

namespace snapsweep::arch {

namespace {

/// Where the intensity of one kind of load changes. A point load is one such change.
struct Edge {
  const Load* load;
  double place;
  double sense;

  auto family() const { return std::tuple(load->constant, load->kind, load->level); }
};

/// A sum that knows what rounding leaves of it.
class Intensity {
public:
  void add(const Edge& edge) {
    sum_ = {sum_.side + (edge.sense * edge.load->intensity.side), sum_.down + (edge.sense * edge.load->intensity.down)};
    noise_ = std::max(noise_, 1e-12 * std::hypot(edge.load->intensity.side, edge.load->intensity.down));
  }

  Force value() const {
    return {std::abs(sum_.side) > noise_ ? sum_.side : 0, std::abs(sum_.down) > noise_ ? sum_.down : 0};
  }
  bool equals(Force other) const { return std::hypot(value().side - other.side, value().down - other.down) <= noise_; }

private:
  Force sum_;
  double noise_ = 0;
};

/// For the edges of one family, in the order of their places.
void add_family(std::span<const Edge> edges, std::vector<Load>& loads) {
  const Load& any = *edges.front().load;
  Intensity intensity;
  std::optional<Load> open;
  for (auto edge = edges.begin(); edge < edges.end();) {
    const Edge first = *edge;
    intensity = any.kind == LoadKind::point ? Intensity() : intensity;
    for (; edge < edges.end() && edge->place - first.place <= (any.kind == LoadKind::point ? same_node : 0); ++edge) {
      intensity.add(*edge);
    }
    if (open && !intensity.equals(open->intensity)) {
      open->to = first.place;
      loads.push_back(*std::exchange(open, std::nullopt));
    }
    if (!open && !intensity.equals({})) {
      const Load load{any.kind,     first.place,     first.place, intensity.value(),
                      any.constant, first.load->key, any.level,   any.taper};
      any.kind == LoadKind::point ? loads.push_back(load) : void(open = load);
    }
  }
}

}  // namespace

std::vector<Load> net_loads(std::span<const Load> given) {
  std::vector<Edge> edges;
  for (const Load& load : given) {
    if (load.kind == LoadKind::point) {
      edges.push_back({&load, load.from, 1});
    } else if (load.from < load.to) {
      edges.insert(edges.end(), {{&load, load.from, 1}, {&load, load.to, -1}});
    }
  }
  std::ranges::stable_sort(edges, {}, [](const Edge& edge) { return std::pair(edge.family(), edge.place); });
  std::vector<Load> loads;
  for (auto first = edges.begin(); first < edges.end();) {
    const auto last = std::ranges::upper_bound(first, edges.end(), first->family(), {}, &Edge::family);
    add_family({std::exchange(first, last), last}, loads);
  }
  return loads;
}

}  // namespace snapsweep::arch
