#include "tests/src/models/arch/studies.hpp"

namespace snapsweep::test {
namespace {

const Overrides timber{"material={law='timber', youngs_modulus=1e6, compressive_strength=100, tensile_strength=80}"};

/// The load at mid-span under which the beam's faces reach a stress of 100.
constexpr double elastic_load = 4 * (100 * 3 * 16 / 6.0) / 100;

TEST_CASE("a timber beam breaks at the moment of Neely's closed form", "[backend]") {
  const Answers answers =
      solve(beam, timber + Overrides{"material.tensile_strength=[80, 130, 200]", "path.stop=ultimate"});
  const auto share_at = [](double ratio) { return ((3 * ratio) - 1) / (ratio + 1); };
  CHECK_THAT(answers("ultimate_load", 0), near(0.8 * elastic_load, 1e-3));
  CHECK_THAT(answers("ultimate_load", 1), near(share_at(1.3) * elastic_load, 3e-3));
  CHECK_THAT(answers("ultimate_load", 2), near(share_at(2) * elastic_load, 3e-3));
  CHECK_THAT(answers("first_yield_load", 2), near(elastic_load, 2e-3));
  CHECK(answers.word("ultimate_cause", 2) == "strain");
}

TEST_CASE("crushed timber springs back along its elastic slope") {
  const Overrides tough = timber + Overrides{"material.tensile_strength=1000", "path.until=0.5"};
  const double load = solve(beam, tough)("final_load");
  CHECK_THAT(solve(beam, tough + Overrides{R"(path.then=["unload"])"})("final_deflection"),
             near(0.1 - (1e6 / (48 * 16e6) * load), 0.01));
}

TEST_CASE("a path is not trusted past the break") {
  const Answers answers = solve(beam, timber);
  CHECK(answers("trusted_deflection") == answers("ultimate_deflection"));
}

TEST_CASE("timber that its constant loads break is collapsed") {
  const Overrides own{"loads.own.constant=true", "loads.own.magnitude=[25, 26.5]", "path.stop=ultimate"};
  const Answers answers = solve(beam, timber + own);
  CHECK_THAT(answers("ultimate_load", 0), within((0.8 * elastic_load) - 25, 0.03));
  CHECK(answers.word("status", 1) == "collapsed");
  CHECK_THAT(answers.summary(), mentions("1     collapsed"));
}

TEST_CASE("timber without its strengths, or with them in other units, is refused") {
  CHECK_THAT(refusal(beam, {"material={law='timber', youngs_modulus=1e6, compressive_strength=100}"}),
             mentions("material.tensile_strength"));
  CHECK_THAT(refusal(beam, timber + Overrides{"material.youngs_modulus=11"}),
             mentions("material.compressive_strength: must be below Young's modulus"));
}

}  // namespace
}  // namespace snapsweep::test
