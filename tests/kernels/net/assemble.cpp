#include "tests/kernels/net/dome.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a net's tangent is the slope of its forces, by finite differences") {
  const Dome dome;
  const Numbers way = dome.random_movement();
  const Numbers ahead = dome.forces_at(way, 1e-5);
  const Numbers behind = dome.forces_at(way, -1e-5);
  dome.forces_at(way, 0);
  const kernels::net::Topology& topology = dome.layout.topology;
  for (int node = 0; node < topology.node_count; ++node) {
    const auto slope = [&](int axis) { return (ahead[(3 * node) + axis] - behind[(3 * node) + axis]) / 2e-5; };
    dome.slot.sides().set(topology.nodes[node].place,
                          dome.slot.is_free(3 * node) ? net::Vector{slope(0), slope(1), slope(2)} : net::Vector{});
  }
  kernels::net::solve_equations<kernels::Triples<double>>(dome.slot);
  for (int direction = 0; direction < dome.layout.directions; ++direction) {
    // On a path, the tangent has a millionth of the largest force added.
    CHECK_THAT(dome.slot.solution(0, direction / 3)[direction % 3], within(way[direction], 1e-4));
  }
}

TEST_CASE("a member's force is that of its change in length, and a cable has none in compression") {
  const Dome dome;
  const bool is_cable = GENERATE(false, true);
  dome.slot.groups().set(0, {.is_cable = is_cable ? 1.0 : 0.0, .collapse_strain = 1, .law = {.modulus = 100}});
  dome.forces_at(dome.random_movement(), 0);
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
