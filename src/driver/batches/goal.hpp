// What an [optimise] table asks for.
#pragma once

#include "src/study/settings.hpp"

namespace snapsweep {

struct Objective {
  Formula formula;
  double sense;  ///< -1 if it is to be most
};

/// It is met where `low` is at most `high`.
struct Requirement {
  std::string text;
  Formula low;
  Formula high;
};

struct Goal {
  explicit Goal(const Settings& settings);

  /// All that its formulas name.
  std::vector<std::string> names() const;

  std::vector<Objective> objectives;
  std::vector<Requirement> requirements;
};

}  // namespace snapsweep
