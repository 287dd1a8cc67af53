// What each command does, once its arguments are read.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "snapsweep/options.hpp"

namespace snapsweep::cli {

inline constexpr int exit_done = 0;
inline constexpr int exit_machine_failed = 1;
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_unfinished = 3;

struct Arguments {
  std::string command;
  std::vector<std::filesystem::path> files;
  StudyOptions study;
  RunOptions run;
  std::string table = "cases";
  std::vector<std::string> plot_words;
  bool shows_all = false;
  bool quiet = false;
  bool no_mpi = false;
};

int perform(Arguments arguments);

}  // namespace snapsweep::cli
