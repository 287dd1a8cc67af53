// Threads that take blocks of cases as they become free.
#pragma once

#include <atomic>
#include <functional>
#include <vector>

#include "snapsweep/options.hpp"
#include "src/driver/batches/problem.hpp"

namespace snapsweep {

/// An engine of this process, or another process.
struct Analyst {
  std::function<Block(const CaseTable&, Block spent)> analyse;
  Appetite appetite;
};

std::vector<Analyst> analysts_of(const Problem& problem, const Backend& backend);

struct Job {
  static Job over(const CaseTable& table);

  std::int64_t rows = 0;
  /// Called from any thread.
  std::function<CaseTable(Stretch)> cases;
  /// Called from one thread at a time, like `next_open`.
  std::function<void(Stretch, const Block&)> deliver;
  /// The first rows of a stretch that are still to do. Without it, all are.
  std::function<Stretch(Stretch)> next_open;
};

class Workers {
public:
  /// `heartbeat` runs on the caller's thread a few times a second. If it throws, the blocks in
  /// hand are finished and delivered first.
  Workers(const Problem& problem, std::vector<Analyst> analysts, std::function<void(std::int64_t analysed)> heartbeat);

  void run(const Job& job);
  std::int64_t analysed() const { return analysed_; }

  /// All the results of `cases` as one block.
  Block analyse(const CaseTable& cases);

private:
  class Shift;

  const Problem& problem_;
  std::vector<Analyst> analysts_;
  std::vector<std::size_t> block_sizes_;
  std::function<void(std::int64_t)> heartbeat_;
  std::atomic<std::int64_t> analysed_ = 0;
};

/// Sends the study to every other rank, and adds each to the lists.
void recruit(Cluster& cluster, const Problem& problem, std::vector<Analyst>& analysts,
             std::vector<std::string>& processors);

}  // namespace snapsweep
