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

double State::min_force() const {
  double least = infinity;
  for_each_member(*this, [&](const MemberView& member) {
    const kernels::net::Group<double> group = slot.groups()[member.group];
    const bool slack = group.is_cable != 0 && member.strain < 0;
    least = std::min(least, slack ? group.area * group.law.modulus * member.strain : member.force);
  });
  return least;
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

double Answer::stable_share() const {
  const kernels::net::Progress<double> progress = slot.progress()[0];
  if (progress.lost_stability != 0) {
    return progress.stable_share;
  }
  return status == Status::ok ? 1 : not_given;
}

double Answer::volume() const {
  double sum = 0;
  for (int index = 0; index < slot.layout.topology.member_count; ++index) {
    sum += slot.groups()[slot.layout.topology.members[index].group].area * slot.members()[index].length;
  }
  return sum;
}

}  // namespace snapsweep::net
