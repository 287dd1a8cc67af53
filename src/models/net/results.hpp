// The results that only a net or truss has.
#pragma once

#include "kernels/path/outcome.hpp"
#include "src/models/common/model.hpp"
#include "src/models/common/path_results.hpp"
#include "src/models/net/structure/structure.hpp"

namespace snapsweep::frame {
struct Answer;
}

namespace snapsweep::net {

enum class MemberCondition : std::uint8_t { sound, slack, broken };

/// What beams add to a state.
struct Bending {
  double max_displacement;
  std::vector<Vector> rotations;  ///< of each node, like the next
  std::vector<Vector> moments;    ///< of the supports
  std::vector<Vector> centres;    ///< the displacement of each member's
};

/// The last state of a case that has one.
struct State {
  const Structure& structure;
  CaseValues values;
  Slot slot;
  const Bending* bending = nullptr;

  double max_force() const;
  double min_force() const;
  double peak_force() const { return std::max(max_force(), slot.progress()[0].peak_force); }
  double max_displacement() const;
  MemberCondition condition_of(int member) const;
  double count_members(MemberCondition condition) const;
  double euler_ratio() const;
};

struct Answer {
  Slot slot;
  Status status;
  std::optional<PathAnswer> path;
  std::optional<State> state;
  const frame::Answer* frame = nullptr;

  double stable_share() const;
  double volume() const;
};

// clang-format off
inline constexpr auto state_results = std::to_array<Result<State>>({
    {.name = "max_force", .meaning = "Largest force at an end of a member, in tension or compression",
     .read = [](const State& state) { return state.max_force(); }},
    {.name = "max_displacement", .meaning = "Largest displacement of a node, or of any point of a beam",
     .read = [](const State& state) { return state.max_displacement(); }},
    {.name = "slack_members", .meaning = "Cables without tension",
     .read = [](const State& state) { return state.count_members(MemberCondition::slack); }},
    {.name = "broken_members", .meaning = "Members strained past their breaking strain",
     .read = [](const State& state) { return state.count_members(MemberCondition::broken); },
     .traits = {.counts_damage = true}},
});

// The rest follow the watches, which may have their names.
inline constexpr auto given_load_results = std::to_array<Result<Answer>>({
    {.name = "stable_share", .meaning = "Share of the loads at which stability is lost, or 1",
     .read = [](const Answer& net) { return net.stable_share(); }},
});

inline constexpr auto force_results = std::to_array<Result<State>>({
    {.name = "min_force", .meaning = "Least force in a member; for a slack cable, EA times its negative strain",
     .read = [](const State& state) { return state.min_force(); }},
    {.name = "peak_force", .meaning = "Largest force in a member on the way, in tension or compression",
     .read = [](const State& state) { return state.peak_force(); }},
});

inline constexpr auto size_results = std::to_array<Result<Answer>>({
    {.name = "volume", .meaning = "Volume of the members in the input geometry",
     .read = [](const Answer& net) { return net.volume(); }, .traits = known_at_once},
});

inline constexpr auto inertia_results = std::to_array<Result<State>>({
    {.name = "euler_ratio", .meaning = "Largest compression of a bar on the way, over its own buckling load",
     .read = [](const State& state) { return state.euler_ratio(); }, .traits = known_at_critical},
});
// clang-format on

/// From where the kernels left a net to its status.
Verdict verdict_of(const Structure& structure, const Slot& slot, const kernels::Outcome& outcome);

}  // namespace snapsweep::net
