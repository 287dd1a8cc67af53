// Runs a kernel block after block, and a warp at a time.
#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <utility>

#include "tests/emulator/kernel.hpp"

namespace snapsweep::emulator {

namespace {

/// Until a barrier or the end. Returns whether there is more to do.
bool advance(Warp& warp) {
  const std::vector<Instruction>& code = warp.launch->kernel.code;
  const auto end = static_cast<int>(code.size());
  Counts& counts = warp.launch->counts;
  while (!warp.branches.empty()) {
    Warp::Branch top = warp.branches.back();
    warp.branches.pop_back();
    while (top.next != top.join && top.next != end) {
      const Instruction& instruction = code[top.next++];
      counts.warp_instructions += instruction.issued;
      counts.doubles += instruction.doubles;
      counts.most_of_a_warp = std::max(counts.most_of_a_warp, warp.instructions += instruction.issued);
      LaneMask lanes = top.lanes;
      if (instruction.guard >= 0) {
        const auto holds = static_cast<LaneMask>(warp.registers[instruction.guard].room[0]);
        lanes &= instruction.negated ? ~holds : holds;
      }
      if (lanes == 0) {
        continue;
      }
      if (instruction.flow == Flow::plain) {
        instruction.action(warp, instruction, lanes);
        continue;
      }
      if (instruction.flow == Flow::barrier) {
        if (!warp.branches.empty() && warp.branches.back().next != end) {
          warp.fail(instruction, "a barrier in a divided warp");
        }
        warp.branches.push_back(top);
        return true;
      }
      const int target = instruction.flow == Flow::jump ? instruction.target : end;
      if (lanes == top.lanes) {
        top.next = target;
        continue;
      }
      if (instruction.join != top.join) {
        warp.branches.push_back({instruction.join, top.join, top.lanes});
      }
      warp.branches.push_back({top.next, instruction.join, top.lanes & ~lanes});
      warp.branches.push_back({target, instruction.join, lanes});
      break;
    }
  }
  return false;
}

void set_specials(const Warp& warp, const Grid& grid, unsigned block) {
  for (unsigned lane = 0; lane < warp_size; ++lane) {
    const std::array<unsigned, specials> values{
        warp.first_thread + lane, grid.threads, block, grid.blocks, lane, ~0U << lane};
    for (int special = 0; special < specials; ++special) {
      reinterpret_cast<unsigned*>(warp.registers + special)[lane] = values[special];
    }
  }
}

}  // namespace

void Warp::fail(const Instruction& instruction, const std::string& what) const {
  throw Fault(fmt::format("{}, at PTX line {} of {:.80}", what, instruction.line, launch->kernel.name));
}

Counts execute(Kernel& kernel, const Grid& grid, const std::string& parameters, const Memory& memory, Clock& clock,
               Checks checks) {
  const unsigned warp_count = (grid.threads + warp_size - 1) / warp_size;
  // Without a barrier each warp ends before the next starts, so all can use the same registers.
  const std::size_t files = kernel.has_barrier ? warp_count : 1;
  const auto file_size = static_cast<std::size_t>(kernel.register_count);
  while (kernel.registers.size() < files * file_size) {
    kernel.registers.push_back(kernel.registers[kernel.registers.size() - file_size]);
  }
  // The library's own kernels lean on the order within a warp.
  checks.races = checks.races && kernel.name.find("cub") > 10;
  const std::string constants = parameters + kernel.tables;
  Launch launch{kernel,
                memory,
                clock,
                checks,
                grid.device,
                Region(constants.size()),
                Region(kernel.shared_bytes + grid.shared_bytes),
                Region(Address{grid.threads} * kernel.local_bytes)};
  std::memcpy(launch.constants.at(0), constants.data(), constants.size());
  clock.launch = clock.now + 1;
  std::vector<Warp> warps(warp_count);
  for (unsigned block = 0; block < grid.blocks; ++block) {
    clock.block = ++clock.now;
    launch.shared.spoil();
    bool waiting = false;
    std::uint64_t longest = 0;
    const auto run = [&](Warp& warp) {
      const std::uint64_t before = warp.instructions;
      waiting = advance(warp) || waiting;
      longest = std::max(longest, warp.instructions - before);
    };
    for (unsigned index = 0; index < warp_count; ++index) {
      const unsigned left = grid.threads - (index * warp_size);
      warps[index] = {&launch,
                      &kernel.registers[index % files * file_size],
                      static_cast<int>(index * warp_size),
                      {{0, -1, left >= warp_size ? ~0U : (1U << left) - 1}}};
      set_specials(warps[index], grid, block);
      run(warps[index]);
    }
    launch.counts.longest_way += std::exchange(longest, 0);
    while (std::exchange(waiting, false)) {
      ++clock.now;
      std::ranges::for_each(warps, run);
      launch.counts.longest_way += std::exchange(longest, 0);
    }
  }
  return launch.counts;
}

}  // namespace snapsweep::emulator
