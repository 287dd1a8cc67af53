#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("under a central load, the thesis's arches snap as it finds", "[backend]") {
  const Answers symmetric = solve_example("02_thesis_symmetric", {"load.kind=point"});
  CHECK(symmetric.word("critical_kind", 2) == "none");
  CHECK(symmetric.word("critical_kind", 5) == "limit");
  CHECK_THAT(symmetric("critical_load", 4) / symmetric("critical_load", 3), within(3.4, 0.05));
}

TEST_CASE("the usual arch has the path of an independent converged model", "[backend]") {
  const Answers usual = solve(usual_arch);
  CHECK_THAT(usual("critical_load"), near(usual_load, 1e-2));
  CHECK_THAT(usual.load_at(0.0287007213), within(4.0172157e-07, 1.59e-08));
}

TEST_CASE("the specimen has the path of an independent converged model", "[backend]") {
  const Answers specimen = solve_example("04_thesis_specimen");
  CHECK_THAT(specimen("critical_load"), near(3383.84, 1e-2));
  CHECK_THAT(specimen("minimum_load"), near(852.39, 4e-2));
}

TEST_CASE("the thesis's own scheme gives its peak for the specimen", "[backend]") {
  const Answers specimen = solve_example("04_thesis_specimen");
  CHECK_THAT(specimen("limit_load", 1), within(4170, 125));
}

TEST_CASE("without reverse yield, an arch has the path of an independent converged model", "[backend]") {
  const Answers stiff = solve(usual_arch, {"section.thickness_ratio=0.05", "load.position=0", "path.mode=symmetric",
                                           "material.reverse_yield=false"});
  CHECK_THAT(stiff.load_at(0.051111255), near(2.7218665e-05, 4e-2));
}

}  // namespace
}  // namespace snapsweep::test
