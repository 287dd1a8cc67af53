#include "src/cli/progress_meter.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

namespace snapsweep::cli {

namespace {

std::string duration_text(double seconds) {
  if (seconds < 100) {
    return fmt::format("{:.0f} s", seconds);
  }
  return seconds < 6000 ? fmt::format("{:.0f} min", seconds / 60) : fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

ProgressMeter::ProgressMeter(bool quiet) : quiet_(quiet), on_terminal_(isatty(STDERR_FILENO) != 0) {}

void ProgressMeter::show(const Progress& progress) {
  using namespace std::chrono_literals;
  const Clock::time_point now = Clock::now();
  if (progress.total > 0 && !counting_cases_) {
    counting_cases_ = true;
    start_ = now;
  }
  if (quiet_ || progress.done == progress.resumed || now - last_shown_ < (on_terminal_ ? 200ms : 30000ms)) {
    return;
  }
  last_shown_ = now;
  const double rate =
      static_cast<double>(progress.done - progress.resumed) / std::chrono::duration<double>(now - start_).count();
  std::string line = fmt::format("{} analyses, {:.0f}/s", progress.done, rate);
  if (progress.total > 0) {
    constexpr std::int64_t width = 24;
    const std::string filled(static_cast<std::size_t>(width * progress.done / progress.total), '#');
    line = fmt::format("{}{} of {} cases, {:.0f}/s, {} left",
                       on_terminal_ ? fmt::format("[{:<{}}] ", filled, width) : "", progress.done, progress.total, rate,
                       duration_text(static_cast<double>(progress.total - progress.done) / rate));
  }
  clear();
  std::cerr << line << (on_terminal_ ? "" : "\n");
  bar_shown_ = on_terminal_;
}

void ProgressMeter::say(const std::string& note) {
  if (!quiet_) {
    clear();
    std::cerr << note << '\n';
  }
}

void ProgressMeter::clear() {
  std::cerr << (bar_shown_ ? "\r\x1b[K" : "");
  bar_shown_ = false;
}

}  // namespace snapsweep::cli
