#include <numeric>

#include "tests/src/models/net/studies.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("nodes and members are read by their headers") {
  const std::string nodes =
      GENERATE("Y,Node,X\n1,2,5\n0,1,0\n0,3,10\n", ",x,y\n1,0,0\n2,5,1\n3,10,0\n", "x y\n0 0\n5 1\n10 0\n",
               "Joint;X (m);Y (m);Note\n;m;m\n1;0;0;left\n2;5;1\n3;10;0\n", "num,east,north\n1,0,0\n2,5,1\n3,10,0\n");
  const std::string members =
      GENERATE("Element,Node1,Node2\n7,1,2\n8,2,3\n", "type,material,to,name,from\nbar,S235,2,a,1\nbar,S235,3,b,2\n");
  CAPTURE(nodes, members);
  const Overrides tables{table_for("geometry.nodes", nodes), table_for("groups.g.members", members),
                         "analysis.method=linear"};
  CHECK_THAT(solve(two_members, two_bars + tables)("tension"), near(-50 * std::sqrt(26.0), 1e-9));
}

TEST_CASE("a column that is not used, or is taken by its place, and a member given twice each get a note") {
  CHECK_THAT(notes_of(two_members, {table_for("geometry.nodes", "x,heat,id,y\n0,9,1,0\n5,9,2,0\n10,9,3,0\n")}),
             mentions(":1: geometry.nodes: the column \"heat\" is not used"));
  CHECK_THAT(notes_of(two_members, {table_for("geometry.nodes", "id,x,up\n1,0,0\n2,5,0\n3,10,0\n")}),
             mentions("\"up\" is taken for y"));
  CHECK_THAT(notes_of(two_members, {"groups.g.members=[[1, 2], [2, 3], [3, 2]]"}),
             mentions("from node 3 to node 2 is given twice"));
}

/// The two members in line, with a load along them.
const Overrides in_line{"groups.g.type=bar", "supports.y=[2]", "loads.p.direction=[1, 0]",
                        "watch.sag={displacement = 'x', node = 2}"};

TEST_CASE("a member's own area takes the place of its group's, and a factor scales both", "[backend]") {
  const Answers answers =
      solve(two_members,
            in_line + Overrides{table_for("groups.g.members", "i,j,area\n1,2,3\n2,3,\n"), "groups.g.area_factor=2"});
  CHECK_THAT(answers("tension"), near(75, 1e-6));
  CHECK_THAT(answers("volume"), near(40, 1e-12));
}

TEST_CASE("a prestress, a rest length and a free strain each give the force of their strain", "[backend]") {
  const Overrides unloaded = in_line + Overrides{"loads.p.magnitude=0"};
  CHECK_THAT(solve(two_members, unloaded + Overrides{table_for("groups.g.members", "i,j,prestress\n1,2,30\n2,3,30\n"),
                                                     "groups.g.prestress_factor=2"})("tension"),
             near(60, 1e-9));
  CHECK_THAT(solve(two_members, unloaded + Overrides{table_for("groups.g.members",
                                                               "i,j,rest_length\n1,2,4.99\n2,3,5\n")})("tension"),
             near(1e6 * 0.01 / 9.99, 1e-7));
  CHECK_THAT(
      solve(two_members, unloaded + Overrides{"groups.g.prestress=2000", "groups.g.free_strain=0.001"})("tension"),
      near(1e6 * ((1.002 / 1.001) - 1), 1e-9));
}

TEST_CASE("a table of members that says too much or too little is refused by its line") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"i,j,prestress,rest_length\n1,2,1,\n2,3,1,5\n", ":3: groups.g.members: a member may have only one of"},
      {"i,j,area\n1,2,0\n2,3,1\n", ":2: groups.g.members: an area and a rest_length must be above 0"},
      {"i,j,j\n1,2,2\n2,3,3\n", ":1: groups.g.members: the table has the column \"j\" twice"},
      {"i,j\n1,2\n2,2\n", ":3: groups.g.members: the member from node 2 to node 2 has no length"},
  }));
  CHECK_THAT(refusal(two_members, {table_for("groups.g.members", text)}), mentions(message));
}

