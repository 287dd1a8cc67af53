// tests/data/README.md says what the files of each format hold.
#include <sstream>

#include "src/files/text_file.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

std::filesystem::path old_file(const std::string& name) { return project_file("tests/data/format_1/" + name); }

RunOptions resuming(const std::string& name) {
  RunOptions options = run_options();
  options.existing = Existing::resume;
  std::filesystem::copy_file(old_file(name + ".h5"), options.output);
  return options;
}

Answers resumed(const std::string& name) { return {run(Study::load(old_file(name + ".h5")), resuming(name))}; }

std::string line_of(const std::string& text, int number) {
  std::istringstream lines(text);
  std::string line;
  for (int count = 0; count <= number; ++count) {
    std::getline(lines, line);
  }
  return line;
}

TEST_CASE("a file of format 1 exports what its release exported") {
  const auto [name, kind] = GENERATE(table<std::string, std::string>(
      {{"arch", "cases"}, {"arch", "paths"}, {"steel", "cases"}, {"truss", "cases"}, {"form", "reliability"}}));
  CHECK(Answers{Results(old_file(name + ".h5"))}.csv(kind) ==
        read_bytes(old_file(name + "_" + kind + ".csv"), 1).whole());
}

TEST_CASE("a file of format 1 has a summary") {
  CHECK_THAT(Results(old_file("steel.h5")).summary(), mentions("1 ok and 1 pending"));
}

TEST_CASE("on resuming, a finished case of format 1 keeps its values and its columns their places") {
  const std::string name = GENERATE("arch", "steel", "truss");
  const Answers answers = resumed(name);
  const std::string before = read_bytes(old_file(name + "_cases.csv"), 1).whole();
  CHECK(answers.complete());
  CHECK(line_of(answers.csv("cases"), 0).starts_with(line_of(before, 0) + ","));
  CHECK(line_of(answers.csv("cases"), 1).starts_with(line_of(before, 1) + ","));
}

TEST_CASE("on resuming, only the cases that were still to run get the newer results") {
  const Answers answers = resumed("arch");
  CHECK(std::isnan(answers("ultimate_load", 0)));
  CHECK_THAT(answers("ultimate_load", 1), near(usual_load, 1.5e-3));
}

TEST_CASE("on resuming, a snapshot with fewer nodes than today's is kept") {
  const Numbers before = Answers{Results(old_file("steel.h5"))}["snapshots/moment"];
  const Numbers after = resumed("steel")["snapshots/moment"];
  REQUIRE(after.size() > before.size());
  CHECK(std::ranges::equal(std::span(before).first(before.size() / 2), std::span(after).first(before.size() / 2)));
}

TEST_CASE("on resuming, a finished estimate of format 1 is kept") {
  CHECK(line_of(resumed("form").csv("reliability"), 1)
            .starts_with(line_of(read_bytes(old_file("form_reliability.csv"), 1).whole(), 1)));
}

TEST_CASE("shards of format 1 merge with each other, and with a newer one") {
  const std::string before = read_bytes(old_file("merged_cases.csv"), 1).whole();
  const Answers old_only{merge({old_file("shard_1.h5"), old_file("shard_0.h5")}, scratch_path())};
  CHECK(line_of(old_only.csv("cases"), 16).starts_with(line_of(before, 16) + ","));
  CHECK(line_of(old_only.csv("reliability"), 1)
            .starts_with(line_of(read_bytes(old_file("merged_reliability.csv"), 1).whole(), 1)));

  RunOptions second = run_options();
  second.shard = "1/2";
  run(Study::load(old_file("shard_0.h5")), second);
  const Answers mixed{merge({old_file("shard_0.h5"), second.output}, scratch_path())};
  CHECK(line_of(mixed.csv("cases"), 1).starts_with(line_of(before, 1) + ","));
  CHECK_THAT(mixed("capacity", 15), near(old_only("capacity", 15), 1e-2));
}

std::filesystem::path second_file(const std::string& name) { return project_file("tests/data/format_2/" + name); }

TEST_CASE("a file of format 2 exports what its release exported") {
  const auto [name, kind] =
      GENERATE(table<std::string, std::string>({{"arch", "cases"}, {"arch", "paths"}, {"target", "target"}}));
  CHECK(Answers{Results(second_file(name + ".h5"))}.csv(kind) ==
        read_bytes(second_file(name + "_" + kind + ".csv"), 1).whole());
}

TEST_CASE("a file of format 2 resumes and merges, and its finished cases keep their values") {
  const std::string whole = read_bytes(second_file("merged_cases.csv"), 1).whole();
  RunOptions options = run_options();
  options.existing = Existing::resume;
  std::filesystem::copy_file(second_file("arch.h5"), options.output);
  const Answers finished{run(Study::load(second_file("arch.h5")), options)};
  CHECK(finished.complete());
  CHECK(line_of(finished.csv("cases"), 1).starts_with(line_of(whole, 1)));
  const Answers merged{merge({second_file("shard_0.h5"), second_file("shard_1.h5")}, scratch_path())};
  CHECK(line_of(merged.csv("cases"), 2).starts_with(line_of(whole, 2)));
}

TEST_CASE("the forces of a drawing that was read wrongly do not go to other members") {
  const Results old(second_file("drawing_0.h5"));
  RunOptions second = run_options();
  second.shard = "1/2";
  run(Study::load(second_file("drawing_0.h5")), second);
  const Answers merged{merge({second_file("drawing_0.h5"), second.output}, scratch_path())};
  CHECK(old.values("fields/force").size() == 2);
  CHECK(merged("max_force") == old.values("results/max_force").front());
  CHECK(merged["fields/to_node"] == Numbers{3, 2, 4});
  CHECK(std::isnan(merged("fields/force", 1)));
  CHECK(merged("fields/force", 4) > 10);
}

TEST_CASE("on resuming, a file learns the statuses that its release lacked") {
  RunOptions options = run_options();
  options.existing = Existing::resume;
  std::filesystem::copy_file(second_file("arch.h5"), options.output);
  CHECK(run(Study::load(second_file("arch.h5")), options).words("results/status").back() == "uncertain");
}

TEST_CASE("a file that this program has open is not resumed") {
  const RunOptions options = resuming("arch");
  const Results open(options.output);
  CHECK_THAT(refusal([&] { solve(usual_arch, {}, options); }), mentions("still has the file open"));
}

TEST_CASE("a file of another study is not resumed") {
  CHECK_THAT(refusal([] { solve(usual_arch, {}, resuming("arch")); }), mentions("holds a different study"));
}

}  // namespace
}  // namespace snapsweep::test
