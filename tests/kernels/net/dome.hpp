// The star dome in a slot of its own, on which the kernels of nets and the sparse solver are tested.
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
      slot.members().set(index, {dice.between(1, 2), length, dice.between(-0.01, 0.01), 1 / length});
    }
    for (int direction = 0; direction < layout.directions; ++direction) {
      slot.vectors().state.set(direction, is_free(direction) ? dice.between(-0.5, 0.5) : 0);
    }
  }

  bool is_free(int direction) const { return slot.equation_of(direction) < layout.topology.pattern.size; }

  /// Assembles the equations with the state moved by `step` times `way`, and returns the inner forces by equation.
  Numbers forces_at(const Numbers& way = {}, double step = 0) const {
    const auto move_by = [&](double distance) {
      for (int direction = 0; direction < layout.directions && distance != 0; ++direction) {
        slot.vectors().state.set(direction, slot.vectors().state[direction] +
                                                (is_free(direction) ? distance * way[slot.equation_of(direction)] : 0));
      }
    };
    move_by(step);
    kernels::net::move_and_assemble(slot);
    move_by(-step);
    Numbers forces(static_cast<std::size_t>(layout.side_size));
    for (int direction = 0; direction < layout.directions; ++direction) {
      forces[slot.equation_of(direction)] = slot.residual()[direction];
    }
    forces.pop_back();
    return forces;
  }

  /// The matrix that was assembled last, times a vector.
  Numbers times(const Numbers& vector) const {
    const kernels::SparsePattern& pattern = layout.topology.pattern;
    Numbers product(vector.size());
    for (int column = 0; column < pattern.size; ++column) {
      for (int entry = pattern.starts[column]; entry < pattern.starts[column + 1]; ++entry) {
        const int row = pattern.rows[entry];
        product[row] += slot.matrix()[entry] * vector[column];
        product[column] += row == column ? 0 : slot.matrix()[entry] * vector[row];
      }
    }
    return product;
  }

  Numbers random_vector() const {
    Numbers vector(static_cast<std::size_t>(layout.topology.pattern.size));
    std::ranges::generate(vector, [dice = Dice()]() mutable { return dice.between(-1, 1); });
    return vector;
  }

private:
  Study study_ = Study::load(project_file("configs/11_star_dome.toml"));
  net::Framework framework_{study_.problem().settings()};
  net::Equations equations_{framework_, false};

public:
  kernels::net::Layout layout{equations_.topology(1, -1, false)};
  Numbers memory = Numbers(static_cast<std::size_t>(layout.size));
  kernels::net::Slot<double> slot{layout, memory.data(), 0, 1};
};

}  // namespace snapsweep::test
