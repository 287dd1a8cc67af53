// An OBJ or a DXF file as nodes, members and faces.
#pragma once

#include "src/drawings/sketch.hpp"
#include "src/study/setting.hpp"

namespace snapsweep::drawings {

struct Drawing {
  std::vector<Point> nodes;     ///< in the order of the file
  std::vector<Figure> members;  ///< its lines, and then each edge of its faces once
  std::vector<Figure> faces;
  std::vector<std::string> layers;
  std::vector<std::string> findings;  ///< what was made of it
  std::vector<std::string> notes;     ///< on ends that nearly meet
};

/// Points within a millionth of its size are one node.
Drawing read_drawing(const Setting& setting, const NamedText& file, std::size_t most_nodes);

}  // namespace snapsweep::drawings
