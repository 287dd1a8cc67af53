// The cards that the interpreter can pass for. The figures are those of NVIDIA's data sheets.
#pragma once

#include <array>
#include <string_view>

namespace snapsweep::emulator {

struct CardFacts {
  std::string_view name;
  int major;
  int minor;
  int multiprocessors;
  int kilohertz;
  int single_to_double;
  int memory_kilohertz;
  int bus_bits;
  int block_bytes;  ///< of shared memory
  bool has_watchdog;
};

/// The first two have one multiprocessor, so that small studies refill their slots.
inline constexpr std::array<CardFacts, 6> known_cards{{
    {"small", 8, 0, 1, 1'410'000, 2, 1'215'000, 5120, 163 << 10, false},
    {"display", 8, 9, 1, 2'520'000, 64, 10'501'000, 384, 99 << 10, true},
    {"t4", 7, 5, 40, 1'590'000, 32, 5'001'000, 256, 64 << 10, false},
    {"rtx4090", 8, 9, 128, 2'520'000, 64, 10'501'000, 384, 99 << 10, false},
    {"a100", 8, 0, 108, 1'410'000, 2, 1'215'000, 5120, 163 << 10, false},
    {"h100", 9, 0, 132, 1'980'000, 2, 2'619'000, 5120, 227 << 10, false},
}};

}  // namespace snapsweep::emulator
