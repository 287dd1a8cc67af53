#include "tests/src/driver/estimates/studies.hpp"

namespace snapsweep::test {
namespace {

struct Interrupted {};
constexpr std::int64_t most_analyses = 1'000'000'000;

const Overrides long_search{"reliability.method=subset", "target.parameter=column.bending_stiffness.mean",
                            "target.between=[5, 50]",    "target.reliability_index=2.5",
                            "sampling.count=500",        R"(sensitivity.responses=["critical_load"])"};

/// Returns how many analyses the estimates ran.
std::int64_t run_until(std::int64_t limit, RunOptions options) {
  std::int64_t done = 0;
  options.existing = Existing::resume;
  options.compute.on_progress = [&done, limit](const Progress& progress) {
    done = std::max(done, progress.done);
    if (done > limit) {
      throw Interrupted();
    }
  };
  try {
    solve(random_strut, long_search, options);
  } catch (const Interrupted&) {
    CHECK_FALSE(Results(options.output).complete());
  }
  return done;
}

TEST_CASE("interrupted estimates resume where they were, and end as if they had not been") {
  const bool is_torn = GENERATE(false, true);
  const RunOptions whole = run_options();
  const std::int64_t all = run_until(most_analyses, whole);
  const RunOptions parts = run_options();
  const std::filesystem::path journal = parts.output.string() + ".journal";
  run_until(all / 2, parts);
  std::filesystem::resize_file(journal, std::filesystem::file_size(journal) - (is_torn ? 13 : 0));
  CHECK(run_until(most_analyses, parts) < 0.55 * static_cast<double>(all));
  for (const char* table : {"cases", "target", "reliability", "sensitivity"}) {
    CHECK(Answers{Results(parts.output)}.csv(table) == Answers{Results(whole.output)}.csv(table));
  }
  CHECK_FALSE(std::filesystem::exists(journal));
}

TEST_CASE("estimates do not depend on the number of threads") {
  RunOptions one = run_options();
  one.compute.threads = 1;
  RunOptions three = run_options();
  three.compute.threads = 3;
  CHECK(solve(random_strut, long_search, one).csv("reliability") ==
        solve(random_strut, long_search, three).csv("reliability"));
}

}  // namespace
}  // namespace snapsweep::test
