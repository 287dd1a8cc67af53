// What each command does, once its arguments are read.
#pragma once

#include <filesystem>
#include <memory>
#include <optional>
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
  std::string table;
  std::optional<std::int64_t> case_number;
  std::vector<std::string> plot_words;
  bool shows_all = false;
  bool quiet = false;
  bool no_mpi = false;
};

int perform(Arguments arguments);

/// Replaces this process with snapsweep-plot, or throws a MachineError that says how to install that.
[[noreturn]] void become_plotter(std::vector<std::string> words);

/// Runs the command in `words`, which start after the program's name, and returns its exit status.
int run_command(const std::vector<std::string>& words);

/// Starts MPI if a launcher started this process among others, and else returns nothing. A process with a shard is
/// left to work alone under Slurm, and in a build without MPI.
std::unique_ptr<Cluster> join_cluster(bool has_shard);

/// Every rank calls it. `task` is what a rank was asked to do, and `setting` where. A rank that cannot see its study
/// has no setting, and would do whichever it is sent.
bool have_one_task(Cluster& cluster, const std::string& task, const std::string& setting);

}  // namespace snapsweep::cli
