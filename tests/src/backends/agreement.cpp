#include <future>

#include "src/backends/cpu/backend.hpp"
#include "src/driver/batches/choose_backend.hpp"
#include "src/driver/batches/trials.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

const Overrides scattered_arches{"arch.opening_angle=[20, 45, 100]", "section.thickness_ratio=[0.003, 0.01, 0.06]",
                                 "load.position=[0, 0.3]", R"(supports.left=["pinned", "fixed"])"};

TEST_CASE("a case's bits depend on nothing but its number", "[backend]") {
  RunOptions one_thread = run_options();
  one_thread.compute.threads = 1;
  RunOptions many_threads = run_options();
  many_threads.compute.threads = 5;
  RunOptions alone = run_options();
  alone.only = "17";
  const Answers all = solve(usual_arch, scattered_arches, one_thread);
  CHECK(all.complete());
  CHECK(all.csv("paths") == solve(usual_arch, scattered_arches, many_threads).csv("paths"));
  const std::string row = solve(usual_arch, scattered_arches, alone).csv("cases");
  CHECK_THAT(all.csv("cases"), mentions(row.substr(row.find('\n'))));
}

RunOptions on(const std::string& instruction_set) {
  return {.output = scratch_path(), .compute = {.backend = "cpu", .instruction_set = instruction_set}};
}

TEST_CASE("every instruction set agrees with the scalar reference", "[backend][long]") {
  std::vector<RunOptions> others{run_options()};
  std::ranges::transform(cpu::instruction_sets(), std::back_inserter(others), on);
  for (const auto& [example, result] :
       {std::pair("03_thesis_off_centre", "capacity"), std::pair("10_air_roof", "crown"),
        std::pair("12_column_on_foundation", "critical_load")}) {
    const Numbers expected = solve_example(example, {}, on("scalar"))[result];
    for (RunOptions options : others) {
      options.output = scratch_path();
      CHECK_THAT(solve_example(example, {}, options)[result], Catch::Matchers::Approx(expected).epsilon(2e-4));
    }
  }
}

TEST_CASE("sections that share a register keep their own fibres and histories") {
  const Overrides arch = GENERATE(Overrides{"section.taper=1.7", "section.fibres=49"},
                                  Overrides{"hinges.joint.position=-0.1", "hinges.joint.stiffness=1e-7"},
                                  Overrides{"load.position=0", "section.thickness_ratio=[0.005, 0.01, 0.02]"},
                                  // With the usual steps, rounding alone changes the strain of a cycle by 0.2%.
                                  Overrides{"path.until=0.3", "path.then=[-0.2, 0.3]", "path.steps=80"});
  const Answers expected = solve(usual_arch, arch, on("scalar"));
  for (const std::string& instruction_set : cpu::instruction_sets()) {
    const Answers found = solve(usual_arch, arch, on(instruction_set));
    CAPTURE(arch, instruction_set);
    for (const char* result : {"ultimate_load", "max_strain"}) {
      CHECK_THAT(found[result], Catch::Matchers::Approx(expected[result]).epsilon(1e-3));
    }
  }
}

// The interpreter's log then shows which contexts were opened.
TEST_CASE("the second process on a machine solves nets on the second GPU", "[.second_rank]") {
  const Backend backend = make_gpu_backend(1, 1);
  const TrialStudy trial("cable_net");
  CHECK_FALSE(std::async(std::launch::async, [&] { return trial.fault_of(*backend.engines.front()); }).get());
}

TEST_CASE("a processor that gives another load is found out") {
  const std::vector<Variable> variables{status_variable(), result_variable("critical_load", "")};
  Block expected(variables, 1);
  expected.values[1].real[0] = 3e-9;
  Block other = expected;
  CHECK_FALSE(first_disagreement(variables, expected, other));
  other.values[1].real[0] = 3.1e-9;
  CHECK(first_disagreement(variables, expected, other) == "critical_load");
}

}  // namespace
}  // namespace snapsweep::test
