#include "src/models/net/results.hpp"

#include <algorithm>

#include "kernels/net/loading.hpp"

namespace snapsweep::net {

namespace {

struct MemberView {
  int group;
  double force;
  double strain;
  double area;
};

template <class Use>
void for_each_member(const State& state, Use use) {
  int index = 0;
  for (const Framework::Member& member : state.structure.framework().members) {
    const auto [force, strain] = state.slot.member_states()[index];
    use(MemberView{member.group, force, strain, state.slot.members()[index++].area});
  }
}

}  // namespace

[[gnu::flatten]] double State::max_force() const { return kernels::net::largest_end_force(slot); }

double State::min_force() const {
  double least = infinity;
  for_each_member(*this, [&](const MemberView& member) {
    const kernels::net::Group<double> group = slot.groups()[member.group];
    const bool slack = group.is_cable != 0 && member.strain < 0;
    least = std::min(least, slack ? member.area * group.law.modulus * member.strain : member.force);
  });
  return least;
}

double State::max_displacement() const {
  double squared = 0;
  for (int node = 0; node < slot.layout.topology.node_count; ++node) {
    const Vector displacement = kernels::net::at_node(slot.vectors().state, node);
    squared = std::max(squared, displacement.dot(displacement));
  }
  return std::max(std::sqrt(squared), bending != nullptr ? bending->max_displacement : 0);
}

MemberCondition State::condition_of(int member) const {
  const int group = structure.framework().members[member].group;
  const auto [force, strain] = slot.member_states()[member];
  if (strain > structure.groups()[group].breaking_strain(values)) {
    return MemberCondition::broken;
  }
  // A force within the tolerance of the equilibrium is none.
  const bool is_slack = slot.groups()[group].is_cable != 0 && force <= 1e-8 * slot.progress()[0].force_level;
  return is_slack ? MemberCondition::slack : MemberCondition::sound;
}

[[gnu::flatten]] double State::count_members(MemberCondition condition) const {
  int count = 0;
  for (int member = 0; member < slot.layout.topology.member_count; ++member) {
    count += condition_of(member) == condition ? 1 : 0;
  }
  return count;
}

/// A path's own steps have seen all its states up to the critical point.
double State::euler_ratio() const {
  const double on_the_way = slot.progress()[0].euler_ratio;
  return structure.has_path() ? on_the_way : std::max(on_the_way, kernels::net::euler_ratio(slot));
}

Vector State::reaction(int node) const {
  const Framework& framework = structure.framework();
  const Vector residual = kernels::net::at_node(slot.residual(), node);
  const auto [x_held, y_held, z_held] = framework.has_spring[node] ? every_way : framework.held[node];
  return {x_held ? residual.x : 0, y_held ? residual.y : 0, z_held ? residual.z : 0};
}

std::vector<Vector> State::loads() const {
  const kernels::net::Constants<double> constants = slot.constants()[0];
  const double follows = bending == nullptr && constants.linear == 0 ? 1 : 0;  // as a pressure does
  std::vector<Vector> forces;
  std::vector<Vector> places;
  for (int node = 0; node < slot.layout.topology.node_count; ++node) {
    forces.push_back(slot.nodes()[node].weight + (slot.nodes()[node].load * load));
    places.push_back(slot.nodes()[node].position + (kernels::net::at_node(slot.vectors().state, node) * follows));
  }
  for (const auto& [nodes, weight] : structure.framework().triangles) {
    const Vector area =
        (places[nodes[1]] - places[nodes[0]]).cross(places[nodes[2]] - places[nodes[0]]) * (0.5 * weight);
    std::ranges::for_each(nodes,
                          [&](int node) { forces[node] = forces[node] + (area * (load * constants.pressure / 3)); });
  }
  return forces;
}

Extreme State::extreme(Measure measure, int group) const {
  const Framework& framework = structure.framework();
  Extreme extreme;
  for (int node = 0; measure == Measure::thrust && node < std::ssize(framework.ids); ++node) {
    extreme.see((reaction(node) - (framework.up() * reaction(node).dot(framework.up()))).norm(), framework.ids[node]);
  }
  for (int member = 0; measure != Measure::thrust && member < std::ssize(framework.members); ++member) {
    const auto& [from, to, own_group] = framework.members[member];
    if (group >= 0 && own_group != group) {
      continue;
    }
    if (structure.groups()[own_group].is_beam()) {
      extreme.see(bending->largest(measure, member), member);
    } else if (measure == Measure::displacement) {
      extreme.see(kernels::net::at_node(slot.vectors().state, from).norm(), member);
      extreme.see(kernels::net::at_node(slot.vectors().state, to).norm(), member);
    } else {
      const double force =
          measure == Measure::force || measure == Measure::stress ? kernels::net::end_force_of(slot, member) : 0;
      extreme.see(force / (measure == Measure::stress ? slot.members()[member].area : 1), member);
    }
  }
  return extreme;
}

double weight_of(const Structure& structure, CaseValues values, const Slot& slot) {
  std::vector<double> volumes(structure.groups().size());
  for (int index = 0; index < slot.layout.topology.member_count; ++index) {
    volumes[structure.framework().members[index].group] += slot.members()[index].area * slot.members()[index].length;
  }
  double weight = 0;
  for (std::size_t group = 0; group < volumes.size(); ++group) {
    weight += volumes[group] * structure.groups()[group].unit_weight(values);
  }
  return weight;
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
    sum += slot.members()[index].area * slot.members()[index].length;
  }
  return sum;
}

}  // namespace snapsweep::net
