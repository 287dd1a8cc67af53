// The results that only a net or truss has.
#pragma once

#include "src/models/net/structure.hpp"
#include "src/models/path_results.hpp"

namespace snapsweep::net {

/// The last state of a case that has one.
struct State {
  const Structure& structure;
  CaseValues values;
  Slot slot;

  double max_force() const;
  double max_displacement() const;
  double slack_members() const;
  double broken_members() const;
};

struct Answer {
  std::optional<PathAnswer> path;
  std::optional<State> state;
};

// clang-format off
inline constexpr auto state_results = std::to_array<Result<State>>({
    {.name = "max_force", .meaning = "Largest force in a member, in tension or compression",
     .read = [](const State& state) { return state.max_force(); }},
    {.name = "max_displacement", .meaning = "Largest displacement of a node",
     .read = [](const State& state) { return state.max_displacement(); }},
    {.name = "slack_members", .meaning = "Cables without tension",
     .read = [](const State& state) { return state.slack_members(); }},
    {.name = "broken_members", .meaning = "Members strained past their breaking strain",
     .read = [](const State& state) { return state.broken_members(); }},
});
// clang-format on

}  // namespace snapsweep::net
