// What a drawing's file holds, before its points are joined into nodes.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "src/drawings/formats/layers.hpp"
#include "src/drawings/shapes/curve.hpp"

namespace snapsweep::drawings {

/// A line between two points, or a face.
struct Figure {
  std::vector<int> points;
  int label = 0;
  bool is_invisible = false;
  std::uint8_t unseen_edges = 0;  ///< of a face, as a bit for each of its first corners. They are no members
};

/// Its points are its two ends, or none if it is closed.
struct CurvedFigure : Figure {
  Curve curve;
};

/// Listed points are an OBJ's vertices, and the ends of a DXF's lines and straight stretches of polylines. They get
/// their ids first, whether they are used or not, so that an id hangs neither on the layers chosen nor on other
/// figures.
enum class PointKind : std::uint8_t { listed, derived };

/// It refuses a point past the limit, or beyond all reach, as soon as it is given one.
class Sketch {
public:
  Sketch(Origin of_file, std::string of_key, Layers of_study, std::size_t most_points)
      : origin(std::move(of_file)), key(std::move(of_key)), layers(std::move(of_study)), most_points_(most_points) {}

  int add_point(const Point& point, PointKind kind);
  /// A straight one becomes a line.
  void add_curve(Curve curve, int label, bool is_invisible);
  void turn_upright();
  /// Counts work that adds no point against the same limit.
  void charge(std::size_t more);

  [[noreturn]] void refuse(std::string_view why, int line = 0) const { origin.at(line).refuse(key, why); }

  Origin origin;
  std::string key;
  Layers layers;
  std::vector<Point> points;
  std::vector<PointKind> kinds;
  std::vector<Figure> lines;
  std::vector<Figure> faces;
  std::vector<CurvedFigure> curves;
  std::map<std::string, int> passed_over;  ///< by kind
  std::string units;                       ///< if the file names them
  std::string program_with_y_up;           ///< that wrote it, if it says so

private:
  std::size_t most_points_;
  std::size_t charged_ = 0;
};

void read_obj(std::string_view text, Sketch& sketch);
void read_dxf(std::string_view text, Sketch& sketch);

}  // namespace snapsweep::drawings
