// A kernel, decoded for the interpreter, and a warp that runs it.
#pragma once

#include <array>
#include <bit>
#include <map>
#include <string>
#include <string_view>

#include "tests/emulator/memory.hpp"

namespace snapsweep::emulator {

inline constexpr int warp_size = 32;
using LaneMask = std::uint32_t;

template <class Work>
void for_lanes(LaneMask mask, Work work) {
  for (; mask != 0; mask &= mask - 1) {
    work(std::countr_zero(mask));
  }
}

/// A value for each lane, side by side, or a predicate with a bit for each.
struct alignas(32) Register {
  std::array<std::uint64_t, warp_size> room;
};

/// The first registers of every kernel.
enum Special : std::uint8_t {
  thread_index,
  block_size,
  block_index,
  block_count,
  lane_index,
  lanes_from_here,
  specials
};

enum class Flow : std::uint8_t { plain, jump, leave, barrier };
enum class Space : std::uint8_t { generic, global, shared, local, parameter };

struct Warp;
struct Instruction;
using Action = void (*)(Warp&, const Instruction&, LaneMask);

struct Instruction {
  /// The operand that holds an access's address, or the predicate that a shuffle also sets.
  static constexpr int extra = 5;

  Action action = nullptr;
  std::array<int, extra + 1> operands{};  ///< registers, among them those that hold constants
  int guard = -1;                         ///< a predicate
  int target = 0;                         ///< of a jump
  int join = 0;                           ///< where a warp that divides here is whole again
  int line = 0;
  int offset = 0;            ///< from that address
  std::uint8_t issued = 1;   ///< about how many instructions of a real device it stands for
  std::uint8_t doubles = 0;  ///< those of them that take the pipe of double precision
  std::uint8_t width = 1;    ///< values that an access moves
  bool negated = false;      ///< the guard
  bool is_ordered = false;   ///< an access that is meant to meet those of other threads
  bool has_short_address = false;
  Flow flow = Flow::plain;
  Space space = Space::generic;
};

struct Kernel {
  struct Parameter {
    int offset;
    int size;
  };

  std::string name;
  std::vector<Instruction> code;
  std::vector<Parameter> parameters;
  std::string tables;               ///< the constant arrays that it reads
  std::vector<Register> registers;  ///< of each warp in turn, once it has run
  int register_count = specials;
  int parameter_bytes = 0;  ///< with the padding before the tables
  int shared_bytes = 0;     ///< after which the dynamic ones lie
  int local_bytes = 0;
  int most_threads = 1024;
  std::map<int, int> most_dynamic_bytes;  ///< on each device where it has been raised
  bool has_barrier = false;
};

/// By name. Throws a Fault for what is not implemented.
std::map<std::string, Kernel> read_ptx(std::string_view text);

/// Sets each instruction's `join`.
void find_joins(std::vector<Instruction>& code);

struct Counts {
  std::uint64_t warp_instructions = 0;
  std::uint64_t doubles = 0;
  std::uint64_t most_of_a_warp = 0;  ///< instructions, which a watchdog bounds
  std::uint64_t longest_way = 0;     ///< of each block: its busiest warp's instructions from each barrier to the next
  std::uint64_t bytes_touched = 0;   ///< of global memory: the sectors read, and those written, in each stretch
};

struct Checks {
  bool races = false;
  bool bytes = false;
};

/// What the warps of a launch share.
struct Launch {
  const Kernel& kernel;
  const Memory& memory;
  Clock& clock;
  Checks checks;
  int device;
  Region constants;  ///< the parameters, and then the kernel's tables
  Region shared;
  Region local;
  Counts counts;
};

struct Warp {
  struct Branch {
    int next;
    int join;
    LaneMask lanes;
  };

  Launch* launch;
  Register* registers;
  int first_thread;
  std::vector<Branch> branches;
  std::uint64_t instructions = 0;

  template <class Value>
  Value* values(const Instruction& instruction, int operand) const {
    return reinterpret_cast<Value*>(&registers[instruction.operands[operand]]);
  }
  LaneMask& predicate(const Instruction& instruction, int operand) const {
    return *values<LaneMask>(instruction, operand);
  }
  void set_predicate(const Instruction& instruction, int operand, LaneMask bits, LaneMask lanes) const {
    predicate(instruction, operand) = (predicate(instruction, operand) & ~lanes) | (bits & lanes);
  }

  [[noreturn]] void fail(const Instruction& instruction, const std::string& what) const;
};

struct Grid {
  unsigned blocks;
  unsigned threads;
  std::size_t shared_bytes;
  int device;
};

Counts execute(Kernel& kernel, const Grid& grid, const std::string& parameters, const Memory& memory, Clock& clock,
               Checks checks);

}  // namespace snapsweep::emulator
