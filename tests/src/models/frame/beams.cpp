// The expected values are the textbook's.
#include "tests/src/models/frame/studies.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a beam under a line load has its sag, moment, stress and end rotation", "[backend]") {
  const bool is_in_space = GENERATE(false, true);
  const Answers beam =
      solve(plain_beam,
            (is_in_space ? in_space : Overrides()) +
                Overrides{fmt::format("watch.turn={{ displacement = '{}', node = 2 }}", is_in_space ? "ry" : "rz")});
  CHECK_THAT(beam("max_displacement"), near(5 * 0.1 * 256 / 384000, 1e-5));
  CHECK_THAT(beam("max_moment"), near(0.2, 1e-5));
  CHECK_THAT(beam("max_stress"), near(0.2 * 6 / 1e-3, 1e-3));
  CHECK_THAT(beam("turn"), near((is_in_space ? -1 : 1) * 0.1 * 64 / 24000, 1e-5));
}

TEST_CASE("springs at the ends of a beam take their share of the fixed moment", "[backend]") {
  const Overrides springs{"groups.g.end_stiffness=500", "watch.held={ reaction = 'rz', node = 1 }"};
  const Answers plane = solve(plain_beam, springs + Overrides{"supports={ fixed = [1], y = [2], rz = [2] }"});
  CHECK_THAT(plane("held"), near(0.1 * 16 / 12 / (1 + (2 * 1000 / (500 * 4.0))), 1e-4));
  const Answers space = solve(plain_beam, in_space + springs +
                                              Overrides{"supports={ fixed = [1], yz = [2], ry = [2] }",
                                                        "watch.held={ reaction = 'ry', node = 1 }"});
  CHECK_THAT(-space("held"), near(plane("held"), 1e-4));
}

TEST_CASE("a cantilever follows the elastica through a large rotation", "[backend]") {
  // Mattiasson (1981), at P L^2 / EI = 10.
  const Answers tip =
      solve(plain_beam, {"supports={ fixed = [1] }", "loads.p={ nodes = [2], direction = [0, -1], magnitude = 0.0625 }",
                         "groups.g.section.thickness=0.01", "groups.g.section.width=0.01",
                         "watch.u={ displacement = 'x', node = 2 }", "watch.w={ displacement = 'y', node = 2 }",
                         "watch.turn={ displacement = 'rz', node = 2 }"});
  CHECK_THAT(tip("u"), near(-4 * 0.55500, 2e-3));
  CHECK_THAT(tip("w"), near(-4 * 0.81061, 2e-3));
  CHECK_THAT(tip("turn"), near(-1.43029, 2e-3));
}

TEST_CASE("a bent cantilever twists as Castigliano says", "[backend]") {
  const Answers tip =
      solve(plain_beam, {"geometry.nodes=[[1, 0, 0, 0], [2, 4, 0, 0], [3, 4, 3, 0]]", "supports={ fixed = [1] }",
                         "groups.g.members=[[1, 2], [2, 3]]", "materials.m.shear_modulus=5e7",
                         "groups.g.section={ shape = 'circle', thickness = 0.1 }", "analysis.method=linear",
                         "loads.p={ nodes = [3], direction = [0, 0, -1], magnitude = 10 }"});
  const double inertia = pi * 1e-4 / 64;
  CHECK_THAT(tip("max_displacement"),
             near(10 * (((64 + 27) / (3 * 1.2e8 * inertia)) + (9 * 4 / (5e7 * 2 * inertia))), 1e-7));
}

TEST_CASE("a propped cantilever yields at its wall, and collapses with a hinge in its span", "[backend]") {
  const Answers beam = solve(plain_beam, of_steel + Overrides{"supports={ fixed = [1], y = [2] }",
                                                              "loads.p.magnitude=100", "analysis.method=linear"});
  CHECK(beam.word("status") == "collapsed");
  CHECK_THAT(100 * beam("first_yield_load"), near(8 * (50 / 1.5) / 16, 2e-3));
  CHECK_THAT(100 * beam("stable_share"), near((6 + (4 * std::numbers::sqrt2)) * 50 / 16, 5e-3));
}

