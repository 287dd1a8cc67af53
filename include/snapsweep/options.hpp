#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace snapsweep {

struct StudyOptions {
  std::filesystem::path cases;         ///< a table of cases, if not empty
  std::vector<std::string> overrides;  ///< each KEY=VALUE
  std::string cases_text;              ///< the CSV text of a table of cases, in place of its file
  std::string columns;  ///< KEY,KEY for that table's columns, in place of its header. A minus passes over one
};

struct Progress {
  std::int64_t done = 0;
  std::int64_t total = 0;    ///< 0 while an estimate chooses its own analyses
  std::int64_t resumed = 0;  ///< of those done, by an earlier run
};

struct ComputeOptions {
  std::string backend = "auto";  ///< auto, cpu or cuda
  std::string instruction_set;   ///< empty for the widest
  int threads = 0;               ///< 0 for all cores

  /// Both are called on the caller's thread. An exception from on_progress stops the work cleanly,
  /// and reaches the caller.
  std::function<void(const Progress&)> on_progress = [](const Progress&) {};
  std::function<void(const std::string&)> on_note = [](const std::string&) {};
};

/// What to do if the result file is there already.
enum class Existing : std::uint8_t { refuse, replace, resume };

/// The processes that share a run, such as MPI's ranks. Threads call send and receive at once.
class Cluster {
public:
  Cluster() = default;
  Cluster(const Cluster&) = delete;
  Cluster& operator=(const Cluster&) = delete;
  Cluster(Cluster&&) = delete;
  Cluster& operator=(Cluster&&) = delete;
  virtual ~Cluster() = default;

  virtual int rank() const = 0;
  virtual int size() const = 0;
  /// Among the processes of this machine.
  virtual int local_rank() const = 0;
  virtual void send(int to, const std::string& message) = 0;
  virtual std::string receive(int from) = 0;
};

struct RunOptions {
  std::filesystem::path output;  ///< empty to hold the results in memory
  Existing existing = Existing::refuse;
  std::string only;   ///< such as "3,10-19"; empty for all cases
  std::string shard;  ///< such as "0/4"
  ComputeOptions compute;
  Cluster* cluster = nullptr;  ///< whose other ranks call serve()
};

}  // namespace snapsweep
