#include "tests/src/models/frame/studies.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a strut has Euler's loads, less its constant load", "[backend]") {
  const Answers strut = solve(
      plain_beam,
      pushed_along + Overrides{"analysis.modes=3",
                               "loads.dead={ nodes = [2], direction = [-1, 0], magnitude = 100, constant = true }"});
  CHECK_THAT(strut("buckling_load"), near(euler_load - 100, 1e-4));
  CHECK_THAT(strut("buckling_load_2"), near((4 * euler_load) - 100, 1e-3));
  CHECK_THAT(strut("buckling_load_3"), near((9 * euler_load) - 100, 1e-3));
}

TEST_CASE("a square strut in space has two equal modes, at right angles to each other", "[backend]") {
  const Answers strut =
      solve(plain_beam, in_space + Overrides{"loads.p={ nodes = [2], direction = [-1, 0, 0], magnitude = 1 }",
                                             "analysis.modes=2", "output.fields=true"});
  CHECK_THAT(strut("buckling_load_2"), near(euler_load, 1e-4));
  const Numbers shapes = strut["fields/mode_shape"];
  const std::size_t middle = 3UL * 8;
  const std::size_t second = shapes.size() / 2;
  CHECK_THAT(std::hypot(shapes[middle + 1], shapes[middle + 2]), near(1, 1e-5));
  CHECK_THAT((shapes[middle + 1] * shapes[second + middle + 1]) + (shapes[middle + 2] * shapes[second + middle + 2]),
             within(0, 1e-5));
}

TEST_CASE("a narrow beam tips sideways under a line load", "[backend][long]") {
  // Timoshenko and Gere: q L = 28.3 sqrt(EI GJ) / L^2, with J = 0.3123 of h b^3 at h = 10 b.
  const Answers beam = solve(
      plain_beam, in_space + Overrides{"groups.g.section={ width = 0.02, thickness = 0.2 }", "loads.p.magnitude=1"});
  CHECK_THAT(beam("buckling_load"),
             near(28.3 * std::sqrt(1.2e8 * 1.6e-6 / 12 * (1.2e8 / 2.6) * 0.3123 * 1.6e-6) / 64, 4e-3));
}

TEST_CASE("a bow and a first mode of the same size both grow by Perry's factor", "[backend]") {
  const Overrides pushed = pushed_along + Overrides{fmt::format("loads.p.magnitude={}", 0.5 * euler_load)};
  for (const std::string imperfection : {"groups.g.bow=0.001", "imperfections.first={ mode = 1, amplitude = 0.004 }"}) {
    CHECK_THAT(solve(plain_beam, pushed + Overrides{imperfection})("max_moment"), near(euler_load * 0.004, 1e-3));
  }
}

TEST_CASE("a positive amplitude lets the growing loads do work, and a negative one does not", "[backend]") {
  const Answers strut =
      solve(plain_beam, {"loads.q={ nodes = [2], direction = [-1, 0], magnitude = 100 }", "output.fields=true",
                         "imperfections.first={ mode = 1, amplitude = [0.01, -0.01] }"});
  const Numbers places = strut["fields/member_position"];
  CHECK_THAT(places[(2UL * 8) + 1], near(-0.01, 1e-4));
  CHECK_THAT(places[(places.size() / 2) + (2UL * 8) + 1], near(0.01, 1e-4));
}

TEST_CASE("a perfect strut under more than its buckling load has collapsed", "[backend]") {
  const Answers strut =
      solve(plain_beam, pushed_along + Overrides{fmt::format("loads.p.magnitude={}", 2 * euler_load)});
  CHECK(strut.word("status") == "collapsed");
  CHECK_THAT(strut("stable_share"), near(0.5, 2e-3));
  CHECK(std::isnan(strut("max_stress")));
}

TEST_CASE("a tie has no mode to take as an imperfection") {
  const Answers tie = solve(plain_beam, {"loads.p={ nodes = [2], direction = [1, 0], magnitude = 1 }",
                                         "imperfections.first={ mode = 1, amplitude = [0, 1] }"});
  CHECK(tie.word("status", 0) == "ok");
  CHECK(std::isnan(tie("buckling_load")));
  CHECK(tie.word("status", 1) == "invalid");
  CHECK_THAT(tie.summary(), mentions("no buckling mode 1"));
}

TEST_CASE("a mechanism names its node and direction, but a beam that could only spin is none", "[backend]") {
  CHECK_THAT(solve(plain_beam, {"supports={ xy = [1] }"}).summary(), mentions("node 2 can move freely along y"));
  for (const std::string ends : {"rigid", "pinned"}) {
    const Answers beam =
        solve(plain_beam, in_space + Overrides{"supports={ xyz = [1], yz = [2] }", "groups.g.ends=" + ends});
    CHECK_THAT(beam("max_moment"), near(0.2, 1e-5));
  }
}

}  // namespace
}  // namespace snapsweep::test
