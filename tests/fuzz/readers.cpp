// A libFuzzer target. Form feeds part its input into a study, a table of cases and the tables that
// the study names, and the keys of --columns. A workbook or a binary DXF runs to the input's end. It reads no file.
#include <algorithm>
#include <cstdint>
#include <string_view>

#include "src/base/words.hpp"
#include "src/driver/batches/problem.hpp"
#include "src/files/text_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace snapsweep;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  const std::size_t binary = std::min({input.find("\fPK"), input.find("\fAutoCAD Binary"), size});
  std::vector<std::string> parts = split(input.substr(0, binary), '\f');
  parts.emplace_back(input.substr(std::min(binary + 1, size)));
  parts.resize(5);
  try {
    const auto text = [&parts](std::size_t index) {
      return text_of_file(Spool(parts[index]), Origin::of("input"), "", 1);
    };
    Sources sources;
    sources.study = {"study", text(0)};
    sources.cases = parts[1].empty() ? std::nullopt : std::optional(NamedText{"cases", text(1)});
    sources.tables = {{"05_curve.csv", text(2)},
                      {"11_nodes.csv", text(2)},
                      {"11_members.csv", text(3)},
                      {"drawing", text(2)},
                      {"axis.dxf", text(2)}};
    sources.columns = parts[4];
    const Problem problem(std::move(sources));
  } catch (const InputError&) {
    return 0;  // a refusal is a right answer
  }
  return 0;
}
