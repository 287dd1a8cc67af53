#include "src/drawings/drawing.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>
#include <utility>

#include "src/base/words.hpp"
#include "src/drawings/findings.hpp"
#include "src/drawings/junctions.hpp"

namespace snapsweep::drawings {

namespace {

std::uint64_t edge_key(int first, int second) {
  return (static_cast<std::uint64_t>(std::min(first, second)) << 32U) |
         static_cast<std::uint64_t>(std::max(first, second));
}

bool is_unseen(const Figure& face, std::size_t edge) { return edge < 4 && ((face.unseen_edges >> edge) & 1U) != 0; }

class Joiner {
public:
  Joiner(Sketch sketch, std::size_t most_nodes) : sketch_(std::move(sketch)), most_nodes_(most_nodes) {
    if (sketch_.layers.labels() == 0) {
      sketch_.refuse("has no lines, curves or faces" +
                     (sketch_.passed_over.empty() ? "" : ", only " + passed_over(sketch_)));
    }
    drawing_.takers = sketch_.layers.share_out(drawing_.notes);
    for (int label = 0; label < std::ssize(drawing_.takers); ++label) {
      drawing_.labels.push_back(sketch_.layers.name_of(label));
      drawing_.is_hidden.push_back(sketch_.layers.is_hidden(label) && drawing_.takers[label].empty());
    }
  }

  Drawing join(double curve_angle) {
    leave_out_hidden(sketch_.lines);
    leave_out_hidden(sketch_.faces);
    leave_out_hidden(sketch_.curves);
    std::erase_if(sketch_.lines, [this](const Figure& line) { return !is_used(line); });
    std::erase_if(sketch_.curves, [this](const Figure& curve) { return !is_used(curve); });
    const Tolerance tolerance = make_nodes();
    std::erase_if(sketch_.lines, [this](const Figure& line) {
      return line.points[0] == line.points[1] && leave_out(line, "without length");
    });
    keep_sound_faces(tolerance);
    Junctions junctions(sketch_, drawing_.nodes, ends(), tolerance);
    for (const Figure& line : sketch_.lines) {
      add_members(line.points[0], junctions.on_line(line.points[0], line.points[1]), line.points[1], line.label);
    }
    add_faces(junctions);
    for (const CurvedFigure& curve : sketch_.curves) {
      add_curve(curve, junctions.on_curve(curve), curve_angle);
    }
    describe(sketch_, left_out_, curves_, drawing_);
    std::unordered_set<std::uint64_t> edges;
    const auto are_joined = [&](int first, int second) {
      for (std::size_t index = edges.empty() ? 0 : drawing_.members.size(); index < drawing_.members.size(); ++index) {
        edges.insert(edge_key(drawing_.members[index].points[0], drawing_.members[index].points[1]));
      }
      return edges.contains(edge_key(first, second));
    };
    std::ranges::move(junctions.notes(are_joined), std::back_inserter(drawing_.notes));
    return std::move(drawing_);
  }

private:
  /// Without takers, the study lists its members by the ids of the drawing's nodes.
  bool is_used(const Figure& figure) const {
    return !drawing_.takers[figure.label].empty() || !sketch_.layers.has_takers();
  }

  /// Returns true, for the algorithm that erases it.
  bool leave_out(const Figure& figure, const std::string& why) {
    left_out_.add(figure, drawing_.nodes[figure.points[0]], why);
    return true;
  }

  template <class Figures>
  void leave_out_hidden(Figures& figures) {
    std::erase_if(figures, [this](const Figure& figure) {
      const bool hidden = drawing_.is_hidden[figure.label];
      if (hidden || (figure.is_invisible && is_used(figure))) {
        left_out_.add(figure, sketch_.points[figure.points[0]],
                      hidden ? "on a layer that is frozen or off" : "marked as invisible, or in a frozen block,");
      }
      return hidden || figure.is_invisible;
    });
  }

