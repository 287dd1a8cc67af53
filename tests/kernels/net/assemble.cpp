#include "tests/kernels/net/dome.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a net's tangent is the slope of its forces, by finite differences") {
  const Dome dome;
  const Numbers way = dome.random_vector();
  const Numbers ahead = dome.forces_at(way, 1e-5);
  const Numbers behind = dome.forces_at(way, -1e-5);
  dome.forces_at();
  const Numbers slopes = dome.times(way);
  REQUIRE(slopes.size() == 21);
  for (std::size_t row = 0; row < slopes.size(); ++row) {
    // On a path, the tangent has a millionth of the largest force added.
    CHECK_THAT(slopes[row], within((ahead[row] - behind[row]) / 2e-5, 1e-5));
  }
}

TEST_CASE("a member's force is that of its change in length, and a cable has none in compression") {
  const Dome dome;
  const bool is_cable = GENERATE(false, true);
  dome.slot.groups().set(0, {.is_cable = is_cable ? 1.0 : 0.0, .collapse_strain = 1, .law = {.modulus = 100}});
  dome.forces_at();
  const auto place_of = [&](int node) {
    return dome.slot.nodes()[node].position + kernels::net::at_node(dome.slot.vectors().state, node);
  };
  for (int index = 0; index < dome.layout.topology.member_count; ++index) {
    const kernels::net::MemberLinks& links = dome.layout.topology.members[index];
    const kernels::net::Member<double> member = dome.slot.members()[index];
    const double strain = member.prestrain + ((place_of(links.to) - place_of(links.from)).norm() / member.length) - 1;
    CHECK_THAT(dome.slot.responses()[index].force,
               within(is_cable && strain < 0 ? 0 : 100 * member.area * strain, 1e-10));
  }
}

}  // namespace
}  // namespace snapsweep::test
