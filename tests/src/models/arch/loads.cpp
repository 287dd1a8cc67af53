// Named loads, and the limits that go with them.
#include <fmt/ranges.h>

#include "tests/src/models/arch/studies.hpp"

namespace snapsweep::test {
namespace {

const std::string elastic_beam = beam + "loads.deck = { kind = \"uniform\", magnitude = 2 }\n";
const Overrides stays_elastic{"material.law=elastic"};

TEST_CASE("limits.displacement bounds the point that moves most", "[backend]") {
  const Answers answers =
      solve(elastic_beam, stays_elastic + Overrides{"limits.displacement=0.05", R"(path.mode=["free", "symmetric"])"});
  for (const std::size_t row : {0U, 1U}) {
    CHECK(answers.word("ultimate_cause", row) == "displacement");
    CHECK_THAT(2 * answers("ultimate_load", row), near(0.05 * 384 * 16e6 / 5e8, 1e-3));
  }
}

TEST_CASE("an arch that its constant loads strain past the limit has collapsed, even if the growing ones relieve it",
          "[backend]") {
  // The own weight gives a moment of 1250 w, and so a strain of 1.5625e-4 w.
  const Answers answers =
      solve(elastic_beam,
            stays_elastic + Overrides{"loads.deck.magnitude=-1", "loads.own.kind=uniform", "loads.own.constant=true",
                                      "loads.own.magnitude=[0.6, 0.7]", "limits.strain=1e-4", "path.stop=ultimate"});
  CHECK(answers.word("status", 0) == "ok");
  CHECK(answers.word("status", 1) == "collapsed");
  CHECK_THAT(answers.summary(), mentions("which is past limits.strain"));
}

TEST_CASE("the deflection of named loads is weighted by the net force, even across kinds") {
  // On so flat an arch, a weight along the axis is one along the span.
  const Overrides limited = stays_elastic + Overrides{"limits.deflection=0.01"};
  CHECK_THAT(solve(elastic_beam, limited + Overrides{"loads.off.kind=self_weight", "loads.off.magnitude=-2",
                                                     "loads.off.to=0"})("ultimate_load"),
             near(solve(elastic_beam, limited + Overrides{"loads.deck.from=0"})("ultimate_load"), 1e-3));
}

TEST_CASE("a load that comes to nothing gets a note") {
  CHECK_THAT(notes_of(elastic_beam + R"(loads.wind = { kind = "radial", magnitude = 1, from = -0.5, to = -0.5 })"),
             mentions("loads.wind: comes to nothing"));
  CHECK(notes_of(elastic_beam).empty());
}

TEST_CASE("a limit on the deflection of named loads gets a note on what that is") {
  CHECK_THAT(notes_of(elastic_beam + "limits.deflection = 1"), mentions("weighted mean"));
}

TEST_CASE("check gives the total of each of an arch's loads") {
  CHECK_THAT(Study::parse(elastic_beam, ".").describe(),
             mentions("loads.deck has a total of 200 downwards and 0 to the right"));
}

}  // namespace
}  // namespace snapsweep::test
