// The results that only a net or truss has.
#pragma once

#include "kernels/path/outcome.hpp"
#include "src/models/common/model.hpp"
#include "src/models/common/occasion.hpp"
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
  /// The largest size along a member, of anything but the thrust.
  std::function<double(Measure, int member)> largest;
};

/// The last state of a case that has one.
struct State {
  const Structure& structure;
  CaseValues values;
  Slot slot;
  const Bending* bending = nullptr;
  double load = 1;  ///< the factor on the loads that grow

  double max_force() const;
  double min_force() const;
  double peak_force() const { return std::max(max_force(), slot.progress()[0].peak_force); }
  double max_displacement() const;
  MemberCondition condition_of(int member) const;
  double count_members(MemberCondition condition) const;
  double euler_ratio() const;
  /// In a group, or in all if that is -1. Its place is the number of a member or, for the thrust, the id of a node.
  Extreme extreme(Measure measure, int group) const;
  /// Of the support on the structure.
  Vector reaction(int node) const;
  /// On each node.
  std::vector<Vector> loads() const;
};

struct Answer {
  Slot slot;
  Status status;
  std::optional<PathAnswer> path;
  std::optional<State> state;
  const frame::Answer* frame = nullptr;
  double weight = not_given;
  double first_deflection = not_given;  ///< of a path, which the constant loads cause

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

inline constexpr auto weight_results = std::to_array<Result<Answer>>({
    {.name = "weight", .meaning = "Weight of the members", .read = [](const Answer& net) { return net.weight; },
     .traits = known_at_once},
});

/// For the analysis that ends in the ultimate state.
inline constexpr auto start_results = std::to_array<Result<Answer>>({
    {.name = "first_deflection", .meaning = "Displacement of the plotted node where the path starts",
     .read = [](const Answer& net) { return net.first_deflection; }, .traits = known_at_once},
});

inline constexpr auto side_results = std::to_array<Result<State>>({
    {.name = "last_load", .meaning = "Load of the last state", .read = [](const State& state) { return state.load; }},
});

inline constexpr auto inertia_results = std::to_array<Result<State>>({
    {.name = "euler_ratio", .meaning = "Largest compression of a bar on the way, over its own buckling load",
     .read = [](const State& state) { return state.euler_ratio(); }, .traits = known_at_critical},
});
// clang-format on

/// For a slot whose model is written. NaN unless every material has a unit weight.
double weight_of(const Structure& structure, CaseValues values, const Slot& slot);

/// From where the kernels left a net to its status.
Verdict verdict_of(const Structure& structure, const Slot& slot, const kernels::Outcome& outcome);

}  // namespace snapsweep::net