TEST_CASE("the Euler ratio is that of the largest compression up to the critical point", "[backend]") {
  const Overrides slender = two_bars + Overrides{"groups.g.inertia=0.01"};
  const double euler_load = pi * pi * 1e4 / 26;
  CHECK_THAT(solve(two_members, slender + Overrides{"analysis.method=linear"})("euler_ratio"),
             near(50 * std::sqrt(26.0) / euler_load, 1e-9));
  const Answers path = solve(two_members, slender + Overrides{"analysis.control.displacement=y",
                                                              "analysis.control.node=2", "analysis.control.until=-2"});
  CHECK_THAT(path("euler_ratio"), near(1e6 * (1 - std::cbrt(25 / 26.0)) / euler_load, 2e-3));
  CHECK_THAT(path.summary(), mentions("a bar buckles between its nodes"));
}

const std::string four_faces = "f 1 2 5 4\nf 2 3 6 5\nf 4 5 8 7\nf 9 8 5 6\n";

/// A flat square of 4 by 4.
std::string roof_faces() {
  std::string text;
  for (int node = 0; node < 9; ++node) {
    text += fmt::format("v {} {} 0\n", 2 * (node % 3), 2 * (node / 3));
  }
  return text + "g roof\n" + four_faces;
}

/// With a dimension line beside it.
std::string drawn_roof() {
  return R"(model = "cable_net"
supports.xyz = "edge"
materials.m.youngs_modulus = 1e6
groups.g = { material = "m", area = 1, prestress = 100, layer = "Roof" }
loads.p = { kind = "snow", magnitude = 1 }
output.fields = true
)" + table_for("geometry.file", roof_faces() + "g sizes\nv 0 -1 0\nv 4 -1 0\nl 10 11\n");
}

double total_reaction(const Answers& answers) {
  const Numbers reactions = answers["fields/reaction"];
  return std::accumulate(reactions.begin(), reactions.end(), 0.0);
}

TEST_CASE("a load acts on the faces whose centres are within its box, or on the nodes in it") {
  CHECK_THAT(total_reaction(solve(drawn_roof())), near(16, 1e-7));
  CHECK_THAT(total_reaction(solve(drawn_roof(), {"loads.p.within={x = [0, 1.1], y = [0, 2.9]}"})), near(4, 1e-7));
  // Two boxes that meet at a face's centre share its load.
  CHECK_THAT(total_reaction(solve(drawn_roof(), {"loads.p.within={x = [0, 1], y = [0, 2.9]}"})), near(2, 1e-7));
  const Overrides on_edge{"loads.p.kind=nodal", "loads.p.direction=[0, 0, -1]", "loads.p.nodes=edge"};
  CHECK_THAT(total_reaction(solve(drawn_roof(), on_edge)), near(8, 1e-7));
  CHECK_THAT(total_reaction(solve(drawn_roof(), on_edge + Overrides{"loads.p.within={x = [2, 4]}"})), near(5, 1e-7));
  CHECK_THAT(total_reaction(solve(drawn_roof(), on_edge + Overrides{"loads.p.nodes={y = [-5, 0]}"})), near(3, 1e-7));
}

TEST_CASE("an empty selection and an unknown layer are each named") {
  CHECK_THAT(notes_of(drawn_roof(), {}), mentions("no group has the layer \"sizes\""));
  CHECK_THAT(refusal(drawn_roof(), {"supports.xyz={z = [1, 2]}"}), mentions("supports.xyz: no node lies in this box"));
  CHECK_THAT(refusal(drawn_roof(), {"loads.p.within={x = [5, 6]}"}),
             mentions("loads.p.within: no face has its centre"));
  CHECK_THAT(refusal(drawn_roof(), {"groups.g.layer=rof"}), mentions("It must be \"roof\" or \"sizes\""));
}

