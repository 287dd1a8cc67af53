#include <algorithm>

#include "src/base/words.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

Numbers csv_column(const std::string& table, const std::string& name) {
  const std::vector<std::string> lines = split(table.substr(0, table.size() - 1), '\n');
  const std::vector<std::string> header = split(lines.front(), ',');
  const auto place = std::ranges::find(header, name) - header.begin();
  Numbers numbers;
  for (const std::string& line : std::span(lines).subspan(1)) {
    std::size_t start = 0;
    for (int cell = 0; cell < place; ++cell) {
      start = line.find(',', start) + 1;
    }
    numbers.push_back(std::stod(line.substr(start)));
  }
  return numbers;
}

TEST_CASE("the exported modes of a pinned bar are Euler's") {
  const std::string table =
      solve("model = \"column\"\ncolumn = { length = 1, bending_stiffness = 1, modes = 2 }\noutput.points = 9")
          .csv("modes");
  const Numbers mode = csv_column(table, "mode");
  REQUIRE(mode.size() == 18);
  for (std::size_t line = 0; line < mode.size(); ++line) {
    const double waves = line < 9 ? 1 : 2;
    CHECK_THAT(csv_column(table, "load")[line], near(waves * waves * pi * pi, 1e-4));
    CHECK_THAT(std::abs(csv_column(table, "shape")[line]),
               within(std::abs(std::sin(waves * pi * csv_column(table, "position")[line])), 1e-3));
  }
}

TEST_CASE("exported snapshots have a line for each fibre that a case has") {
  const std::string table = solve(usual_arch, {"output.snapshots=[0.01]", "mesh.bars=[8, 12]", "section.fibres=4",
                                               "material.law=elastic", "material.youngs_modulus=2"})
                                .csv("snapshots");
  const Numbers strain = csv_column(table, "strain");
  const Numbers stress = csv_column(table, "stress");
  REQUIRE(strain.size() == std::size_t{9 + 13} * 4);
  CHECK(std::ranges::count(csv_column(table, "deflection_ratio"), 0.01) == std::ssize(strain));
  CHECK_THAT(stress.back(), near(2 * strain.back(), 1e-6));
}

TEST_CASE("a table that a file lacks is refused with the way to get it") {
  CHECK_THAT(refusal([] { solve(usual_arch).csv("snapshots"); }), mentions("output.snapshots"));
}

}  // namespace
}  // namespace snapsweep::test
