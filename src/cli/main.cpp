#include "src/cli/commands.hpp"

// NOLINTNEXTLINE(bugprone-exception-escape): CLI11 throws before parsing only if an option is declared wrongly
int main(int count, char** words) { return snapsweep::cli::run_command({words + 1, words + count}); }
