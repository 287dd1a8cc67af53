#include "src/cli/commands.hpp"

int main(int count, char** words) { return snapsweep::cli::run_command({words + 1, words + count}); }
