// An arch is analysed on finer and finer meshes until its loads stop changing: to mesh.accuracy, or unasked where its
// ultimate load is sensitive.
#pragma once

#include "src/models/arch/results.hpp"
#include "src/models/model.hpp"

namespace snapsweep::arch {

/// The search of one case.
class Refinement {
public:
  struct Ruling {
    std::optional<Verdict> verdict;  ///< nothing if another analysis is to follow
    bool keeps_answer = true;        ///< in place of the one before
  };

  /// The factor on the bars and steps of the next analysis.
  int level() const { return level_; }

  /// Takes the analysis at level().
  Ruling judge(const Answer& answer);

  /// Of the last analysis. It has no value after only one, or if two found different events.
  double error() const { return std::isfinite(error_) ? error_ : not_given; }

private:
  Ruling seek_accuracy(const Answer& answer, double accuracy);
  Ruling check_strength(const Answer& answer);

  int level_ = 1;
  double error_ = infinity;
  double last_change_ = 0;
  std::optional<std::array<double, 2>> last_loads_;  ///< critical and ultimate
};

}  // namespace snapsweep::arch
