// The star dome in a slot of its own, on which the kernels of nets are tested.
#pragma once

#include "kernels/net/advance.hpp"
#include "src/driver/batches/problem.hpp"
#include "src/models/net/structure/equations.hpp"
#include "tests/support.hpp"

namespace snapsweep::test {

/// Its bars have random areas and prestrains, and its free nodes random displacements.
class Dome {
public:
  Dome() {
    Dice dice;
    const std::vector<net::Vector> places =
        framework_.positions(net::Inputs(study_.problem().settings().fixed_values()));
    slot.progress().set(0, {.phase = kernels::net::number_of<double>(kernels::net::Phase::tracing)});
    slot.groups().set(0, {.collapse_strain = 1, .law = {.modulus = 100}});
    for (int node = 0; node < layout.topology.node_count; ++node) {
      slot.nodes().set(node, {.position = places[node]});
    }
    for (int index = 0; index < layout.topology.member_count; ++index) {
      const double length = (places[framework_.members[index].to] - places[framework_.members[index].from]).norm();
      slot.members().set(index, {dice.between(1, 2), length, dice.between(-0.01, 0.01), 1 / length, 1 / length});
    }
    for (int direction = 0; direction < layout.directions; ++direction) {
      slot.vectors().state.set(direction, slot.is_free(direction) ? dice.between(-0.5, 0.5) : 0);
    }
  }

  /// Assembles the equations with the state moved by `step` times `way`, and returns the inner forces.
  Numbers forces_at(const Numbers& way, double step) const {
    const auto move_by = [&](double distance) {
      for (int direction = 0; direction < layout.directions; ++direction) {
        slot.vectors().state.set(direction, slot.vectors().state[direction] + (distance * way[direction]));
      }
    };
    move_by(step);
    kernels::net::move_and_assemble<kernels::Triples<double>>(slot);
    move_by(-step);
    return {slot.address_of(layout.residual), slot.address_of(layout.residual + layout.directions)};
  }

  Numbers random_movement() const {
    Dice dice;
    Numbers way;
    for (int direction = 0; direction < layout.directions; ++direction) {
      way.push_back(slot.is_free(direction) ? dice.between(-1, 1) : 0);
    }
    return way;
  }

private:
  Study study_ = Study::load(project_file("configs/11_star_dome.toml"));
  net::Framework framework_{study_.problem().settings()};
  net::Equations equations_{framework_.held, framework_.members};

public:
  kernels::net::Layout layout{equations_.topology(1, -1, false)};
  Numbers memory = Numbers(static_cast<std::size_t>(layout.size));
  kernels::net::Slot<double> slot{layout, memory.data(), 0, 1};
};

}  // namespace snapsweep::test
