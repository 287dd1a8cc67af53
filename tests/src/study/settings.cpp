#include "src/files/text_file.hpp"
#include "src/models/common/model.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("bad input is refused with its line, its key and what is allowed") {
  const auto [line, message] = GENERATE(table<std::string, std::string>({
      {"path.untill = 2", "study:6: unknown key \"path.untill\". Did you mean path.until?"},
      {"path.until = -1", "study:6: path.until: must be a finite number above 0"},
      {"path.until = nan", "path.until: must be"},
      {"path.until = inf", "path.until: must be"},
      {"path.until = []", "path.until: the list is empty"},
      {"path.until = { from = 2, to = 1, count = 3 }", "path.until: the range is reversed"},
      {"supports.left = \"hinged\"", "must be pinned or fixed"},
      {"mesh.bars = 2001", "at most 2000"},
      {"path.points = 100001", "at most 100000"},
      {"path.mode = \"symmetric\"", "study:5: load.position"},
      {"path.until = { from = 1, to = 2, count = 1e9 }\nmesh.bars = [8, 10]", "limit of 1000000000 cases"},
      {"path.until = " + std::string(40, '['), "limit of 32"},
      {"path.until = 2,5", "study:6: \"path.until = 2,5\" is not valid TOML"},
      {"#" + std::string(std::size_t{16} << 20, ' '), "limit of 16 MiB"},
  }));
  CHECK_THAT(refusal(usual_arch + line), mentions(message));
}

TEST_CASE("an unknown key gets a suggestion only where one is likely") {
  CHECK_THAT(refusal(usual_arch + "limit.displacement = 1"), mentions("Did you mean limits"));
  CHECK_THAT(refusal(usual_arch, {"limits.displacment=1"}), mentions("Did you mean limits.displacement?"));
  CHECK_THAT(refusal(usual_arch, {"limits.stress=1"}),
             mentions("In \"limits\", this model has load_drop") && !mentions("Did you mean"));
}

const std::string unloaded_arch = usual_arch.substr(0, usual_arch.find("load.position")) + "path.stop = 'ultimate'\n";

TEST_CASE("an override may be a whole table, which takes the place of the study's") {
  const std::string study = unloaded_arch + "loads.w = { kind = 'uniform', magnitude = 3, to = 0.1 }";
  CHECK_THAT(solve(study, {R"(loads.w={kind="point", magnitude=1})"})("ultimate_load"),
             near(solve(unloaded_arch)("ultimate_load"), 1e-6));
}

TEST_CASE("a study may have 5000 keys, however they are dotted") {
  const auto study_of = [](int keys) {
    std::string text = unloaded_arch;
    for (int load = 9; load < keys; ++load) {  // the arch has the others
      text += fmt::format("loads.p{}.magnitude = 1\n", load);
    }
    return text;
  };
  CHECK_THAT(4991 * solve(study_of(5000), {"mesh.bars=28"})("ultimate_load"),
             near(solve(unloaded_arch, {"mesh.bars=28"})("ultimate_load"), 1e-6));
  CHECK_THAT(refusal(study_of(5002)), mentions("limit of 5000 keys"));
}

TEST_CASE("the manual names every key") {
  const std::string manual = read_bytes(project_file("docs/study.md"), 1).whole();
  for (const ModelKeys& model : model_keys()) {
    const Schema schema(model.parameters);
    for (const Parameter* parameter : schema.parameters()) {
      CHECK_THAT(manual, mentions("`" + Schema::with_names_of("NAME.NAME.NAME.NAME.NAME", parameter->key) + "`"));
    }
  }
}

}  // namespace
}  // namespace snapsweep::test
