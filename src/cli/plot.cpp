#include <unistd.h>

#include <algorithm>

#include "snapsweep/errors.hpp"
#include "src/cli/commands.hpp"

namespace snapsweep::cli {

void become_plotter(std::vector<std::string> words) {
  words.insert(words.begin(), "snapsweep-plot");
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  ::execvp(pointers.front(), pointers.data());
  throw MachineError(
      "pictures are drawn by the Python package, whose snapsweep-plot is not on the PATH. Run `pip install .` in "
      "snapsweep's folder, or activate the environment that has it");
}

}  // namespace snapsweep::cli
