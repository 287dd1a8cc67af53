#include "src/drawings/drawing.hpp"

#include <algorithm>
#include <unordered_set>

#include "src/base/words.hpp"
#include "src/drawings/point_grid.hpp"

namespace snapsweep::drawings {

namespace {

std::uint64_t edge_key(int first, int second) {
  return (static_cast<std::uint64_t>(std::min(first, second)) << 32U) |
         static_cast<std::uint64_t>(std::max(first, second));
}

Sketch read_sketch(const NamedText& file, const Setting& setting, std::size_t most_points) {
  const std::string name = folded(file.name);
  const std::string text = file.text.whole();
  const std::string_view start = trimmed(text);
  const bool looks_like_dxf = start.starts_with('0') || start.starts_with("999");
  const bool is_dxf = name.ends_with(".dxf") || (!name.ends_with(".obj") && looks_like_dxf);
  return (is_dxf ? read_dxf : read_obj)(text, Origin::of(file.name), setting.key, most_points);
}

class Joiner {
public:
  Joiner(Sketch sketch, Origin origin, std::string_view key)
      : sketch_(std::move(sketch)), origin_(std::move(origin)), key_(key) {
    if (sketch_.lines.empty() && sketch_.faces.empty()) {
      origin_.refuse(
          key_, "has no lines, polylines or faces" + (sketch_.passed_over.empty() ? "" : ", only " + passed_over()));
    }
    Point high = corner_ = sketch_.points.front();
    for (const auto& [x, y, z] : sketch_.points) {
      corner_ = {std::min(corner_.x, x), std::min(corner_.y, y), std::min(corner_.z, z)};
      high = {std::max(high.x, x), std::max(high.y, y), std::max(high.z, z)};
    }
    size_ = std::max((high - corner_).norm(), 1e-100);
  }

  Drawing join(std::size_t most_nodes) {
    merge_points(most_nodes);
    for (Figure& line : sketch_.lines) {
      if (!to_nodes(line, 2)) {
        origin_.refuse(key_, fmt::format("the line at {} has no length", text_of(drawing_.nodes[line.points.front()])));
      }
      drawing_.members.push_back(std::move(line));
    }
    take_faces();
    drawing_.layers = sketch_.layers;
    describe();
    note_near_misses();
    return std::move(drawing_);
  }

private:
  void merge_points(std::size_t most_nodes) {
    PointGrid grid(corner_, 1e-6 * size_);
    for (const Point& point : sketch_.points) {
      const int known = grid.find_near(point, [](int) { return true; });
      node_of_.push_back(known >= 0 ? known : static_cast<int>(grid.points().size()));
      if (known < 0) {
        grid.add(point);
      }
      if (grid.points().size() > most_nodes) {
        origin_.refuse(key_, fmt::format("has more than the limit of {} nodes", most_nodes));
      }
    }
    drawing_.nodes = grid.points();
  }

  /// Returns whether it still has `least` corners. A mesh may write a triangle as a square with a double corner.
  bool to_nodes(Figure& figure, std::size_t least) const {
    std::vector<int>& points = figure.points;
    std::ranges::transform(points, points.begin(), [this](int point) { return node_of_[point]; });
    points.erase(std::ranges::unique(points).begin(), points.end());
    points.resize(points.size() - (points.size() > 1 && points.front() == points.back() ? 1 : 0));
    return points.size() >= least;
  }

  void take_faces() {
    std::unordered_set<std::uint64_t> edges(4 * sketch_.faces.size());
    for (Figure& face : sketch_.faces) {
      if (!to_nodes(face, 3)) {
        origin_.refuse(key_, fmt::format("the face at {} has no area", text_of(drawing_.nodes[face.points.front()])));
      }
      for (std::size_t corner = 0; corner < face.points.size(); ++corner) {
        const int from = face.points[corner];
        const int to = face.points[(corner + 1) % face.points.size()];
        if (edges.insert(edge_key(from, to)).second) {
          drawing_.members.push_back({{from, to}, face.layer});
        }
      }
      drawing_.faces.push_back(std::move(face));
    }
  }

  std::string passed_over() const {
    std::vector<std::string> kinds;
    for (const auto& [kind, count] : sketch_.passed_over) {
      kinds.push_back(fmt::format("{} ({})", kind, count));
    }
    return listed(kinds, "and");
  }

  void describe() {
    drawing_.findings.push_back(fmt::format("{}: {} of {}, with {} merged.", key_,
                                            counted(drawing_.nodes.size(), "node"), *origin_.file,
                                            counted(sketch_.points.size() - drawing_.nodes.size(), "point")));
    std::vector<std::array<std::size_t, 2>> counts(drawing_.layers.size());
    for (const Figure& member : drawing_.members) {
      ++counts[member.layer][0];
    }
    for (const Figure& face : drawing_.faces) {
      ++counts[face.layer][1];
    }
    constexpr std::size_t most_listed = 30;
    for (std::size_t layer = 0; layer < std::min(counts.size(), most_listed); ++layer) {
      drawing_.findings.push_back(fmt::format("  Layer {}: {} and {}.", in_quotes(drawing_.layers[layer]),
                                              counted(counts[layer][0], "member"), counted(counts[layer][1], "face")));
    }
    if (counts.size() > most_listed) {
      drawing_.findings.push_back(fmt::format("  And {} more.", counted(counts.size() - most_listed, "layer")));
    }
    if (!sketch_.passed_over.empty()) {
      drawing_.findings.push_back(fmt::format("  Passed over: {}.", passed_over()));
    }
  }

  /// Near beside both the model and its members, and not joined by one.
  void note_near_misses() {
    std::vector<double> lengths;
    std::vector<std::uint64_t> edges;
    for (const Figure& member : drawing_.members) {
      lengths.push_back((drawing_.nodes[member.points[0]] - drawing_.nodes[member.points[1]]).norm());
      edges.push_back(edge_key(member.points[0], member.points[1]));
    }
    std::ranges::sort(edges);
    std::ranges::nth_element(lengths, lengths.begin() + (std::ssize(lengths) / 2));
    PointGrid grid(corner_, std::min(2e-3 * size_, 0.02 * lengths[lengths.size() / 2]));
    std::size_t count = 0;
    std::string first;
    for (const Point& node : drawing_.nodes) {
      const auto own = static_cast<int>(grid.points().size());
      const int other =
          grid.find_near(node, [&](int each) { return !std::ranges::binary_search(edges, edge_key(own, each)); });
      if (other >= 0 && count++ == 0) {
        first = fmt::format("nodes {} and {} at {} nearly meet: they are {:.3g} apart, and not joined", other + 1,
                            own + 1, text_of(node), (drawing_.nodes[other] - node).norm());
      }
      grid.add(node);
    }
    if (count > 0) {
      drawing_.notes.push_back(
          origin_.say(key_, first + (count > 1 ? fmt::format(". There are {} such pairs", count) : "")));
    }
  }

  Sketch sketch_;
  Origin origin_;
  std::string_view key_;
  Point corner_{};
  double size_ = 0;
  std::vector<int> node_of_;  ///< each point
  Drawing drawing_;
};

}  // namespace

Drawing read_drawing(const Setting& setting, const NamedText& file, std::size_t most_nodes) {
  constexpr std::size_t most_points_at_node = 12;
  return Joiner(read_sketch(file, setting, most_points_at_node * most_nodes), Origin::of(file.name), setting.key)
      .join(most_nodes);
}

}  // namespace snapsweep::drawings
