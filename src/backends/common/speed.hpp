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

/// What a GPU does in place of one second of a core. `scripts/bench gpu_pipeline` prints these, here for a Zen 5.
struct Exchange {
  double instructions;  ///< of warps
  double doubles;       ///< those among them in double precision
  double bytes;         ///< of global memory
  double host_seconds;  ///< that are left to the host
};

inline constexpr Exchange of_arches{3e9, 7.5e8, 3e10, 0.09};
inline constexpr Exchange of_steel_arches{3e9, 8e8, 1.2e11, 0.02};  ///< whose slots often outgrow shared memory
inline constexpr Exchange of_nets{2.1e9, 6.2e8, 2.3e9, 0.66};
inline constexpr Exchange of_frames{6.3e9, 1.2e9, 1e9, 0.15};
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
