// The analyses that a study's estimates have run, in a file beside its result. Estimates ask for the same batches in
// every run, so a resumed run replays them from here, and needs no state of any estimator.
#pragma once

#include <filesystem>
#include <fstream>
#include <span>

#include "src/design/design.hpp"
#include "src/design/selection.hpp"

namespace snapsweep::estimates {

class Journal {
public:
  static std::filesystem::path beside(const std::filesystem::path& result);

  /// One that keeps nothing, for a run that has no file to resume.
  Journal() = default;
  /// Starts an empty one, unless it `resumes`.
  Journal(const std::filesystem::path& path, bool resumes);

  /// Starts the next batch. Fills the rows of `answers` that an earlier run found, and returns which those are.
  std::vector<bool> replay(const CaseTable& cases, std::span<double> answers);

  /// Some rows of that batch.
  void record(Stretch rows, std::span<const double> answers);

private:
  struct Header {
    std::uint64_t check;  ///< of the batch and all of the record, so a torn or foreign one ends the replay
    Stretch rows;
  };

  std::uint64_t check_of(Stretch rows, std::span<const double> answers) const;
  void start_recording();

  std::filesystem::path path_;
  std::ifstream earlier_;
  std::ofstream out_;
  std::uintmax_t valid_bytes_ = 0;
  std::uint64_t batch_ = 0;
};

}  // namespace snapsweep::estimates
