// A divided warp joins again at the branch's immediate post-dominator, which Cooper, Harvey and Kennedy's iteration
// finds.
#include <utility>

#include "tests/emulator/kernel.hpp"

namespace snapsweep::emulator {

namespace {

using Edges = std::vector<std::vector<int>>;

/// Backwards from the end, with each instruction after all that lead to it.
std::vector<int> order_of(const Edges& before) {
  std::vector<int> order;
  std::vector<bool> seen(before.size());
  std::vector<std::pair<int, std::size_t>> way{{static_cast<int>(before.size()) - 1, 0}};
  while (!way.empty()) {
    auto& [place, edges_taken] = way.back();
    if (edges_taken == before[place].size()) {
      order.push_back(place);
      way.pop_back();
    } else if (const int earlier = before[place][edges_taken++]; !seen[earlier]) {
      seen[earlier] = true;
      way.emplace_back(earlier, 0);
    }
  }
  return order;
}

}  // namespace

void find_joins(std::vector<Instruction>& code) {
  const auto end = static_cast<int>(code.size());
  Edges after(code.size() + 1);
  Edges before(code.size() + 1);
  for (int place = 0; place < end; ++place) {
    const Instruction& instruction = code[place];
    if (instruction.flow == Flow::jump || instruction.flow == Flow::leave) {
      after[place].push_back(instruction.flow == Flow::jump ? instruction.target : end);
    }
    if (after[place].empty() || instruction.guard >= 0) {
      after[place].push_back(place + 1);
    }
    for (const int next : after[place]) {
      before[next].push_back(place);
    }
  }
  const std::vector<int> order = order_of(before);
  std::vector<int> rank(after.size());
  for (int index = 0; index < std::ssize(order); ++index) {
    rank[order[index]] = index;
  }
  std::vector<int> joins(after.size(), -1);
  joins[end] = end;
  const auto common = [&](int first, int second) {
    while (first >= 0 && first != second) {
      int& earlier = rank[first] < rank[second] ? first : second;
      earlier = joins[earlier];
    }
    return second;
  };
  for (bool changed = true; std::exchange(changed, false);) {
    for (auto place = order.rbegin() + 1; place != order.rend(); ++place) {
      int join = -1;
      for (const int next : after[*place]) {
        join = joins[next] < 0 ? join : common(join, next);
      }
      changed = std::exchange(joins[*place], join) != join || changed;
    }
  }
  for (int place = 0; place < end; ++place) {
    code[place].join = joins[place];
  }
}

}  // namespace snapsweep::emulator
