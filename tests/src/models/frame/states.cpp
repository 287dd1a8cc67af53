#include "tests/src/models/frame/studies.hpp"

namespace snapsweep::test {
namespace {

Overrides watches_at(const std::string& load) {
  Overrides watches;
  for (const char* measure : {"moment", "shear", "stress", "displacement"}) {
    watches.push_back(fmt::format(R"(watch.{0}={{ of = "max_{0}", load = {1} }})", measure, load));
  }
  return watches;
}

const Overrides bent_to_its_hinge =
    of_steel + Overrides{"geometry.nodes=[[1, 0, 0], [2, 4, 0], [3, 2, 0]]",
                         "groups.g.members=[[1, 3], [3, 2]]",
                         R"(analysis={ method = "linear", control = { displacement = "y", node = 3, until = -0.5 } })",
                         "limits.deflection=0.4",
                         R"(loads.own={ kind = "self_weight", constant = true })",
                         "materials.m.unit_weight=500"};

TEST_CASE("a beam under given loads has its forces at any share of them", "[backend]") {
  const double load = GENERATE(1, 3);
  const Answers answers = solve(plain_beam, watches_at(fmt::format("{}", load)));
  CHECK_THAT(answers("moment"), near(0.2 * load, 1e-4));
  CHECK_THAT(answers("shear"), near(0.2 * load, 1e-4));
  CHECK_THAT(answers("stress"), near(1200 * load, 1e-3));
  CHECK_THAT(answers("displacement"), near(load * 5 * 0.1 * 256 / 384e3, 1e-3));
  CHECK_THAT(answers("max_moment"), near(0.2, 1e-4));
}

// The expected value is that of OpenSees, with 72 elements to a member.
TEST_CASE("the mesh of a frame that has yielded is refined for its moment too") {
  const Answers answers = solve(R"(
model = "frame"
materials.steel = { law = "bilinear", youngs_modulus = 210000, yield_stress = 355, hardening_ratio = 0.002 }
geometry.nodes = [[1, 0, 0], [2, 4250.5, 0], [3, 8501, 0], [4, 0, 3693.5], [5, 4250.5, 3693.5], [6, 8501, 3693.5]]
supports.fixed = [1, 2, 3]
[groups.posts]
material = "steel"
members = [[1, 4], [2, 5], [3, 6]]
section = { shape = "tube", thickness = 174.424, wall_thickness = 8.598 }
bow = 0.002
[groups.floors]
material = "steel"
members = [[4, 5], [5, 6]]
section = { shape = "i", thickness = 165.875, width = 144.543, flange_thickness = 7.093, web_thickness = 4.146 }
[loads]
floors = { kind = "line", group = "floors", direction = [0, -1], magnitude = 27.233 }
wind = { nodes = [4], direction = [1, 0], magnitude = 52261.6 }
)");
  CHECK_THAT(answers("max_moment"), near(66.52e6, 0.005));
}

// The elastica under a load of EI / L^2 turns its tip by 0.46135.
TEST_CASE("the axial force runs along the bent axis") {
  const Answers answers = solve(plain_beam, {"supports={ fixed = [1] }", "output.fields=true",
                                             "loads.p={ nodes = [2], direction = [0, -1], magnitude = 62.5 }"});
  CHECK_THAT(answers("fields/axial_force"), within(0, 0.05));
  CHECK_THAT(answers["fields/axial_force"].back(), near(62.5 * std::sin(0.46135), 2e-3));
}

TEST_CASE("on a path, a state at a load has the constant loads in full") {
  const Answers answers =
      solve(plain_beam, bent_to_its_hinge + watches_at("50") + Overrides{"output.fields={ load = 50 }"});
  CHECK_THAT(answers("weight"), near(20, 1e-12));
  CHECK_THAT(answers("moment"), near(2 * (5 + 5), 1e-4));
  CHECK(answers("fields/load") == 50);
  CHECK(answers.csv("reactions").starts_with("case,node,x,y,reaction_x,reaction_y,reaction_moment,load\n"));
  CHECK(std::ranges::count(answers.csv("reactions"), '\n') == 3);
  CHECK_THAT(answers("fields/reaction", 1), near(20, 1e-6));
}

TEST_CASE("the ultimate state of a frame is that of its ultimate load") {
  const Answers answers =
      solve(plain_beam, bent_to_its_hinge + watches_at("\"ultimate\"") + Overrides{"output.fields=ultimate"});
  CHECK_THAT(answers("moment"), near(50, 0.01));
  CHECK_THAT(answers("fields/load"), near(answers("ultimate_load"), 1e-3));
  CHECK(std::isnan(solve(plain_beam, bent_to_its_hinge + watches_at("300"))("moment")));
}

TEST_CASE("a watch of a truss may be of one group, and is empty once it has snapped") {
  const std::string truss = R"(model = "truss"
geometry.nodes = [[1, 0, 0], [2, 3, 4], [3, 3, 0]]
supports.xy = [1, 3]
materials.m.youngs_modulus = 1e9
groups.strut = { material = "m", area = 2, members = [[1, 2]] }
groups.post = { material = "m", area = 1, members = [[2, 3]] }
loads.p = { nodes = [2], direction = [-1, 0], magnitude = 3 }
watch.all = { of = "max_force", load = 2 }
watch.post = { of = "max_stress", load = 2, group = "post" }
watch.push = { of = "thrust", load = 1 }
watch.far = { of = "max_force", load = 1e9 })";
  const Answers answers = solve(truss);
  CHECK_THAT(answers("all"), near(10, 1e-6));
  CHECK_THAT(answers("post"), near(8, 1e-6));
  CHECK(answers("place.post") == 1);
  CHECK_THAT(answers("push"), near(3, 1e-6));
  CHECK(std::isnan(answers("far")));
  CHECK_THAT(refusal(truss, {"output.fields=ultimate"}), mentions("needs a path"));
  CHECK_THAT(refusal(truss, {R"(watch.all={ of = "max_force", load = 1, group = "beam" })"}),
             mentions("strut or post"));
}

TEST_CASE("the forces on a net's nodes balance its reactions, with a pressure that follows it") {
  const Answers answers = solve_example("10_air_roof", {"output.fields=true"});
  const Numbers applied = answers["fields/applied_force"];
  const Numbers held = answers["fields/reaction"];
  double upwards = 0;
  double left_over = 0;
  for (std::size_t index = 2; index < applied.size(); index += 3) {
    upwards += std::abs(applied[index]);
    left_over += applied[index] + held[index];
  }
  CHECK_THAT(left_over / upwards, within(0, 1e-7));
}

}  // namespace
}  // namespace snapsweep::test
