#include "tests/src/drawings/texts.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("close points are one node, and an edge that faces share is one member") {
  const drawings::Drawing drawing = drawing_of(
      "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 1.0000001 1 0\nv 0 1 0\nvn 0 0 1\ng roof\nf 1//1 2//1 3//1\nf 1 4 \\\n 5 5\n");
  CHECK(drawing.nodes.size() == 4);
  CHECK(ends_of(drawing) == Ends{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 0}});
  CHECK_THAT(lines_of(drawing.findings), mentions("4 nodes of drawing") && mentions("\"roof\": 5 members and 2 faces"));
}

TEST_CASE("a line that ends on another is joined to it, and one that crosses it is not") {
  const drawings::Drawing drawing =
      drawing_of("v 0 0 0\nv 4 0 0\nv 1 0 0\nv 1 -2 0\nv 3 1 0\nv 3 -1 0\nl 1 2\nl 3 4\nl 5 6\n");
  CHECK(ends_of(drawing) == Ends{{0, 2}, {2, 1}, {2, 3}, {4, 5}});
  CHECK_THAT(lines_of(drawing.notes), mentions("node 3 at (1, 0, 0) lies on another line, and is joined to it"));
}

TEST_CASE("a line without length is left out with a note") {
  const drawings::Drawing drawing = drawing_of("v 0 0 0\nv 1 0 0\nv 1 0 0\nl 1 2 3\n");
  CHECK(ends_of(drawing) == Ends{{0, 1}});
  CHECK_THAT(lines_of(drawing.notes), mentions("1 line without length is left out, at (1, 0, 0)"));
}

TEST_CASE("an end that nearly meets another, or a line, gets a note") {
  CHECK_THAT(lines_of(drawing_of("v 0 0 0\nv 1 0 0\nv 1.0005 0 0\nv 2 0 0\nl 1 2\nl 3 4\n").notes),
             mentions("nodes 2 and 3 at (1.0005, 0, 0) nearly meet"));
  CHECK_THAT(lines_of(drawing_of("v 0 0 0\nv 2 0 0\nv 1 0.0005 0\nv 1 1 0\nl 1 2\nl 3 4\n").notes),
             mentions("node 3 at (1, 0.0005, 0) nearly meets a line"));
  CHECK(drawing_of("v 0 0 0\nv 1 0 0\nv 1.0005 0 0\nv 2 0 0\nl 1 2 3 4\n").notes.empty());
}

TEST_CASE("a curve is cut where a line ends on it, and a circle on which none ends is a symbol") {
  const drawings::Drawing drawing =
      drawing_of(dxf_of("0 LINE 10 0 20 0 11 3 21 4 0 ARC 40 5 50 0 51 90 0 CIRCLE 40 0.1"), 90);
  CHECK_THAT(length_of(drawing), near(5 + std::hypot(2, 4) + std::hypot(3, 1), 1e-9));
  CHECK_THAT(lines_of(drawing.notes), mentions("1 closed curve on which no line ends is left out"));
}

TEST_CASE("a drawing that cannot be read is refused by its line or its coordinates") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"v 0 0 0\nv 1,5 0 0\nl 1 2\n", "drawing:2: file: a point must have three finite numbers"},
      {"v 0 0 0\nv 1 0 0\nl 1 3\n", "drawing:3: file: there is no point 3"},
      {"id,x,y\n", "drawing:1: file: \"id,x,y\" starts no statement"},
      {dxf_of("0 TEXT 1 a"), "has no lines, curves or faces, only text (1)"},
      {dxf_of("0 CIRCLE 40 1"), "1 closed curve on which no line ends is left out"},
      {dxf_of("0 LINE 10 x"), "must be a finite number, not \"x\""},
      {dxf_of("0 LINE 10 0 11 1").substr(0, 125), "cut short"},
      {dxf_of("0 INSERT 2 A", "0 BLOCK 2 A 0 INSERT 2 A 0 ENDBLK"), "the block \"A\" holds itself"},
      {dxf_of("0 INSERT 2 A 44 1 45 1 70 9000 71 9000", "0 BLOCK 2 A 0 LINE 11 1 0 ENDBLK"),
       "more than the limit of 10000000 figures"},
  }));
  const std::string& copy = text;
  CHECK_THAT(refusal([&copy] { drawing_of(copy); }), mentions(message));
  CHECK_THAT(refusal([] { drawing_of("v 0 0 0\nv 1 0 0\nv 2 0 0\nl 1 2 3\n", 5, 2); }), mentions("limit of 2 nodes"));
}

}  // namespace
}  // namespace snapsweep::test
