#include "src/drawings/drawing.hpp"

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

drawings::Drawing drawing_of(const std::string& text, std::size_t most_nodes = 100) {
  return drawings::read_drawing({.key = "file"}, {"drawing", Spool(text)}, most_nodes);
}

std::vector<std::vector<int>> ends_of(const drawings::Drawing& drawing) {
  std::vector<std::vector<int>> ends;
  std::ranges::transform(drawing.members, std::back_inserter(ends), &drawings::Figure::points);
  return ends;
}

/// Codes and values, which spaces set apart.
std::string dxf_of(std::string entities) {
  std::string text = "0 SECTION 2 BLOCKS 0 BLOCK 0 LINE 10 7 20 7 11 8 21 8 0 ENDBLK 0 ENDSEC 0 SECTION 2 ENTITIES " +
                     std::move(entities) + " 0 ENDSEC 0 EOF";
  std::ranges::replace(text, ' ', '\n');
  return text;
}

TEST_CASE("an OBJ's close points are one node, and an edge that faces share is one member") {
  const drawings::Drawing drawing = drawing_of(
      "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 1.0000001 1 0\nv 0 1 0\nvn 0 0 1\ng roof\nf 1//1 2//1 3//1\nf 1 4 \\\n 5 5\n");
  CHECK(drawing.nodes.size() == 4);
  CHECK(ends_of(drawing) == std::vector<std::vector<int>>{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 0}});
  CHECK_THAT(drawing.findings.at(0), mentions("4 nodes of drawing, with 1 point merged"));
  CHECK_THAT(drawing.findings.at(1), mentions("\"roof\": 5 members and 2 faces"));
}

TEST_CASE("an OBJ's groups of lines are layers, and it may count its points from the end") {
  const drawings::Drawing drawing = drawing_of("v 0 0 0\nv 1 0 0\ng a\nl 1 2\nv 1 1 0\ng b\nl -2 -1 1\ncurv 0 1 1 2\n");
  CHECK(ends_of(drawing) == std::vector<std::vector<int>>{{0, 1}, {1, 2}, {2, 0}});
  CHECK(drawing.layers == std::vector<std::string>{"a", "b"});
  CHECK_THAT(drawing.findings.back(), mentions("free-form curve or surface (1)"));
}

TEST_CASE("a DXF gives its lines and polylines, and says what it passes over") {
  const drawings::Drawing drawing = drawing_of(dxf_of(
      "0 LINE 8 A 10 0 20 0 30 5 11 1 21 0 31 2 0 ARC 10 0 20 0 40 1 0 INSERT 2 X 0 SPLINE 0 LINE 67 1 10 9 11 8 "
      "0 LWPOLYLINE 8 B 90 3 70 1 38 2 10 1 20 0 10 3 20 0 42 0.5 10 3 20 4 "
      "0 POLYLINE 8 A 70 8 0 VERTEX 10 3 20 4 30 2 0 VERTEX 10 0 20 0 30 5 0 SEQEND"));
  CHECK(ends_of(drawing) == std::vector<std::vector<int>>{{0, 1}, {1, 2}, {3, 1}, {3, 0}});
  CHECK(drawing.nodes.at(3).z == 2);
  CHECK_THAT(drawing.findings.back(), mentions("arc (2), block (1), figure on a sheet (1) and spline (1)"));
}

TEST_CASE("a flat polyline lies in the plane of its extrusion") {
  const std::string polyline =
      GENERATE("0 LWPOLYLINE 90 2 38 3 10 0 20 0 10 1 20 2 210 0 220 -1 230 0",
               "0 POLYLINE 30 3 210 0 220 -1 230 0 0 VERTEX 10 0 20 0 0 VERTEX 10 1 20 2 0 SEQEND");
  const drawings::Point end = drawing_of(dxf_of(polyline)).nodes.at(1);
  CHECK(Numbers{end.x, end.y, end.z} == Numbers{1, -3, 2});
}

TEST_CASE("two ends that nearly meet get a note") {
  CHECK_THAT(drawing_of("v 0 0 0\nv 1 0 0\nv 1.0005 0 0\nv 2 0 0\nl 1 2\nl 3 4\n").notes.at(0),
             mentions("nodes 2 and 3 at (1.0005, 0, 0) nearly meet"));
  CHECK(drawing_of("v 0 0 0\nv 1 0 0\nv 1.0005 0 0\nv 2 0 0\nl 1 2 3 4\n").notes.empty());
}

TEST_CASE("a drawing that cannot be read is refused by its line or its coordinates") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"v 0 0 0\nv 1,5 0 0\nl 1 2\n", "drawing:2: file: a point must have three finite numbers"},
      {"v 0 0 0\nv 1 0 0\nl 1 3\n", "drawing:3: file: there is no point 3"},
      {"v 0 0 0\nv 1 0 0\nv 1 0 0\nl 1 2 3\n", "the line at (1, 0, 0) has no length"},
      {"id,x,y\n", "drawing:1: file: \"id,x,y\" starts no statement"},
      {dxf_of("0 CIRCLE 40 1"), "has no lines, polylines or faces, only circle (1)"},
      {dxf_of("0 LINE 10 x"), "must be a finite number, not \"x\""},
      {dxf_of("0 LINE 10 0 11 1").substr(0, 110), "cut short"},
  }));
  const std::string& copy = text;
  CHECK_THAT(refusal([&copy] { drawing_of(copy); }), mentions(message));
  CHECK_THAT(refusal([] { drawing_of("v 0 0 0\nv 1 0 0\nv 2 0 0\nl 1 2 3\n", 2); }), mentions("limit of 2 nodes"));
}

}  // namespace
}  // namespace snapsweep::test
