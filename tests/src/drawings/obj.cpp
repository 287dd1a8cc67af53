#include "tests/src/drawings/texts.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("an OBJ's groups of lines are layers, and it may count its points from the end") {
  const drawings::Drawing drawing = drawing_of("v 0 0 0\nv 1 0 0\ng a\nl 1 2\nv 1 1 0\ng b\nl -2 -1 1\np 1\n");
  CHECK(ends_of(drawing) == Ends{{0, 1}, {1, 2}, {2, 0}});
  CHECK(drawing.labels == std::vector<std::string>{"a", "b"});
  CHECK_THAT(drawing.findings.back(), mentions("Passed over: point (1)"));
}

TEST_CASE("an OBJ's curve of degree 1 is its lines, as Rhino writes them") {
  const drawings::Drawing drawing =
      drawing_of("v 0 0 0\nv 3 4 0\nv 3 4 2\ncstype bspline\ndeg 1\ncurv 0 7 1 2 \\\n 3\nparm u 0 0 5 7 7\nend\n");
  CHECK(ends_of(drawing) == Ends{{0, 1}, {1, 2}});
}

TEST_CASE("an OBJ's rational curve gives points of its circle") {
  const drawings::Drawing drawing = drawing_of(
      fmt::format("v 2 0 0\nv 2 2 0 {}\nv 0 2 0\ncstype rat bezier\ndeg 2\ncurv 0 1 1 2 3\nparm u 0 1\nend\n",
                  std::sqrt(0.5)),
      11);
  REQUIRE(drawing.members.size() == 9);
  CHECK_THAT(length_of(drawing), near(9 * 4 * std::sin(pi / 36), 1e-6));
}

}  // namespace
}  // namespace snapsweep::test