TEST_CASE("each section in space reaches its plastic moment about either axis", "[backend][long]") {
  struct Row {
    std::string section;
    double upright;
    double sideways;
  };
  const Row row = GENERATE(
      Row{"width = 0.06", 1.5e-4, 9e-5}, Row{"shape = 'circle'", 1e-3 / 6, 1e-3 / 6},
      Row{"shape = 'tube', wall_thickness = 0.01", (1e-3 - 5.12e-4) / 6, (1e-3 - 5.12e-4) / 6},
      Row{"shape = 'box', width = 0.06, wall_thickness = 0.01", 1.5e-4 - 6.4e-5, 9e-5 - 3.2e-5},
      Row{"shape = 'i', width = 0.06, flange_thickness = 0.01, web_thickness = 0.005", 5.4e-5 + 8e-6, 1.8e-5 + 5e-7});
  for (const bool is_sideways : {false, true}) {
    const Answers beam =
        solve(plain_beam, in_space + of_steel +
                              Overrides{"groups.g.section={ thickness = 0.1, " + row.section + " }",
                                        "loads.p.magnitude=100", "analysis.method=linear",
                                        is_sideways ? "groups.g.depth_along=[0, 1, 0]" : "analysis.modes=0"});
    CAPTURE(row.section, is_sideways);
    CHECK_THAT(100 * beam("stable_share"), near(2e5 * (is_sideways ? row.sideways : row.upright) / 2, 6e-3));
  }
}

TEST_CASE("heat pushes a beam against its supports, and a roller on a slope pushes sideways", "[backend]") {
  const Overrides reactions{"watch.push={ reaction = 'x', node = 1 }", "watch.lift={ reaction = 'y', node = 2 }"};
  const Answers warm = solve(plain_beam, reactions + Overrides{"supports={ xy = [1, 2] }", "groups.g.free_strain=1e-4",
                                                               "loads.p.magnitude=0"});
  CHECK_THAT(warm("push"), near(120, 1e-3));
  const Answers sloped =
      solve(plain_beam,
            reactions + Overrides{"supports={ xy = [1] }", "springs.roller={ nodes = [2], direction = [-1, 2] }"});
  CHECK_THAT(sloped("lift"), near(0.2, 1e-5));
  CHECK_THAT(sloped("push"), near(0.1, 1e-5));
}

TEST_CASE("a prop that settles pulls a cantilever down", "[backend]") {
  const Answers settled = solve(
      plain_beam, {"supports={ fixed = [1] }", "loads.p.magnitude=0", "watch.pull={ reaction = 'y', node = 2 }",
                   "springs.prop={ nodes = [2], direction = 'y', movement = -0.01, stiffness = [46.875, 1e30] }"});
  CHECK_THAT(settled("pull", 0), near(-0.5 * 46.875 * 0.01, 1e-4));
  CHECK_THAT(settled("pull", 1), near(-46.875 * 0.01, 1e-4));
}

TEST_CASE("timber breaks where its face reaches the tensile strength", "[backend]") {
  const Answers beam = solve(plain_beam, {"materials.m.law=timber", "materials.m.compressive_strength=3e4",
                                          "materials.m.tensile_strength=2.4e4", "loads.p.magnitude=4"});
  CHECK(beam.word("status") == "collapsed");
  CHECK_THAT(beam("stable_share"), near(0.5, 1e-3));
}

