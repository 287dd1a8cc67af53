// Small drawings, written out and read.
#pragma once

#include "src/drawings/drawing.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {

using Ends = std::vector<std::vector<int>>;

inline drawings::Drawing drawing_of(const std::string& text, double curve_degrees = 5, std::size_t most_nodes = 1000) {
  const Setting file{.key = "file", .file = NamedText{"drawing", Spool(text)}};
  return drawings::join(drawings::read_sketch(file, drawings::Layers({nullptr}), most_nodes), curve_degrees * pi / 180,
                        most_nodes);
}

inline Ends ends_of(const drawings::Drawing& drawing) {
  Ends ends;
  std::ranges::transform(drawing.members, std::back_inserter(ends), &drawings::Figure::points);
  return ends;
}

inline double length_of(const drawings::Drawing& drawing) {
  double length = 0;
  for (const drawings::Figure& member : drawing.members) {
    length += (drawing.nodes[member.points[1]] - drawing.nodes[member.points[0]]).norm();
  }
  return length;
}

/// Codes and values, which spaces set apart.
inline std::string dxf_of(const std::string& entities, const std::string& blocks = "", const std::string& layers = "") {
  std::string text = fmt::format(
      "0 SECTION 2 TABLES {} 0 ENDSEC 0 SECTION 2 BLOCKS {} 0 ENDSEC 0 SECTION 2 ENTITIES {} 0 ENDSEC 0 EOF",
      layers.empty() ? "0 LAYER 2 0" : layers, blocks.empty() ? "0 BLOCK 0 LINE 10 7 11 8 0 ENDBLK" : blocks, entities);
  std::ranges::replace(text, ' ', '\n');
  return text;
}

}  // namespace snapsweep::test
