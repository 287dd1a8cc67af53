#include <sstream>

#include "tests/support.hpp"

namespace snapsweep::test {
namespace {

TEST_CASE("a text file is not taken for a result") {
  CHECK_THAT(refusal([] { const Results results(write_file("case,status\n")); }), mentions("is not an HDF5 file"));
}

TEST_CASE("another program's HDF5 file is not taken for a result") {
  CHECK_THAT(refusal([] { const Results results(project_file("tests/data/foreign.h5")); }),
             mentions("not a result of snapsweep"));
}

TEST_CASE("a file of a newer format is refused") {
  CHECK_THAT(refusal([] { const Results results(project_file("tests/data/newer.h5")); }),
             mentions("format_version 999"));
}

TEST_CASE("a file that is cut short is refused") {
  const std::filesystem::path cut = scratch_path();
  std::filesystem::copy_file(project_file("tests/data/format_1/arch.h5"), cut);
  std::filesystem::resize_file(cut, 5000);
  CHECK_THAT(refusal([&] { const Results results(cut); }), mentions("damaged or cut short"));
}

TEST_CASE("a run without an output has the tables of one with a file") {
  const Study study = Study::load(project_file("configs/05_measured_curve.toml"));
  const Results held = run(study, {});
  const Results written = run(study, {.output = scratch_path()});
  for (const char* table : {"cases", "paths"}) {
    std::ostringstream from_memory;
    std::ostringstream from_file;
    held.export_csv(table, from_memory);
    written.export_csv(table, from_file);
    CHECK(from_memory.str() == from_file.str());
  }
  CHECK_THAT(refusal([&] { run(study, {.existing = Existing::resume}); }), mentions("resume needs the output"));
}

TEST_CASE("a result larger than the disk is refused, and leaves no file") {
  const RunOptions options = run_options();
  CHECK_THAT(refusal([&] {
               solve(usual_arch, {"path.points=100000", "arch.radius={from = 1, to = 2, count = 1e9}"}, options);
             }),
             mentions("free"));
  CHECK_FALSE(std::filesystem::exists(options.output));
}

}  // namespace
}  // namespace snapsweep::test