  /// From here on, figures hold nodes in place of points. A closed curve has no ends, and so none.
  Tolerance make_nodes() {
    std::vector<Bounds> bounds;
    std::vector<bool> used(sketch_.points.size());
    const auto take = [&](const Figure& figure) {
      Bounds& own = bounds.emplace_back();
      for (const int point : figure.points) {
        own.add(sketch_.points[point]);
        used[point] = true;
      }
    };
    std::ranges::for_each(sketch_.lines, take);
    for (const Figure& face : sketch_.faces) {
      if (is_used(face)) {
        take(face);
      }
    }
    for (const CurvedFigure& figure : sketch_.curves) {
      take(figure);
      for (int sample = 1; sample < figure.curve.samples(); ++sample) {
        bounds.back().add(figure.curve.at(static_cast<double>(sample) / figure.curve.samples()));
      }
    }
    const Tolerance tolerance(bounds);
    for (CurvedFigure& figure : sketch_.curves) {
      if ((sketch_.points[figure.points[0]] - sketch_.points[figure.points[1]]).norm() <= tolerance.same) {
        used[figure.points[0]] = used[figure.points[1]] = false;
        figure.points.clear();
      }
    }
    Nodes nodes(sketch_, used, tolerance.same);
    drawing_.nodes = std::move(nodes.places);
    require_few_nodes();
    const auto to_nodes = [&nodes](Figure& figure) {
      std::ranges::for_each(figure.points, [&nodes](int& point) { point = nodes.of_point[point]; });
    };
    std::ranges::for_each(sketch_.lines, to_nodes);
    std::ranges::for_each(sketch_.faces, to_nodes);
    std::ranges::for_each(sketch_.curves, to_nodes);
    return tolerance;
  }

  void require_few_nodes() const {
    if (drawing_.nodes.size() > most_nodes_) {
      sketch_.refuse(fmt::format("has more than the limit of {} nodes", most_nodes_));
    }
  }

  /// A mesh may write a triangle as a square with a double corner.
  static Figure without_double_corners(const Figure& face) {
    Figure single{{}, face.label};
    for (std::size_t corner = 0; corner < face.points.size(); ++corner) {
      if (face.points[corner] != face.points[(corner + 1) % face.points.size()]) {
        single.unseen_edges |= is_unseen(face, corner) ? 1U << single.points.size() : 0;
        single.points.push_back(face.points[corner]);
      }
    }
    return single;
  }

  /// Whether all of its corners lie on one line.
  bool is_flat(const Figure& face, double tolerance) const {
    const auto furthest_from = [&](const Point& point) {
      return drawing_
          .nodes[std::ranges::max(face.points, {}, [&](int node) { return (drawing_.nodes[node] - point).norm(); })];
    };
    const Point from = furthest_from(drawing_.nodes[face.points[0]]);
    const Point to = furthest_from(from);
    return std::ranges::all_of(
        face.points, [&](int node) { return Foot::of(drawing_.nodes[node], from, to).distance <= tolerance; });
  }

  /// Of a face that is there twice, the one on a layer that is used stays.
  void keep_sound_faces(const Tolerance& tolerance) {
    std::vector<Figure>& faces = sketch_.faces;
    std::erase_if(faces, [this](const Figure& face) {
      const bool lacks_nodes = std::ranges::count(face.points, -1) > 0;
      if (lacks_nodes) {
        drawing_.faces.push_back(face);
      }
      return lacks_nodes;
    });
    std::erase_if(faces, [&](const Figure& face) {
      return is_flat(face, tolerance.same) && (!is_used(face) || leave_out(face, "without area"));
    });
    std::ranges::transform(faces, faces.begin(), without_double_corners);
    std::set<std::vector<int>> seen;
    for (const bool of_used : {true, false}) {
      std::erase_if(faces, [&](const Figure& face) {
        std::vector<int> corners = face.points;
        std::ranges::sort(corners);
        return is_used(face) == of_used && !seen.insert(std::move(corners)).second &&
               leave_out(face, "that would be there twice");
      });
    }
  }

  /// Those of the figures that are used.
  std::vector<int> ends() const {
    std::vector<int> nodes;
    const auto take = [&](const Figure& figure) {
      std::ranges::copy(std::span(figure.points).first(is_used(figure) ? figure.points.size() : 0),
                        std::back_inserter(nodes));
    };
    std::ranges::for_each(sketch_.lines, take);
    std::ranges::for_each(sketch_.faces, take);
    std::ranges::for_each(sketch_.curves, take);
    std::ranges::sort(nodes);
    nodes.erase(std::ranges::unique(nodes).begin(), nodes.end());
    return nodes;
  }

