#include <iterator>
#include <sstream>

#include "src/files/text_file.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("the summary of a sample gives its quantiles") {
  const std::string summary = solve(usual_arch, {"sampling.count=4096", "path.until=0.01",
                                                 R"(arch.radius={distribution = "uniform", from = 1, to = 2})"})
                                  .summary(true);
  std::istringstream row(summary.substr(summary.find("height") + 6));
  const Numbers figures{std::istream_iterator<double>(row), {}};
  const double height = std::sqrt(1 - std::pow(0.4 * std::sin(pi / 12), 2)) - std::cos(pi / 12);
  const Numbers expected{1, 2, 1.5, std::sqrt(1 / 12.0), 1.05, 1.5, 1.95};
  for (std::size_t index = 0; index < expected.size(); ++index) {
    CHECK_THAT(figures.at(index + 1), near(expected[index] * height, 1e-3));
  }
}

TEST_CASE("the summary ranks cases by their ultimate load, where paths reach it") {
  CHECK_THAT(solve(usual_arch).summary(), mentions("case  ultimate_load  ultimate_cause"));
  CHECK_THAT(solve(usual_arch, {"path.stop=critical"}).summary(), mentions("case  capacity"));
}

TEST_CASE("the summary shows the results that matter to its study, and the rest on demand") {
  const Answers plain = solve(usual_arch, {"watch.early.load_at=0.001"});
  CHECK_THAT(plain.summary(), mentions("critical_load") && mentions("early") && !mentions("work"));
  CHECK_THAT(plain.summary(true), mentions("work") && mentions("rounds"));
  CHECK_THAT(solve(usual_arch, {"path.then=[1]"}).summary(), mentions("work"));
}

TEST_CASE("a strain that no material survives gets a warning, even past the ultimate load") {
  const Overrides stocky{"section.thickness_ratio=0.05", "arch.opening_angle=120", "material.hardening_exponent=0.01",
                         "limits.strain=0.1"};
  CHECK_THAT(solve(usual_arch, stocky).summary(), mentions("max_strain reaches"));
  CHECK_THAT(solve(usual_arch).summary(), !mentions("max_strain reaches"));
}

TEST_CASE("the manual names every result") {
  const std::string manual = read_bytes(project_file("docs/results.md"), 1).whole();
  const Answers answers = solve_example(GENERATE("04_thesis_specimen", "10_air_roof", "11_star_dome"));
  const std::string table = answers.csv("cases");
  std::istringstream header(table.substr(0, table.find('\n')).substr(table.find("status")));
  for (std::string name; std::getline(header, name, ',');) {
    if (name != "crown") {  // a watch
      CHECK_THAT(manual, mentions("`" + name + "`"));
    }
  }
}

}  // namespace
}  // namespace snapsweep::test
