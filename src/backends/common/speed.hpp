// Whether GPUs would finish a study before the cores do. It rests on what a device says of itself and on counts of
// instructions, never on a clock, so a machine always chooses alike.
#pragma once

#include <algorithm>
#include <span>

namespace snapsweep {

struct Card {
  int multiprocessors;
  double hertz;
  int single_to_double;  ///< how many times as fast it is in single precision
  double bytes_a_second;
};

/// What a GPU does in place of one second of a core. `scripts/bench gpu_pipeline` prints these.
struct Exchange {
  double instructions;  ///< of warps
  double doubles;       ///< those among them in double precision
  double bytes;         ///< of global memory
  double host_seconds;  ///< that are left to the host
};

inline constexpr Exchange of_arches{1.6e9, 4e8, 3e10, 0.06};
inline constexpr Exchange of_nets{1.1e9, 3.3e8, 1.3e9, 0.6};
inline constexpr Exchange of_frames{3.5e9, 6.8e8, 6e8, 0.14};
inline constexpr Exchange on_the_host{0, 0, 0, 1};

/// A rough measure of one analysis.
struct Effort {
  double core_seconds;
  Exchange exchange;
};

/// For a context, the kernels and a trial on built-in cases.
inline constexpr double gpu_start_seconds = 1;

inline double gpu_seconds(const Effort& all, std::span<const Card> cards, int cores) {
  constexpr double instructions_a_cycle = 1;  // of a multiprocessor's few warps, which mostly wait for their last
  double cores_worth = 0;
  for (const Card& card : cards) {
    const double cycles_a_double = std::max(card.single_to_double / 4.0, 1.0);
    const double cycles =
        std::max(all.exchange.instructions / instructions_a_cycle, all.exchange.doubles * cycles_a_double);
    cores_worth +=
        1 / std::max({cycles / (card.multiprocessors * card.hertz), all.exchange.bytes / card.bytes_a_second, 1e-9});
  }
  return gpu_start_seconds + (all.core_seconds * std::max(1 / cores_worth, all.exchange.host_seconds / cores));
}

}  // namespace snapsweep
