#include "kernels/section/parts.hpp"

#include "kernels/section/section.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("each part of a section answers by its own law and constants") {
  using kernels::SectionRule, kernels::Single;
  constexpr kernels::MaterialKind timber{5};
  constexpr kernels::MaterialKind bilinear{2};
  const kernels::Parts parts{{{{timber, SectionRule::unit}, {bilinear, 1}}}};
  const std::array constants{0.0F, 0.1F};
  // Each unit has one fibre of area 1, on the axis.
  std::vector<float> rule(std::size_t{SectionRule::rows} * SectionRule::unit);
  rule[std::size_t{SectionRule::area} * SectionRule::unit] = 1;
  const auto [strain, forces] = GENERATE(table<float, Numbers>({{3, {3, 1.2}}, {-3, {-1, -1.2}}}));
  const kernels::Trial<float> trial{{.strain = {strain, 0}}};
  Numbers found;
  parts.for_each_unit<Single>(constants.data(), [&](const auto& law, int first) {
    std::vector<float> memory(static_cast<std::size_t>(parts.memory_rows(1)), 7);
    const auto sum = kernels::sum_fibres<Single>(law, trial, {rule.data()}, {memory.data(), 1});
    CHECK(first == std::ssize(found) * SectionRule::unit);
    found.push_back(sum.response.force);
  });
  CHECK_THAT(found, Catch::Matchers::Approx(forces));
}

}  // namespace
}  // namespace snapsweep::test
