// A libFuzzer target. Form feeds part its input into a study, a table of cases and the tables that
// the study names. It reads no file.
#include <cstdint>
#include <string_view>

#include "src/driver/problem.hpp"
#include "src/study/text_file.hpp"
#include "src/study/words.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snapsweep;
  std::vector<std::string> parts = split({reinterpret_cast<const char*>(data), size}, '\f');
  parts.resize(4);
  try {
    for (std::string& part : parts) {
      part = decode_text(part, Origin::of("input"));
    }
    Sources sources;
    sources.study = {"study", parts[0]};
    sources.cases = parts[1].empty() ? std::nullopt : std::optional(NamedText{"cases", parts[1]});
    sources.tables = {{"05_curve.csv", parts[2]}, {"11_nodes.csv", parts[2]}, {"11_members.csv", parts[3]}};
    const Problem problem(std::move(sources));
  } catch (const InputError&) {
    return 0;  // a refusal is a right answer
  }
  return 0;
}
