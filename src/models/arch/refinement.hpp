// mesh.accuracy: an arch is analysed on finer and finer meshes, until its loads stop changing.
#pragma once

#include "src/models/arch/results.hpp"

namespace snapsweep::arch {

/// The search of one case.
class Refinement {
public:
  /// The factor on the bars and steps of the next analysis.
  int level() const { return level_; }

  /// Takes the analysis at level(), and returns whether it is the last.
  bool conclude(const Answer& answer);

  /// Of the last analysis. It has no value without mesh.accuracy, or if two meshes found different events.
  double error() const { return std::isfinite(error_) ? error_ : not_given; }
  bool falls_short() const { return error_ > accuracy_; }

private:
  int level_ = 1;
  double accuracy_ = not_given;
  double error_ = infinity;
  double last_change_ = 0;
  std::optional<std::array<double, 2>> last_loads_;
};

}  // namespace snapsweep::arch
