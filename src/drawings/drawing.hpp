// An OBJ or a DXF file as nodes, members and faces.
#pragma once

#include "src/drawings/formats/sketch.hpp"
#include "src/study/keys/setting.hpp"

namespace snapsweep::drawings {

struct Drawing {
  std::vector<Point> nodes;     ///< some of which nothing uses
  std::vector<Figure> members;  ///< its lines, then each edge of its faces once, and then its curves in pieces
  std::vector<Figure> faces;    ///< on any layer that is shown. A corner that is no node is -1
  std::vector<std::string> labels;
  std::vector<std::vector<int>> takers;  ///< of each label
  std::vector<bool> is_hidden;
  std::vector<std::string> findings;  ///< what was made of it
  std::vector<std::string> notes;
};

/// `layers` holds the study's choice among them.
Sketch read_sketch(const Setting& setting, Layers layers, std::size_t most_nodes);

/// A curve is cut where lines end on it, and into pieces that turn by at most `curve_angle`, in radians.
Drawing join(Sketch sketch, double curve_angle, std::size_t most_nodes);

/// The one line that a drawing of an arch's axis holds, in its own plane.
struct Outline {
  std::vector<NumberRow> corners;  ///< [x, y], from left to right
  std::vector<std::string> findings;
  std::vector<std::string> notes;
};

/// `layer` may be null, for all of them.
Outline read_outline(const Setting& file, const Setting* layer);

}  // namespace snapsweep::drawings