  void add_members(int from, const std::vector<Junctions::Stop>& stops, int to, int label) {
    for (const Junctions::Stop& stop : stops) {
      drawing_.members.push_back({{std::exchange(from, stop.node), stop.node}, label});
    }
    drawing_.members.push_back({{from, to}, label});
  }

  /// A node on an edge becomes a corner of the face too.
  void add_faces(Junctions& junctions) {
    std::unordered_set<std::uint64_t> edges(4 * sketch_.faces.size());
    for (const Figure& face : sketch_.faces) {
      std::vector<int>& corners = drawing_.faces.emplace_back(Figure{{}, face.label}).points;
      for (std::size_t edge = 0; edge < face.points.size(); ++edge) {
        const int end = face.points[(edge + 1) % face.points.size()];
        const std::size_t first = corners.size();
        corners.push_back(face.points[edge]);
        for (const Junctions::Stop& stop :
             is_used(face) ? junctions.on_line(corners.back(), end) : std::vector<Junctions::Stop>()) {
          corners.push_back(stop.node);
        }
        for (std::size_t at = first; is_used(face) && !is_unseen(face, edge) && at < corners.size(); ++at) {
          const int to = at + 1 < corners.size() ? corners[at + 1] : end;
          if (edges.insert(edge_key(corners[at], to)).second) {
            drawing_.members.push_back({{corners[at], to}, face.label});
          }
        }
      }
    }
  }

  /// A closed curve on which nothing ends is a symbol, such as a circle around a node.
  void add_curve(const CurvedFigure& figure, std::vector<Junctions::Stop> stops, double angle) {
    if (!figure.points.empty()) {
      stops.insert(stops.begin(), {0, figure.points[0]});
      stops.push_back({1, figure.points[1]});
    } else if (!stops.empty()) {
      stops.push_back({stops.front().share + 1, stops.front().node});
    } else {
      left_out_.add(figure, figure.curve.at(0), "on which no line ends");
      return;
    }
    ++curves_.count;
    for (std::size_t index = 1; index < stops.size(); ++index) {
      Junctions::Stop last = stops[index - 1];
      std::vector<Junctions::Stop> pieces;
      for (const double share : figure.curve.cuts(last.share, stops[index].share, angle)) {
        pieces.push_back({share, static_cast<int>(drawing_.nodes.size())});
        drawing_.nodes.push_back(figure.curve.around(share));
        require_few_nodes();
      }
      pieces.push_back(stops[index]);
      for (const Junctions::Stop& next : pieces) {
        const Point middle = figure.curve.around(0.5 * (last.share + next.share));
        curves_.sag =
            std::max(curves_.sag, Foot::of(middle, drawing_.nodes[last.node], drawing_.nodes[next.node]).distance);
        if (next.node != last.node) {
          drawing_.members.push_back({{last.node, next.node}, figure.label});
          ++curves_.pieces;
        }
        last = next;
      }
    }
  }

  Sketch sketch_;
  std::size_t most_nodes_;
  LeftOut left_out_;
  CutCurves curves_;
  Drawing drawing_;
};

}  // namespace

Sketch read_sketch(const Setting& setting, Layers layers, std::size_t most_nodes) {
  constexpr std::size_t most_points_at_node = 12;
  const NamedText& file = setting.file.value();
  Sketch sketch(Origin::of(file.name), setting.key, std::move(layers), most_points_at_node * most_nodes);
  const std::string name = folded(file.name);
  const std::string text = file.text.whole();
  const std::string_view start = trimmed(text);
  const bool looks_like_dxf = start.starts_with('0') || start.starts_with("999");
  (name.ends_with(".dxf") || (!name.ends_with(".obj") && looks_like_dxf) ? read_dxf : read_obj)(text, sketch);
  return sketch;
}

Drawing join(Sketch sketch, double curve_angle, std::size_t most_nodes) {
  return Joiner(std::move(sketch), most_nodes).join(curve_angle);
}

}  // namespace snapsweep::drawings
