#include <iterator>
#include <sstream>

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

TEST_CASE("a foreign, newer or truncated file gets a clear error") {
  CHECK_THAT(refusal([] { const Results results(write_file("case,status\n")); }), mentions("is not an HDF5 file"));
  CHECK_THAT(refusal([] { const Results results(project_file("tests/data/foreign.h5")); }),
             mentions("not a result of snapsweep"));
  CHECK_THAT(refusal([] { const Results results(project_file("tests/data/newer.h5")); }),
             mentions("format_version 999"));
  const std::filesystem::path cut = scratch_path();
  std::filesystem::copy_file(project_file("tests/data/format_1.h5"), cut);
  std::filesystem::resize_file(cut, 5000);
  CHECK_THAT(refusal([&] { const Results results(cut); }), mentions("damaged or cut short"));
}

TEST_CASE("a result larger than the disk is refused, and leaves no file") {
  const RunOptions options = run_options();
  CHECK_THAT(refusal([&] {
               solve(usual_arch, {"path.points=100000", "arch.radius={from = 1, to = 2, count = 1e9}"}, options);
             }),
             mentions("free"));
  CHECK_FALSE(std::filesystem::exists(options.output));
}

TEST_CASE("the summary of a sample gives its quantiles") {
  const std::string summary = solve(usual_arch, {"sampling.count=4096", "path.until=0.01",
                                                 R"(arch.radius={distribution = "uniform", from = 1, to = 2})"})
                                  .summary();
  std::istringstream row(summary.substr(summary.find("height") + 6));
  const Numbers figures{std::istream_iterator<double>(row), {}};
  const double height = std::sqrt(1 - std::pow(0.4 * std::sin(pi / 12), 2)) - std::cos(pi / 12);
  const Numbers expected{1, 2, 1.5, std::sqrt(1 / 12.0), 1.05, 1.5, 1.95};
  for (std::size_t index = 0; index < expected.size(); ++index) {
    CHECK_THAT(figures.at(index + 1), near(expected[index] * height, 1e-3));
  }
}

}  // namespace
}  // namespace snapsweep::test
