// Loads and stores, each of which is checked.
#include <fmt/format.h>

#include <utility>

#include "tests/emulator/actions.hpp"

namespace snapsweep::emulator {

namespace {

/// Calls `use` with each lane, and the host's address of its access.
template <class Value, bool writes, class Use>
void for_places(const Warp& warp, const Instruction& instruction, LaneMask lanes, Use use) {
  Launch& launch = *warp.launch;
  const Address size = sizeof(Value) * instruction.width;
  const auto own_bytes = static_cast<Address>(launch.kernel.local_bytes);
  const bool is_checked = launch.checks.races && !instruction.is_ordered;
  constexpr std::array<Address, 5> windows{0, 0, Memory::shared_window, Memory::local_window, Memory::constant_window};
  const Address shift = windows[static_cast<std::size_t>(instruction.space)] + instruction.offset;
  for_lanes(lanes, [&](int lane) {
    const Address address =
        shift + (instruction.has_short_address ? warp.values<int>(instruction, Instruction::extra)[lane]
                                               : warp.values<Address>(instruction, Instruction::extra)[lane]);
    const Address window = address & ~Memory::offset_mask;
    const auto thread = static_cast<unsigned>(warp.first_thread + lane);
    Address offset = address & Memory::offset_mask;
    const Region* region = nullptr;
    if (window == Memory::constant_window) {
      region = writes ? nullptr : &launch.constants;
    } else if (window == Memory::shared_window && instruction.space != Space::global) {
      region = &launch.shared;
    } else if (window == Memory::local_window && instruction.space != Space::global) {
      region = offset + size <= own_bytes ? &launch.local : nullptr;
      offset += thread * own_bytes;
    } else {
      region = launch.memory.find(address);
      region = region != nullptr && region->device() == launch.device ? region : nullptr;
    }
    if (region == nullptr || offset + size > region->size() || (address & (size - 1)) != 0) {
      warp.fail(instruction,
                fmt::format("an illegal {} of {} bytes at {:#x}", writes ? "write" : "read", size, address));
    }
    const bool is_global = address >= Memory::first_address;
    const Clock& clock = launch.clock;
    // Each block has its own shared memory.
    if (is_checked && (is_global || region == &launch.shared) &&
        !region->visit(offset, size, writes, thread,
                       {is_global ? clock.launch : clock.block, clock.block, clock.now})) {
      warp.fail(instruction, "a race between threads");
    }
    if (launch.checks.bytes && is_global && region->touch(offset, writes, clock)) {
      launch.counts.bytes_touched += Region::sector_size;
    }
    use(lane, reinterpret_cast<Value*>(region->at(offset)));
  });
}

template <class Value, class Held>
struct Load {
  static void run(Warp& warp, const Instruction& instruction, LaneMask lanes) {
    for_places<Value, false>(warp, instruction, lanes, [&](int lane, const Value* place) {
      for (int part = 0; part < instruction.width; ++part) {
        warp.values<Held>(instruction, part)[lane] =
            static_cast<Held>(place[part]);  // NOLINT(bugprone-signed-char-misuse)
      }
    });
  }
};

template <class Value, class Held>
struct Store {
  static void run(Warp& warp, const Instruction& instruction, LaneMask lanes) {
    for_places<Value, true>(warp, instruction, lanes, [&](int lane, Value* place) {
      for (int part = 0; part < instruction.width; ++part) {
        place[part] = static_cast<Value>(warp.values<Held>(instruction, part)[lane]);
      }
    });
  }
};

template <template <class, class> class Access, class Value>
Action held_in(int bits) {
  if (bits == 16) {
    return Access<Value, std::uint16_t>::run;
  }
  return bits == 32 ? Access<Value, std::uint32_t>::run : Access<Value, std::uint64_t>::run;
}

/// A float is moved as its bits.
template <template <class, class> class Access>
Action access_of(std::string_view type, int held_bits) {
  if (type.ends_with('8')) {
    return type == "s8" ? held_in<Access, std::int8_t>(held_bits) : held_in<Access, std::uint8_t>(held_bits);
  }
  return with_type(type.starts_with('f') ? type.substr(1) : type, [held_bits]<class Value>(Value) -> Action {
    if constexpr (std::integral<Value>) {
      return held_in<Access, Value>(held_bits);
    }
    return nullptr;
  });
}

void add_atomically(Warp& warp, const Instruction& instruction, LaneMask lanes) {
  for_places<unsigned, true>(warp, instruction, lanes, [&](int lane, unsigned* place) {
    warp.values<unsigned>(instruction, 0)[lane] =
        std::exchange(*place, *place + warp.values<unsigned>(instruction, 1)[lane]);
  });
}

}  // namespace

Action load(std::string_view type, int held_bits) { return access_of<Load>(type, held_bits); }

Action store(std::string_view type, int held_bits) { return access_of<Store>(type, held_bits); }

Action atomic_add(std::string_view type) { return type == "u32" || type == "s32" ? add_atomically : nullptr; }

}  // namespace snapsweep::emulator
