#pragma once

#include <chrono>
#include <string>

#include "snapsweep/options.hpp"
#include "src/base/immovable.hpp"

namespace snapsweep::cli {

/// On standard error: a bar on a terminal, and a rare line elsewhere.
class ProgressMeter : Immovable {
public:
  explicit ProgressMeter(bool quiet);
  ~ProgressMeter() { clear(); }

  void show(const Progress& progress);
  void say(const std::string& note);
  void clear();

private:
  using Clock = std::chrono::steady_clock;

  bool quiet_;
  bool on_terminal_;
  bool bar_shown_ = false;
  bool counting_cases_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::time_point last_shown_ = start_;
};

}  // namespace snapsweep::cli
