#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a function gives the results of the study at each row") {
  const Function function =
      Function::parse(usual_arch, ".", {"section.width"}, {"critical_load"}, run_options().compute);
  const Numbers loads = function(Numbers{1, 3});
  CHECK_THAT(loads.at(1), near(3 * 7.9505863e-07, 1e-2));
  CHECK_THAT(refusal([&] { function(Numbers{1, -3}); }), mentions("row 1: inputs: section.width: must be"));
}

}  // namespace
}  // namespace snapsweep::test
