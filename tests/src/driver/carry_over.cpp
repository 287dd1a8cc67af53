#include "src/study/text_file.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a file of format 1 opens, exports and resumes") {
  RunOptions options = run_options();
  options.existing = Existing::resume;
  std::filesystem::copy_file(project_file("tests/data/format_1.h5"), options.output);
  const Answers stored{Results(options.output)};
  CHECK(stored.csv("cases") == read_text(project_file("tests/data/format_1_cases.csv"), 1).whole());
  CHECK(stored.csv("paths") == read_text(project_file("tests/data/format_1_paths.csv"), 1).whole());
  CHECK(stored.word("status", 1) == "pending");
  const double kept = stored("critical_load", 0);
  std::filesystem::copy_file(project_file("tests/data/format_1.h5"), options.output = scratch_path());
  const Answers resumed{run(Study::load(options.output), options)};
  CHECK(resumed.complete());
  CHECK(resumed("critical_load", 0) == kept);
  CHECK_THAT(resumed("critical_load", 1), near(7.9505863e-07, 1e-2));
  CHECK_THAT(refusal([&] { solve(usual_arch, {}, options); }), mentions("still has the file open"));
  std::filesystem::copy_file(project_file("tests/data/format_1.h5"), options.output = scratch_path());
  CHECK_THAT(refusal([&] { solve(usual_arch, {}, options); }), mentions("holds a different study"));
}

}  // namespace
}  // namespace snapsweep::test
