#include "tests/src/models/frame/studies.hpp"

namespace snapsweep::test {
namespace {

/// Its load_unit is its inertia.
const std::string rolled_rib = R"(model = "arch"
units.length = "m"
arch = { radius = 10, opening_angle = 90 }
material = { law = "elastic", youngs_modulus = 100 }
path.stop = "critical"
section.name = "IPE 300"
)";

TEST_CASE("a section by name has its published area and inertia, in any usual spelling") {
  const auto [name, area, inertia] =
      GENERATE(table<std::string, double, double>({{"ipe300", 53.81, 8356},
                                                   {"HE 200 B", 78.08, 5696},
                                                   {"HE-A 400", 159.0, 45070},
                                                   {"W14\u00d790", 26.5 * 6.4516, 999 * 41.623},
                                                   {"CHS 219,1 x 8", 53.1, 2960},
                                                   {"SHS 100x100x5", 18.7, 279},
                                                   {"RHS 200x100x8", 44.8, 2234}}));
  const Answers answers = solve(rolled_rib, {"section.name=" + name});
  CHECK_THAT(answers("area"), near(area * 1e-4, 5e-3));
  CHECK_THAT(answers("load_unit"), near(inertia * 1e-8, 5e-3));
}

TEST_CASE("a rolled beam in space has its published torsion constant and plastic moment") {
  const Overrides rolled =
      in_space + of_steel + Overrides{"units.length=m", "groups.g.section.name=IPE 300", "analysis.method=linear"};
  const Answers answers = solve(plain_beam, rolled + Overrides{"loads.p.magnitude=100"});
  CHECK_THAT(answers("stable_share") * 100 * 2, near(628.4e-6 * 2e5, 0.01));
  // Under a uniform load at its axis, a beam on forks tips at 28.3 times the root of EI GJ, over the span cubed.
  CHECK_THAT(solve(plain_beam, rolled + Overrides{"analysis.method=nonlinear"})("buckling_load") * 0.1,
             near(28.3 * 1.2e8 * std::sqrt(603.8e-8 * 20.12e-8 / 2.6) / 64, 0.01));
}

TEST_CASE("a star stands for a whole series, which keeps its names in the file") {
  const Answers answers = solve(rolled_rib, {"section.name=IPE *"});
  CHECK(answers.case_count() == 18);
  CHECK(answers.word("cases/section.name", 17) == "IPE 600");
  CHECK(answers("cases/section.thickness", 17) == 0.6);
}

TEST_CASE("a catalogue of the user's own is in the study's units") {
  const std::string own = table_for(
      "section.catalogue", "Our sections\nname;shape;width;thickness\nGL 1;rectangle;0,2;0,6\nGL 2;circle;;0,5\n");
  const Answers answers = solve(rolled_rib, {own, "section.name=GL *"});
  CHECK_THAT(answers("area", 0), near(0.12, 1e-12));
  CHECK_THAT(answers("area", 1), near(pi / 16, 1e-12));
  CHECK_THAT(refusal(rolled_rib,
                     {table_for("section.catalogue", "name,shape,thickness\nGL,rectangle,1\n"), "section.name=GL"}),
             mentions("section.width must be"));
}

TEST_CASE("a section that cannot be looked up is refused with the nearest right one") {
  CHECK_THAT(refusal(rolled_rib, {"section.name=IPE 310"}), mentions("Did you mean IPE 300?"));
  CHECK_THAT(refusal(rolled_rib, {"section.name=IEP 330"}), mentions("Did you mean IPE 330?"));
  CHECK_THAT(refusal(rolled_rib, {"section.name=W14x91"}), mentions("Did you mean W14x90?"));
  CHECK_THAT(refusal(rolled_rib, {"section.name=RHS 200x100"}), mentions("needs its sizes"));
  CHECK_THAT(refusal(rolled_rib, {"section.width=1"}), mentions("section.name gives this already"));
  CHECK_THAT(refusal(usual_arch, {"section.name=IPE 300"}), mentions("units.length"));
}

TEST_CASE("a section that buckles locally before it yields gets a note") {
  const Overrides steel{"material={ youngs_modulus = 2.1e8, yield_stress = 3.55e5, hardening_exponent = 0.1 }"};
  CHECK_THAT(solve(rolled_rib, steel + Overrides{"section.name=IPE 600"}).summary(), mentions("web is so slender"));
  CHECK_THAT(solve(rolled_rib, steel + Overrides{"section.name=HEB 300"}).summary(), !mentions("slender"));
}

}  // namespace
}  // namespace snapsweep::test
