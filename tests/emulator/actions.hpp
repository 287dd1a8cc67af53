// What each instruction does. All return nothing for one that is not implemented.
#pragma once

#include "tests/emulator/kernel.hpp"

namespace snapsweep::emulator {

/// Calls `use` with a zero of the type that PTX calls `name`. A byte is held in 16 bits.
template <class Use>
Action with_type(std::string_view name, Use use) {
  // NOLINTBEGIN(bugprone-branch-clone)
  if (name == "f32" || name == "f64") {
    return name == "f32" ? use(float{}) : use(double{});
  }
  const bool is_signed = name.starts_with('s');
  if (name.ends_with("64")) {
    return is_signed ? use(std::int64_t{}) : use(std::uint64_t{});
  }
  if (name.ends_with("32")) {
    return is_signed ? use(std::int32_t{}) : use(std::uint32_t{});
  }
  return is_signed ? use(std::int16_t{}) : use(std::uint16_t{});
  // NOLINTEND(bugprone-branch-clone)
}

/// `formula` takes a lane's three operands, of which the second may be of another type.
template <class Result, class First, class Second = First, class Formula>
Action lanewise(Formula /*formula*/) {
  return [](Warp& warp, const Instruction& instruction, LaneMask lanes) {
    const auto* first = warp.values<First>(instruction, 1);
    const auto* second = warp.values<Second>(instruction, 2);
    const auto* third = warp.values<First>(instruction, 3);
    auto* const target = warp.values<Result>(instruction, 0);
    const auto in = [&](int lane) { return static_cast<Result>(Formula()(first[lane], second[lane], third[lane])); };
    if (lanes == 1) {
      target[0] = in(0);
      return;
    }
    std::array<Result, warp_size> results;
    for (int lane = 0; lane < warp_size; ++lane) {
      results[lane] = in(lane);
    }
    for (int lane = 0; lane < warp_size; ++lane) {
      const Result before = target[lane];
      target[lane] = (lanes >> lane & 1U) != 0 ? results[lane] : before;
    }
  };
}

/// `name` is without its type and without the usual rounding, as in "mul.wide".
Action arithmetic(std::string_view name, std::string_view type);
/// From the low bits of a register of `held_bits`.
Action conversion(std::string_view to, std::string_view from, int held_bits);
/// Predicates, votes, shuffles and the windows of the address spaces.
Action special_action(std::string_view name, std::string_view type);

Action load(std::string_view type, int held_bits);
Action store(std::string_view type, int held_bits);
Action atomic_add(std::string_view type);

}  // namespace snapsweep::emulator
