#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("the grid runs in the order of the file, inside the rows of the table") {
  const Answers answers{
      run(Study::parse(usual_arch + "path.until = [0.2, 0.1]\nmesh.bars = { from = 8, to = 12, count = 3 }", ".",
                       {.cases = write_file("arch.radius\n1\n2\n")}),
          run_options())};
  CHECK(answers["cases/mesh.bars"] == Numbers{8, 10, 12, 8, 10, 12, 8, 10, 12, 8, 10, 12});
  CHECK(answers("cases/path.until", 3) == 0.1);
  CHECK(answers("cases/arch.radius", 6) == 2);
  CHECK(answers["axes/path.until"] == Numbers{0.2, 0.1});
}

}  // namespace
}  // namespace snapsweep::test
