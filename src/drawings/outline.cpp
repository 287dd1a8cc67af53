#include <cmath>
#include <span>

#include "src/base/words.hpp"
#include "src/drawings/drawing.hpp"

namespace snapsweep::drawings {

namespace {

/// So that the curves which may be used make about a hundred pieces, however shallow they are.
double curve_angle_of(const Sketch& sketch) {
  constexpr double pieces = 100;
  constexpr double least_angle = 1e-5;
  double turning = 0;
  for (const CurvedFigure& figure : sketch.curves) {
    const int label = figure.label;
    const bool is_open =
        (figure.curve.at(0) - figure.curve.at(1)).norm() > 1e-6 * (figure.curve.at(0) - figure.curve.at(0.5)).norm();
    const bool is_shown = !figure.is_invisible &&
                          (!sketch.layers.is_hidden(label) || sketch.layers.is_named(sketch.layers.name_of(label)));
    turning += is_open && is_shown && sketch.layers.may_be_taken(label) ? figure.curve.turning() : 0;
  }
  return std::max(turning / pieces, least_angle);
}

/// The members must make one line with two ends.
std::vector<Point> walk(const Drawing& drawing, const Setting& file) {
  std::map<int, std::set<int>> neighbours;
  for (const Figure& member : drawing.members) {
    neighbours[member.points[0]].insert(member.points[1]);
    neighbours[member.points[1]].insert(member.points[0]);
  }
  std::vector<Point> line;
  const auto end = std::ranges::find(neighbours, 1U, [](const auto& node) { return node.second.size(); });
  for (int node = end == neighbours.end() ? -1 : end->first; node >= 0;) {
    line.push_back(drawing.nodes[node]);
    const std::set<int>& onward = neighbours[node];
    const int next = onward.size() == 1 ? *onward.begin() : -1;
    if (next >= 0) {
      neighbours[next].erase(node);
    }
    node = next;
  }
  if (line.size() != neighbours.size()) {
    file.refuse(
        fmt::format("the drawing must be one line from support to support, and it {}. Its layers are {}. To "
                    "choose among them, give arch.layer",
                    line.empty() ? "has no end" : "branches or breaks off at " + text_of(line.back()),
                    some_of(drawing.labels, "and")));
  }
  return line;
}

/// The plane through the supports in which an axis points up.
struct Plane {
  char up_name;
  Point up;
  Point across;
  double slope = infinity;  ///< of the chord, if the line lies in this plane

  Plane(std::span<const Point> line, char name, const Point& axis) : up_name(name), up(axis), across() {
    const Point chord = line.back() - line.front();
    const Point level = chord - (up * chord.dot(up));
    // It runs towards the larger x, or else the larger value along the other level axis.
    const double sense = std::abs(level.x) > 1e-6 * level.norm() ? level.x : level.y + level.z;
    across = level * (std::copysign(1.0, sense) / level.norm());
    const auto leaves_it = [&](const Point& point) {
      return !(std::abs((point - line.front()).dot(up.cross(across))) <= 1e-4 * chord.norm());
    };
    slope = std::ranges::any_of(line, leaves_it) ? infinity : std::abs(chord.dot(up)) / level.norm();
  }
};

}  // namespace

Outline read_outline(const Setting& file, const Setting* layer) {
  constexpr std::size_t most_nodes = 100'000;
  Sketch sketch = read_sketch(file, Layers({layer}), most_nodes);
  const double curve_angle = curve_angle_of(sketch);
  Drawing drawing = join(std::move(sketch), curve_angle, most_nodes);
  std::vector<Point> line = walk(drawing, file);
  const Plane plane = std::ranges::min(Plane(line, 'z', {0, 0, 1}), Plane(line, 'y', {0, 1, 0}), {}, &Plane::slope);
  if (!std::isfinite(plane.slope)) {
    file.refuse("the line must lie in a plane in which y or z points up");
  }
  if ((line.back() - line.front()).dot(plane.across) < 0) {
    std::ranges::reverse(line);
  }
  Outline outline{{}, std::move(drawing.findings), std::move(drawing.notes)};
  for (const Point& point : line) {
    outline.corners.push_back({Origin::of(file.file->name), {point.dot(plane.across), point.dot(plane.up)}});
  }
  outline.findings.push_back(fmt::format("  The arch runs from {} on the left to {}, and {} points up.",
                                         text_of(line.front()), text_of(line.back()), plane.up_name));
  return outline;
}

}  // namespace snapsweep::drawings
