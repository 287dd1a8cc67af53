#include "tests/src/drawings/texts.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a DXF gives its lines and polylines, and says what it passes over") {
  const drawings::Drawing drawing =
      drawing_of(dxf_of("0 LINE 8 A 10 0 20 0 30 5 11 1 21 0 31 2 0 INSERT 2 X 0 HATCH 0 LINE 67 1 10 9 11 8 "
                        "0 LWPOLYLINE 8 B 90 3 70 1 38 2 10 1 20 0 10 3 20 0 10 3 20 4 "
                        "0 POLYLINE 8 A 70 8 0 VERTEX 10 3 20 4 30 2 0 VERTEX 10 0 20 0 30 5 0 SEQEND"));
  CHECK(ends_of(drawing) == Ends{{0, 1}, {1, 2}, {2, 3}, {3, 1}, {3, 0}});
  CHECK(drawing.nodes.at(3).z == 2);
  CHECK_THAT(drawing.findings.back(),
             mentions("block that is not in this file (1), figure on a sheet (1) and hatch (1)"));
}

TEST_CASE("a flat polyline lies in the plane of its extrusion") {
  const std::string polyline =
      GENERATE("0 LWPOLYLINE 90 2 38 3 10 0 20 0 10 1 20 2 210 0 220 -1 230 0",
               "0 POLYLINE 30 3 210 0 220 -1 230 0 0 VERTEX 10 0 20 0 0 VERTEX 10 1 20 2 0 SEQEND");
  const drawings::Point end = drawing_of(dxf_of(polyline)).nodes.at(1);
  CHECK(Numbers{end.x, end.y, end.z} == Numbers{1, -3, 2});
}

TEST_CASE("lines that are invisible, or on a layer that is frozen or off, are left out with a note") {
  const drawings::Drawing drawing =
      drawing_of(dxf_of("0 LINE 11 1 0 LINE 8 ice 21 2 0 LINE 8 Dark 31 3 0 LINE 60 1 11 -4", "",
                        "0 LAYER 2 Ice 70 1 62 7 0 LAYER 2 Dark 70 0 62 -7"));
  CHECK(length_of(drawing) == 1);
  CHECK_THAT(lines_of(drawing.notes), mentions("2 lines on a layer that is frozen or off are left out") &&
                                          mentions("1 line marked as invisible"));
}

TEST_CASE("an arc, a bulge, an ellipse and a spline of one half circle give the same chords") {
  const std::string curve =
      GENERATE("0 ARC 40 2 50 0 51 180", "0 ARC 40 2 50 360 51 180 230 -1",
               "0 LWPOLYLINE 90 2 10 -2 20 0 42 -1 10 2 20 0", "0 ELLIPSE 11 2 40 1 41 0 42 3.141592653589793",
               "0 SPLINE 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 41 3 41 1 41 1 41 3 10 2 20 0 10 2 20 4 10 -2 20 "
               "4 10 -2 20 0");
  CAPTURE(curve);
  const drawings::Drawing drawing = drawing_of(dxf_of(curve), 10.1);
  CHECK_THAT(length_of(drawing), near(18 * 4 * std::sin(pi / 36), 1e-6));
  CHECK_THAT(std::ranges::max(drawing.nodes, {}, &drawings::Point::y).y, near(2, 1e-6));
}

TEST_CASE("a block is placed from its base, scaled, turned and repeated") {
  const drawings::Drawing drawing = drawing_of(
      dxf_of("0 INSERT 8 A 2 bar 10 10 41 2 50 90 70 2 44 7", "0 BLOCK 2 Bar 10 1 0 LINE 8 0 10 1 11 4 0 ENDBLK"));
  REQUIRE(ends_of(drawing) == Ends{{0, 1}, {2, 3}});
  CHECK((drawing.nodes[1] - drawings::Point{10, 6, 0}).norm() < 1e-12);
  CHECK((drawing.nodes[3] - drawings::Point{10, 13, 0}).norm() < 1e-12);
  CHECK(drawing.labels == std::vector<std::string>{"A"});
}

}  // namespace
}  // namespace snapsweep::test
