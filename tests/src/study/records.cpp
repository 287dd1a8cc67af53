#include "src/driver/batches/problem.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

const std::string tested_arch = R"(model = "arch"
arch = { span = 4000, rise = 270 }
section = { width = 200, thickness = 80 }
material.law = "table"
)";

Study study_of_curve(const std::string& text, const Overrides& more = {}) {
  return Study::parse(tested_arch, ".",
                      {.overrides = Overrides{fmt::format("material.curve='{}'", write_file(text).string())} + more});
}

void check_two_points(const std::string& text, const Overrides& more = {}) {
  CAPTURE(text);
  const Study study = study_of_curve(text, more);
  const std::vector<RecordRow>& rows = study.problem().settings().find("material.curve")->record->rows;
  REQUIRE(rows.size() == 2);
  CHECK_THAT(rows[0].strain, near(0.005, 1e-12));
  CHECK_THAT(rows[1].stress, near(1250.5, 1e-12));
}

TEST_CASE("a record reads the same however a laboratory saved it") {
  check_two_points(GENERATE(
      "0.005,1000\n0.02,1250.5\n", "Stress (MPa),Strain\n1000,0.005\n1250.5,0.02\n",
      "Specimen;B 14\nArea;50,00\nTime;Tensile stress;Tensile strain\ns;MPa;%\n0;1000;0,5\n1;1.250,5;2\nEnd of test\n",
      "Yield stress,Strain at break\n1000,0.3\nTime,Strain (%),Stress\n12:00:01,0.5,1000\n12:00:02,2,\"1,250.5\"\n",
      "  Tensile stress [MPa]   Tensile strain [%]\n  1000   0.5\n  1250.5   2\n",
      "Tensile stress Tensile strain (%)\n1000 0.5\n1250.5 2\n", "# strain_pct stress\n0.5 1000\n2 1250.5\n",
      "Strain (µm/m)\tStress\n5000\t1 000\n20000\t1 250,5\n", "Dehnung in %;Spannung in MPa\n0,5;1000\n2;1250,5\n",
      "index,Strain rate,strain,stress\n0,1,0.005,1000\n1,1,0.02,1250.5\n"));
}

TEST_CASE("given columns and scales make a strain and a stress of an extension and a force") {
  const std::string text = "Time,Load,Extension\n(s),(kN),(mm)\n0,50,0.25\n1,62.525,1\n";
  check_two_points(text, {"material.curve_scale=[0.02, 20]"});
  check_two_points(text, {"material.curve_scale=[0.02, 20]", "material.curve_columns=[3, 'load']"});
}

TEST_CASE("a given scale replaces that of per cent") {
  check_two_points("strain (%),stress\n0.25,1000\n1,1250.5\n", {"material.curve_scale=[0.02, 1]"});
}

TEST_CASE("a record that can be read two ways, or not at all, is refused with the cause") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"Extension,Force\n0.1,30\n0.5,35\n",
       ":1: material.curve: the column \"Extension\" is not a strain. Give material.curve_scale"},
      {"strain,F (kN)\n0.002,30\n0.5,35\n", "is not a stress"},
      {"True strain,Nominal strain,stress\n0.002,0.002,400\n0.02,0.021,450\n", "Give material.curve_columns"},
      {"0,0.002,400\n1,0.02,450\n", "Give material.curve_columns"},
      {"0.2,400\n2,450\n", "material.curve_scale = [0.01, 1]"},
      {"strain,stress\nabout 0.002,400\n0.02,450\n0.1,500\n", ":2: material.curve: cell 1 must be a finite number"},
      {"strain,stress\n0.002,400\n0.02,450\nabout 0.1,500\n", ":4: material.curve: cell 1 must be a finite number"},
      {"strain,stress\n0.002,400\nlost,lost\n0.02,450\n0.1,500\n", ":3: material.curve: this line of text"},
      {"strain,stress\n0.002,400\n0.02,\n0.1,500\n", ":3: material.curve: the row lacks"},
      {"strain,stress\n0.002,400\n0.02,450\n0.1,440\n", ":4: material.curve: the stress falls here"},
      {"Plastic strain,Stress\n0,400\n0.1,500\n", "needs material.youngs_modulus"},
  }));
  const std::string& copy = text;
  CHECK_THAT(refusal([&copy] { study_of_curve(copy); }), mentions(message));
}

TEST_CASE("a column that is not there is refused with those that are") {
  CHECK_THAT(refusal([] { study_of_curve("e,s\n0.002,400\n0.1,500\n", {"material.curve_columns=['strain', 2]"}); }),
             mentions("names none of the columns, which are \"e\" and \"s\""));
}

TEST_CASE("plastic strains and each of several moduli give the arch of the total strains", "[backend]") {
  const std::string plastic =
      fmt::format("material.curve='{}'", write_file("Stress,Plastic strain\n400,0\n500,0.05\n").string());
  const Answers answers = solve(tested_arch, {plastic, "material.youngs_modulus=[2e5, 1e5]", "path.stop=ultimate"});
  CHECK_THAT(
      answers("ultimate_load", 1),
      near(solve(tested_arch, {"material.curve=[[0.004, 400], [0.055, 500]]", "path.stop=ultimate"})("ultimate_load"),
           1e-3));
}

TEST_CASE("a tested steel that hardens up to a level top gives a path that is trusted to its end") {
  const Answers answers = solve_example("17_material_from_a_test");
  CHECK_THAT(answers("trusted_deflection"), near(2 * answers("height"), 1e-9));
}

TEST_CASE("a yield strain that no solid has gets a note about units") {
  CHECK_THAT(study_of_curve("0.09,180\n2,300\n").notes().at(0), mentions("Are the units right?"));
  const Overrides in_gigapascals{"material.youngs_modulus=2100", "material.yield_stress=355"};
  CHECK_THAT(Study::parse(usual_arch, ".", {.overrides = in_gigapascals}).notes().at(0),
             mentions("yield strain of 16.9%"));
  CHECK(study_of_curve("0.002,400\n0.1,500\n").notes().empty());
}

}  // namespace
}  // namespace snapsweep::test
