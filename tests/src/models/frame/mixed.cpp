#include "tests/src/models/frame/studies.hpp"
#include "tests/src/models/net/studies.hpp"

namespace snapsweep::test {
namespace {

const Overrides as_a_frame{"analysis.modes=0"};

TEST_CASE("the kernels of frames snap two bars through at their known peak", "[backend]") {
  const Answers bars =
      solve(two_members,
            two_bars + as_a_frame + Overrides{"analysis.control={ displacement = 'y', node = 2, until = -2.2 }"});
  CHECK_THAT(100 * bars("ultimate_load"), near(two_bar_peak, 1e-4));
  CHECK_THAT(100 * bars("minimum_load"), near(-two_bar_peak, 1e-3));
}

TEST_CASE("a straight cable sags until it balances its load, with or without a prestress", "[backend]") {
  const Answers cable = solve(two_members, as_a_frame + Overrides{"groups.g.prestress=[0, 500]"});
  for (std::size_t row = 0; const double prestress : {0, 500}) {
    const double length = std::hypot(5, cable("sag", row));
    CHECK_THAT(cable("tension", row), near(((1e6 + prestress) * length / 5) - 1e6, 1e-6));
    CHECK_THAT(-2 * cable("tension", row) * cable("sag", row) / length, near(100, 1e-6));
    ++row;
  }
}

TEST_CASE("bars that yield carry their strength along a level path", "[backend]") {
  const Answers bars =
      solve(two_members, two_bars + Overrides{"materials.m.law=bilinear", "materials.m.yield_stress=1000",
                                              "materials.m.hardening_ratio=0", "loads.p.direction=[0, 1]",
                                              "analysis.control={ displacement = 'y', node = 2, until = 1 }"});
  CHECK_THAT(bars("tension"), near(1000, 1e-5));
  CHECK_THAT(100 * bars("ultimate_load"), near(2000 * 2 / std::hypot(5, 2), 1e-4));
}

TEST_CASE("a net holds its constant loads while the others grow, and its ends take a line load", "[backend]") {
  const Answers bars = solve(
      two_members,
      two_bars +
          Overrides{"loads.dead={ kind = 'line', group = 'g', direction = [0, -1], magnitude = 50, constant = true }",
                    "analysis.control={ displacement = 'y', node = 2, until = -1 }"});
  CHECK_THAT(100 * bars("ultimate_load"), near(two_bar_peak - (50 * std::hypot(5, 1)), 1e-5));
}

TEST_CASE("the generators make a parabola and a cap of a sphere, whose supports carry the loads") {
  const Answers arch = solve_example("22_tied_arch", {"geometry.rise=9000", "groups.rib.section.thickness=406",
                                                      "geometry.scale_x=0.5", "geometry.hangers=crossing"});
  const Numbers places = arch["fields/position"];
  for (std::size_t node = 9; node < places.size() / 2; ++node) {
    CHECK_THAT(places[(2 * node) + 1], near(4 * 9000 * places[2 * node] * (30000 - places[2 * node]) / 9e8, 1e-9));
  }
  const Answers dome = solve(R"(model = "frame"
    geometry = { generator = "dome", span = 16, rise = 4, rings = 3 }
    materials.m.youngs_modulus = 2e8
    groups.all = { material = "m", section = { shape = "tube", thickness = 0.1, wall_thickness = 0.005 } }
    loads.snow = { kind = "snow", magnitude = 1 }
    output.fields = true)");
  CHECK(dome["fields/force"].size() == 90);
  double lift = 0;
  for (std::size_t node = 0; node < 37; ++node) {
    CHECK_THAT((triple_at(dome["fields/position"], node) + Triple{0, 0, 6}).norm(), near(10, 1e-9));
    lift += triple_at(dome["fields/reaction"], node).z;
  }
  CHECK_THAT(lift, near(9 * 64 * std::sin(pi / 9), 1e-8));
}

TEST_CASE("a frame's results depend neither on its batch nor on what else is asked for", "[backend][long]") {
  const Overrides few{"geometry.rise=9000", "groups.rib.section.thickness=[324, 406, 508]"};
  RunOptions alone = run_options();
  alone.only = "2";
  const Answers all = solve_example("22_tied_arch", few);
  const Answers one =
      solve_example("22_tied_arch", few + Overrides{"analysis.modes=0", "output.fields=false", "path.points=0"}, alone);
  CHECK(one("ultimate_load") == all("ultimate_load", 2));
  CHECK(one("max_moment") == all("max_moment", 2));
}

TEST_CASE("bad input to a frame names its cause") {
  CHECK_THAT(refusal(plain_beam, {"groups.g={ material = 'm', members = [[1, 2]], area = 1 }"}),
             mentions("a beam needs one"));
  CHECK_THAT(refusal(plain_beam, {"groups.g.section.shape=tube"}), mentions("wall_thickness: is missing"));
  CHECK_THAT(refusal(plain_beam, {"groups.g.depth_along=[2, 0]"}),
             mentions("runs along the member from node 1 to node 2"));
  CHECK_THAT(refusal(plain_beam, {"supports.rx=[1]"}), mentions("only about z"));
  CHECK_THAT(refusal(plain_beam, {"loads.p.group=roof"}), mentions("one [groups.NAME]: g"));
  CHECK_THAT(refusal(plain_beam, {"springs.s={ nodes = [2], direction = 'y', stiffness = 1 }"}),
             mentions("node 2 is held that way"));
  CHECK_THAT(refusal(plain_beam, {"groups.g.type=['beam', 'bar']"}), mentions("in only some cases"));
  CHECK_THAT(notes_of(plain_beam, {"groups.g.inertia=1"}), mentions("no effect on a beam"));
  CHECK_THAT(notes_of(plain_beam, in_space + Overrides{"groups.g.section={ shape = 'i', thickness = 1, width = 1, "
                                                       "flange_thickness = 0.1, web_thickness = 0.1 }"}),
             mentions("warping"));
}

}  // namespace
}  // namespace snapsweep::test