TEST_CASE("an arch that is solved as a frame has the ultimate load of an arch", "[backend][long]") {
  constexpr int pieces = 40;
  const double under_load = std::asin(0.4 * std::sin(pi / 12));
  std::string nodes;
  std::string members;
  for (int node = 0; node <= 2 * pieces; ++node) {
    const double angle =
        std::lerp(under_load, node < pieces ? -pi / 12 : pi / 12, std::abs(node - pieces) / double{pieces});
    nodes += fmt::format("[{}, {}, {}],", node, std::sin(angle), std::cos(angle));
    members += node > 0 ? fmt::format("[{}, {}],", node - 1, node) : "";
  }
  const Answers frame = solve(fmt::format(R"(model = "frame"
    geometry.nodes = [{}]
    supports.xy = [0, 80]
    materials.m = {{ law = "power", youngs_modulus = 1, yield_ratio = 0.001, hardening_exponent = 0.1 }}
    groups.rib = {{ material = "m", members = [{}], section = {{ width = 1, thickness = 0.01 }} }}
    loads.p = {{ nodes = [40], direction = [0, -1], magnitude = 1e-6 }}
    analysis.control = {{ displacement = "y", node = 40, until = -0.03 }}
    path.stop = "ultimate")",
                                          nodes, members));
  CHECK_THAT(1e-6 * frame("ultimate_load"), near(usual_load, 1e-3));
}

/// Every other member runs backwards.
Overrides in_members(int count, std::string_view last_coordinates) {
  std::vector<std::string> nodes;
  std::vector<std::string> members;
  for (int node = 1; node <= count + 1; ++node) {
    nodes.push_back(fmt::format("[{}, {}, {}]", node, 4.0 * (node - 1) / count, last_coordinates));
    members.push_back(fmt::format("[{}, {}]", node + (node % 2), node + 1 - (node % 2)));
  }
  members.pop_back();
  return {fmt::format("geometry.nodes=[{}]", fmt::join(nodes, ",")),
          fmt::format("groups.g.members=[{}]", fmt::join(members, ","))};
}

TEST_CASE("a limit of strain holds for the mean over one depth, however the beam is divided", "[backend]") {
  const int count = GENERATE(2, 40);
  const bool is_in_space = GENERATE(false, true);
  const int middle = (count / 2) + 1;
  const Overrides loaded{
      fmt::format("supports={{ {} = [1], {} = [{}] }}", is_in_space ? "xyz" : "xy", is_in_space ? "yz" : "y",
                  count + 1),
      fmt::format("loads.p={{ nodes = [{}], direction = [0, -1{}], magnitude = 1 }}", middle, is_in_space ? ", 0" : ""),
      fmt::format("analysis.control={{ displacement = 'y', node = {}, until = -1e-4 }}", middle),
      "groups.g.section={ width = 0.8, thickness = 0.8 }",
      "limits.strain=1e-6",
      "path.stop=ultimate",
      "mesh.accuracy=0.002"};
  // The moment is the load under the load, and falls to 0.8 of that within half a depth to either side.
  const double load = 1e-6 * 1.2e8 * (0.8 * 0.8 * 0.8 / 6) / 0.9;
  CHECK_THAT(solve(plain_beam, in_members(count, is_in_space ? "0, 0" : "0") + loaded)("ultimate_load"),
             near(load, 5e-3));
}

TEST_CASE("a group that is shorter than its depth takes the rest of that from its neighbours", "[backend]") {
  const double half = GENERATE(0.05, 0.3, 0.39, 0.6);
  const Overrides divided{
      fmt::format("geometry.nodes=[[1, 0, 0], [2, {}, 0], [3, 2, 0], [4, {}, 0], [5, 4, 0]]", 2 - half, 2 + half),
      "groups.g.members=[[1, 2], [4, 5]]",
      "groups.g.section={ width = 0.8, thickness = 0.8 }",
      "groups.crown={ material = 'm', members = [[2, 3], [3, 4]], section = { width = 0.8, thickness = 0.8 } }",
      "supports={ xy = [1], y = [5] }",
      "loads.p={ nodes = [3], direction = [0, -1], magnitude = 1 }",
      "analysis.control={ displacement = 'y', node = 3, until = -1e-4 }",
      "limits.strain=1e-6",
      "path.stop=ultimate",
      "mesh.accuracy=0.002"};
  const double load = 1e-6 * 1.2e8 * (0.8 * 0.8 * 0.8 / 6) / 0.9;  // as for one group
  CHECK_THAT(solve(plain_beam, divided)("ultimate_load"), near(load, 5e-3));
}

}  // namespace
}  // namespace snapsweep::test
