#include "src/models/net/results.hpp"

#include <algorithm>

namespace snapsweep::net {

namespace {

struct MemberView {
  int group;
  double force;
  double strain;
};

template <class Use>
void for_each_member(const State& state, Use use) {
  int index = 0;
  for (const Framework::Member& member : state.structure.framework().members) {
    const auto [force, strain] = state.slot.member_states()[index++];
    use(MemberView{member.group, force, strain});
  }
}

}  // namespace

double State::max_force() const {
  double largest = 0;
  for_each_member(*this, [&](const MemberView& member) { largest = std::max(largest, std::abs(member.force)); });
  return largest;
}

double State::max_displacement() const {
  double largest = 0;
  for (int node = 0; node < slot.layout.topology.node_count; ++node) {
    largest = std::max(largest, kernels::net::at_node(slot.vectors().state, node).norm());
  }
  return largest;
}

double State::slack_members() const {
  // A force within the tolerance of the equilibrium is none.
  const double no_force = 1e-8 * slot.progress()[0].force_level;
  double count = 0;
  for_each_member(*this, [&](const MemberView& member) {
    count += slot.groups()[member.group].is_cable != 0 && member.force <= no_force ? 1 : 0;
  });
  return count;
}

double State::broken_members() const {
  double count = 0;
  for_each_member(*this, [&](const MemberView& member) {
    count += member.strain > structure.groups()[member.group].breaking_strain(values) ? 1 : 0;
  });
  return count;
}

}  // namespace snapsweep::net
