#include "tests/src/models/arch/studies.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a beam of each section has the stiffness and first yield of its closed form", "[backend][long]") {
  const auto [section, inertia, plastic_modulus] = GENERATE(table<Overrides, double, double>({
      {{"section.fibres=22"}, 16, 12},
      {{"section.fibres=9"}, 16, 12},
      {{"section.fibres=61"}, 16, 12},
      {{"section.shape=circle"}, 4 * pi, 64 / 6.0},
      {{"section.shape=tube", "section.wall_thickness=0.5"}, pi * (256 - 81) / 64, 37 / 6.0},
      {{"section.shape=box", "section.wall_thickness=0.5"}, 16 - (2 * 27 / 12.0), 7.5},
      {{"section.shape=i", "section.flange_thickness=0.5", "section.web_thickness=0.3"}, 16 - (2.7 * 27 / 12), 5.925},
  }));
  const Answers answers = solve(beam, section);
  CHECK_THAT(answers("first_yield_load"), near(4 * 100 * inertia / 2 / 100, 3e-3));
  CHECK_THAT(answers("first_yield_load") / answers("first_yield_deflection"), near(48 * inertia, 5e-3));
  CHECK_THAT(answers("capacity"), near(4 * plastic_modulus, 2e-2));
}

TEST_CASE("a beam collapses at its plastic moment", "[backend]") {
  CHECK_THAT(solve(beam)("capacity"), near(4 * 100 * 12 / 100.0, 5e-3));
}

TEST_CASE("a measured curve without hardening gives the plastic moment too", "[backend]") {
  CHECK_THAT(solve(beam, {"material.law=table", "material.curve=[[1e-4, 100], [1, 100]]"})("capacity"), near(48, 5e-3));
}

TEST_CASE("residual stress lowers the first yield by its share", "[backend]") {
  CHECK_THAT(solve(beam, {"section.residual_stress=0.3"})("first_yield_load"), near(0.7 * 32, 5e-3));
}

TEST_CASE("a beam under uniform load has the first yield and stiffness of its closed form", "[backend]") {
  const Answers uniform = solve(beam, {"load.kind=uniform"});
  CHECK_THAT(uniform("first_yield_load"), near(64, 3e-3));
  CHECK_THAT(uniform("first_yield_load") / uniform("first_yield_deflection"), near(384 * 16 / 5.0, 5e-3));
}

TEST_CASE("a tapered beam has the stiffness of its closed form", "[backend]") {
  // The integral of s^2 / (2 - s)^3 from 0 to 1 is ln 2 - 1/2, against 1/3 without the taper.
  CHECK_THAT(solve(beam, {"section.taper=2"}).load_at(0.01), near(0.01 * 48 * 16 / (3 * (std::log(2.0) - 0.5)), 5e-3));
}

TEST_CASE("under a load off the centre, the crown deflects as the closed form says", "[backend]") {
  // Off the centre, the crown deflects by b (3 l^2 - 4 b^2) / 48 and the load by a^2 b^2 / 3 l.
  const Answers off_centre = solve(beam, {"load.position=0.2"});
  CHECK_THAT(off_centre("paths/crown_deflection", 1) / off_centre("paths/deflection", 1),
             near(0.3 * (3 - 0.36) / 48 / (0.49 * 0.09 / 3), 5e-3));
}

TEST_CASE("an impossible case is invalid, and costs the others nothing", "[backend]") {
  const Answers answers = solve(beam, {"section.shape=box", "section.wall_thickness=[1.6, 0.5]"});
  CHECK(answers.word("status", 0) == "invalid");
  CHECK(std::isnan(answers("capacity", 0)));
  CHECK(answers.word("status", 1) == "ok");
  CHECK_FALSE(answers.complete());
}

}  // namespace
}  // namespace snapsweep::test
