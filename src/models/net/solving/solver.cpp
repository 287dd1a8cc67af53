#include "src/models/net/solving/solver.hpp"

#include <algorithm>
#include <cstring>

namespace snapsweep::net {

namespace {

using kernels::net::Phase;

bool differ_only_in_loads(const Slot& one, const Slot& other) {
  const kernels::net::Layout& layout = one.layout;
  const std::size_t bytes = sizeof(double) * static_cast<std::size_t>(layout.nodes - layout.groups);
  bool same = one.constants()[0].linear == other.constants()[0].linear &&
              std::memcmp(one.address_of(layout.groups), other.address_of(layout.groups), bytes) == 0;
  for (int node = 0; same && node < layout.topology.node_count; ++node) {
    same = one.nodes()[node].position == other.nodes()[node].position &&
           one.nodes()[node].weight == other.nodes()[node].weight;
  }
  return same;
}

void take_loads_off(const Slot& slot) {
  kernels::net::Constants<double> constants = slot.constants()[0];
  constants.pressure = 0;
  slot.constants().set(0, constants);
  slot.progress().set(0, {});
  for (int index = 0; index < slot.layout.topology.node_count; ++index) {
    kernels::net::Node<double> node = slot.nodes()[index];
    node.load = {};
    slot.nodes().set(index, node);
  }
}

}  // namespace

Solver::Solver(const Framework& framework, const kernels::net::Layout& layout)
    : framework_(framework), layout_(layout) {
  for (unsigned axis = 0; axis < mirrors && !layout.topology.traces; ++axis) {
    mirrors_.at(axis) = Mirror::of(framework, static_cast<int>(axis));
  }
}

void Solver::solve(Nets& nets, const StoredPoints& points) const {
  note_forces_at_rest(nets);
  solve_in_parts(nets, points);
}

/// A net that takes its loads at once never passes through its state at rest, since a roof that needs its pressure to
/// stand cannot be made to hang first. But its forces there count towards their peak.
void Solver::note_forces_at_rest(Nets& nets) const {
  Nets unloaded(layout_, nets.size(), nets.engine());
  std::vector<std::pair<std::size_t, std::size_t>> pairs;
  for (std::size_t index = 0; index < nets.size(); ++index) {
    const kernels::net::Constants<double> net = nets[index].constants()[0];
    if (kernels::net::settles_at_once(net, layout_.topology) && net.has_weight + net.has_prestress > 0) {
      if (pairs.empty() || !differ_only_in_loads(nets[index], unloaded[unloaded.size() - 1])) {
        take_loads_off(unloaded.add_copy_of(nets[index]));
      }
      pairs.emplace_back(index, unloaded.size() - 1);
    }
  }
  solve_in_parts(unloaded, {});
  std::vector<double> forces;
  for (std::size_t index = 0; index < unloaded.size(); ++index) {
    forces.push_back(unloaded[index].is_in(Phase::settled) ? kernels::net::largest_end_force(unloaded[index]) : 0);
  }
  for (const auto& [index, at_rest] : pairs) {
    nets[index].progress().set(0, offsetof(kernels::net::Progress<double>, peak_force), forces[at_rest]);
  }
}

/// A part that does not settle is solved again as a whole, which can say what is wrong with it.
void Solver::solve_in_parts(Nets& nets, const StoredPoints& points) const {
  std::array<std::vector<std::size_t>, 1U << mirrors> sets;
  for (std::size_t index = 0; index < nets.size(); ++index) {
    sets.at(mirrors_that_fit(nets[index])).push_back(index);
  }
  std::vector<std::size_t>& whole = sets.front();
  if (whole.size() == nets.size()) {
    nets.solve(points);
    return;
  }
  for (unsigned set = 1; set < sets.size(); ++set) {
    if (sets.at(set).empty()) {
      continue;
    }
    const Part& part = part_for(set);
    Nets parts(part.layout(), sets.at(set).size(), nets.engine());
    for (const std::size_t index : sets.at(set)) {
      part.write_model(nets[index], parts.add());
    }
    parts.solve();
    for (std::size_t place = 0; const std::size_t index : sets.at(set)) {
      const Slot solved = parts[place++];
      solved.is_in(Phase::settled) ? part.write_answer(solved, nets[index]) : whole.push_back(index);
    }
  }
  Nets others(layout_, whole.size(), nets.engine());
  for (const std::size_t index : whole) {
    others.add_copy_of(nets[index]);
  }
  others.solve();
  for (std::size_t place = 0; const std::size_t index : whole) {
    std::copy_n(others[place++].tile, layout_.kept_size, nets[index].tile);
  }
}

/// Cables under loads that keep their direction have one equilibrium, which is then symmetric too.
unsigned Solver::mirrors_that_fit(const Slot& slot) const {
  const kernels::net::Constants<double> net = slot.constants()[0];
  unsigned set = 0;
  for (unsigned axis = 0; axis < mirrors && net.linear == 0 && net.pressure == 0; ++axis) {
    const std::optional<Mirror>& mirror = mirrors_.at(axis);
    set |= mirror && mirror->fits(slot) ? 1U << axis : 0;
  }
  return set;
}

const Part& Solver::part_for(unsigned set) const {
  const std::scoped_lock lock(mutex_);
  std::optional<Part>& part = parts_.at(set);
  std::vector<const Mirror*> chosen;
  for (const std::optional<Mirror>& mirror : mirrors_) {
    if (mirror && (set >> mirror->axis & 1U) != 0) {
      chosen.push_back(&*mirror);
    }
  }
  return part ? *part : part.emplace(framework_, chosen, layout_.topology.group_count);
}

}  // namespace snapsweep::net