TEST_CASE("a face that is drawn twice carries its snow once") {
  const Overrides twice{table_for("geometry.file", roof_faces() + "f 4 5 2 1\nf 1 2 3\n")};
  CHECK_THAT(total_reaction(solve(drawn_roof(), twice)), near(16, 1e-7));
  CHECK_THAT(notes_of(drawn_roof(), twice),
             mentions("1 face that would be there twice is left out") && mentions("1 face without area is left out"));
}

TEST_CASE("a drawing with y up is turned, and Blender's gets a note until the study says which is up") {
  std::string text = "# Blender 4.1\n";
  for (int node = 0; node < 9; ++node) {
    text += fmt::format("v {} 0 {}\n", 2 * (node % 3), -2 * (node / 3));
  }
  const Overrides file{table_for("geometry.file", text + "o roof\n" + four_faces)};
  CHECK_THAT(notes_of(drawn_roof(), file), mentions("Give geometry.up = \"y\""));
  CHECK(notes_of(drawn_roof(), file + Overrides{"geometry.up=y"}).empty());
  const Overrides corner{"geometry.up=y", "loads.p.within={x = [0, 1.1], y = [0, 2.9]}"};
  CHECK_THAT(total_reaction(solve(drawn_roof(), file + corner)), near(4, 1e-7));
}

TEST_CASE("two cables at survey coordinates stay apart, whatever else is drawn at the origin") {
  const std::string file = table_for("geometry.file",
                                     "v 500000 5400000 0\nv 500005 5400000 0\nv 500010 5400000 0\n"
                                     "v 500000 5400000.5 0\nv 500005 5400000.5 0\nv 500010 5400000.5 0\n"
                                     "v 0 0 0\nv 1 0 0\nv 7 7 7\ng cables\nl 1 2 3\nl 4 5 6\ng frame\nl 7 8\n");
  const Answers answers = solve(R"(model = "cable_net"
supports.xyz = [1, 3, 4, 6]
materials.m.youngs_modulus = 1e6
groups.g = { material = "m", area = 1, prestress = 100, layer = "cables" }
loads.p = { nodes = [2], direction = [1, 0, 0], magnitude = 50 }
watch.tension = { force = [1, 2] }
)",
                                {file});
  CHECK_THAT(answers("tension"), near(125, 1e-6));
}

TEST_CASE("nodes without a header or ids count from 1") {
  const std::string nodes = GENERATE("0,0\n5,1\n10,0\n", "0 0\n5 1\n10 0\n");
  const Overrides table{table_for("geometry.nodes", nodes), "analysis.method=linear"};
  CHECK_THAT(solve(two_members, two_bars + table)("tension"), near(-50 * std::sqrt(26.0), 1e-9));
  CHECK_THAT(notes_of(two_members, {table_for("geometry.nodes", "0,0,0\n0,5,0\n0,10,0\n"), "supports.xyz=[1, 3]",
                                    "loads.p.direction=[0, 0, -1]"}),
             mentions("the first column cannot be ids, since 0 on line 2 is there twice"));
}

TEST_CASE("the nodes and the members of each case are exported") {
  const Answers answers =
      solve(two_members, in_line + Overrides{"output.fields=true", "groups.g.type=cable", "analysis.method=linear",
                                             "loads.p.magnitude=[100, -200]"});
  CHECK_THAT(answers.csv("nodes"),
             mentions("case,node,x,y,displacement_x,displacement_y,reaction_x,reaction_y,load\n0,1,0,0,0,0,") &&
                 mentions("\n1,3,10,0,0,0,"));
  CHECK_THAT(answers.csv("members"), mentions("case,member,from_node,to_node,force,strain,state,load\n0,0,1,2,") &&
                                         mentions(",slack,1\n1,0,1,2,0,"));
  CHECK_THAT(refusal([] { solve(two_members).csv("nodes"); }), mentions("output.fields = true"));
}

}  // namespace
}  // namespace snapsweep::test
