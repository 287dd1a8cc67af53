// Ground and pressure, whose forces depend on how far each node has moved. A chain knows that only as a sum over the
// bars before the node, so its equations are solved by a sweep from the right support, which carries the energy of all
// that it has passed as a quadratic in the movement of the node that it has come to.
#pragma once

#include "kernels/arch/assemble.hpp"

namespace snapsweep::kernels::arch {

/// Before the bars are posed. The model's loads have each pressure as it acts on the first shape.
template <class Real>
SNAPSWEEP_KERNEL void find_pulls(const Slot<Real>& slot) {
  const int bars = slot.layout.shape.bars;
  Real x(0.0);
  Real y(0.0);
  SNAPSWEEP_ROLLED
  for (int node = 0; node <= bars; ++node) {
    const Surrounding<Real> around = slot.surroundings()[node];
    const Swing<Real> swing = slot.bars()[node].swing(slot.turns()[node], slot.bar_stretch(node));
    slot.pulls().set(
        node, {.load_side = swing.dy, .load_up = -swing.dx, .outwards = around.normal_x * x + around.normal_y * y});
    x += swing.dx;
    y += swing.dy;
  }
  const Real load = slot.border_of(slot.vectors().state)[2];
  Pull<Real> beyond{};
  SNAPSWEEP_ROLLED
  for (int node = bars; node >= 0; --node) {
    const Surrounding<Real> around = slot.surroundings()[node];
    const Pull<Real> own = slot.pulls()[node];
    const Real pressure = load * around.pressure + slot.preload()[0].share * around.constant_pressure;
    const auto add_half_of_bar = [&]() SNAPSWEEP_INLINE {
      beyond = {beyond.side + 0.5 * pressure * own.load_side, beyond.up + 0.5 * pressure * own.load_up,
                beyond.load_side + 0.5 * around.pressure * own.load_side,
                beyond.load_up + 0.5 * around.pressure * own.load_up, own.outwards};
    };
    add_half_of_bar();
    slot.pulls().set(node, beyond);
    add_half_of_bar();
    const Real push = own.outwards * select(own.outwards < Real(0.0), around.pulling, around.pushing);
    beyond.side -= push * around.normal_x;
    beyond.up -= push * around.normal_y;
  }
}

template <class Real>
class Sweep {
public:
  SNAPSWEEP_KERNEL explicit Sweep(const Slot<Real>& slot) : slot_(slot) {}

  /// In place of reduce_band.
  SNAPSWEEP_KERNEL void reduce(Corner<Real>& corner) {
    energy_ = {};
    SNAPSWEEP_ROLLED
    for (int node = slot_.layout.shape.bars; node >= 0; --node) {
      pass(node);
      corner.negatives += eliminate(node, own_strain);
      corner.negatives += node > 0 ? eliminate(node, rotation) : Real(0.0);
    }
    const auto& first_row = energy_[rotation];
    slot_.band_rows().set(0, {first_row[rotation],
                              Real(0.0),
                              {first_row[border], first_row[border + 1], first_row[border + 2]},
                              -first_row[one]});
    for (int row = 0; row < border_size; ++row) {
      for (int column = row; column < border_size; ++column) {
        corner.at(row, column) += energy_[border + row][border + column];
      }
      corner.rhs[row] -= energy_[border + row][one];
    }
  }

  /// Fills a `vector` that has its first rotation and its border. The right-hand sides count by `weight`.
  SNAPSWEEP_KERNEL void recover(Unknowns<Real> vector, double weight) const {
    const Border<Real> forces = slot_.border_of(vector);
    Form values{Real(0.0), Real(0.0), Real(0.0), forces[0], forces[1], forces[2], Real(weight), vector[rotation_of(0)]};
    SNAPSWEEP_ROLLED
    for (int node = 0; node <= slot_.layout.shape.bars; ++node) {
      for (int unknown = node > 0 ? rotation : own_strain; unknown < size; ++unknown) {
        values[unknown] = Real(0.0);
        for (int other = 0; other < unknown; ++other) {
          values[unknown] -= gains(node, unknown)[other] * values[other];
        }
      }
      const Way way = way_past(node);
      const Form known = values;
      vector.set(strain_of(node), value_of(way.strain, known));
      vector.set(rotation_of(node), known[rotation]);
      values[0] = value_of(way.end[0], known);
      values[1] = value_of(way.end[1], known);
      values[last_rotation] = known[rotation];
    }
  }

private:
  /// The first two are the movement of the end of the bar before, without the node's own stretch. A node's own strain
  /// is what its axial row leaves open.
  enum Unknown : std::uint8_t {
    last_rotation = 2,
    border = 3,
    one = border + border_size,
    rotation = one + 1,
    own_strain = one + 2,
    size = one + 3
  };
  /// A sum of multiples of them.
  using Form = std::array<Real, size>;

  /// The changes of a node's strain, of its place, and of the end of its bar.
  struct Way {
    Form strain;
    std::array<Form, 2> place;
    std::array<Form, 2> end;
  };

  SNAPSWEEP_KERNEL static Real value_of(const Form& form, const Form& values) {
    Real sum(0.0);
    for (int unknown = 0; unknown < size; ++unknown) {
      sum += form[unknown] * values[unknown];
    }
    return sum;
  }

  SNAPSWEEP_KERNEL Table<Real> gains(int node, int unknown) const {
    return slot_.values(slot_.layout.gains + (node * Layout::gain_count) + (unknown == rotation ? 0 : rotation));
  }

  [[gnu::always_inline]]  // which g++ 15 would leave out as it flattens a round
  SNAPSWEEP_KERNEL Way way_past(int node) const {
    const AxialRow<Real> axial = slot_.axial_rows()[node];
    const Pose<Real> left = slot_.poses()[node - 1];
    const Pose<Real> right = slot_.poses()[node];
    const Real left_part = slot_.bars()[node - 1].length - slot_.bars()[node - 1].near_length;
    const Real right_part = slot_.bars()[node].near_length;
    Way way{{Real(0.0), Real(0.0), -axial.left, -axial.border[0], -axial.border[1], -axial.border[2], axial.rhs,
             node < slot_.layout.shape.bars ? -axial.right : Real(0.0), Real(1.0)}};
    for (int axis = 0; axis < 2; ++axis) {
      for (int unknown = 0; unknown < size; ++unknown) {
        way.place[axis][unknown] =
            way.strain[unknown] * left_part * (axis == 0 ? left.cosine : left.sine) + (unknown == axis ? 1.0 : 0.0);
        way.end[axis][unknown] =
            way.place[axis][unknown] + way.strain[unknown] * right_part * (axis == 0 ? right.cosine : right.sine);
      }
      way.end[axis][rotation] += right.length * (axis == 0 ? -right.sine : right.cosine);
    }
    return way;
  }

  /// Turns the energy beyond a node's bar into that beyond the bar before.
  SNAPSWEEP_KERNEL void pass(int node) {
    const Way way = way_past(node);
    const auto carry = [&way](const Form& later) SNAPSWEEP_INLINE {
      Form form;
      for (int unknown = 0; unknown < size; ++unknown) {
        const Real kept = unknown >= border && unknown <= one ? later[unknown] : Real(0.0);
        form[unknown] = later[0] * way.end[0][unknown] + later[1] * way.end[1][unknown] +
                        (unknown == rotation ? later[last_rotation] : kept);
      }
      return form;
    };
    std::array<Form, size> turned;
    SNAPSWEEP_UNROLL_ON_HOST
    for (int row = 0; row <= one; ++row) {
      const Form form = carry(energy_[row]);
      for (int column = 0; column < size; ++column) {
        turned[column][row] = form[column];
      }
    }
    SNAPSWEEP_UNROLL_ON_HOST
    for (int row = 0; row < size; ++row) {
      energy_[row] = carry(turned[row]);
    }
    add_surroundings(node, way);
    add_chain(node);
  }

  /// A pressure does work on the area that the axis sweeps.
  SNAPSWEEP_KERNEL void add_surroundings(int node, const Way& way) {
    const Surrounding<Real> around = slot_.surroundings()[node];
    const Real stiffness = select(slot_.pulls()[node].outwards < Real(0.0), around.pulling, around.pushing);
    const auto pressure_on = [&](int bar) SNAPSWEEP_INLINE {
      const Surrounding<Real> own = slot_.surroundings()[bar];
      return 0.5 * (slot_.border_of(slot_.vectors().state)[2] * own.pressure +
                    slot_.preload()[0].share * own.constant_pressure);
    };
    const Real before = node > 0 ? pressure_on(node - 1) : Real(0.0);
    const Real after = pressure_on(node);
    std::array<Form, 2> forces;  // which work on the node's place, and count twice
    for (int unknown = 0; unknown < size; ++unknown) {
      const Real push =
          0.5 * stiffness * (around.normal_x * way.place[0][unknown] + around.normal_y * way.place[1][unknown]);
      forces[0][unknown] = push * around.normal_x - after * way.end[1][unknown] + (unknown == 1 ? before : Real(0.0));
      forces[1][unknown] = push * around.normal_y + after * way.end[0][unknown] - (unknown == 0 ? before : Real(0.0));
    }
    SNAPSWEEP_UNROLL_ON_HOST
    for (int row = 0; row < size; ++row) {
      for (int column = 0; column < size; ++column) {
        for (int axis = 0; axis < 2; ++axis) {
          energy_[row][column] +=
              way.place[axis][row] * forces[axis][column] + forces[axis][row] * way.place[axis][column];
        }
      }
    }
  }

  SNAPSWEEP_KERNEL void add_chain(int node) {
    energy_[own_strain][own_strain] +=
        slot_.nodes()[node].length * (slot_.responses()[node].k1 + slot_.move()[0].viscosity);
    if (node == slot_.layout.shape.bars) {
      energy_[rotation][rotation] = Real(1.0);
      return;
    }
    const BandRow<Real> row = slot_.band_rows()[node];
    const auto couple = [&](int unknown, Real entry) SNAPSWEEP_INLINE {
      energy_[rotation][unknown] += entry;
      energy_[unknown][rotation] += entry;
    };
    energy_[rotation][rotation] += row.diagonal;
    couple(last_rotation, node > 0 ? slot_.band_rows()[node - 1].upper : Real(0.0));
    couple(one, -row.rhs);
    for (int index = 0; index < border_size; ++index) {
      couple(border + index, row.border[index]);
    }
  }

  /// The last that is left. Returns 1 if its pivot is negative.
  SNAPSWEEP_KERNEL Real eliminate(int node, int unknown) {
    const Real inverse = 1.0 / energy_[unknown][unknown];
    SNAPSWEEP_UNROLL_ON_HOST
    for (int row = 0; row < unknown; ++row) {
      const Real gain = energy_[row][unknown] * inverse;
      gains(node, unknown).set(row, gain);
      for (int column = 0; column < unknown; ++column) {
        energy_[row][column] -= gain * energy_[unknown][column];
      }
    }
    return only_if(inverse < Real(0.0), Real(1.0));
  }

  Slot<Real> slot_;  ///< a copy: on a GPU a reference would force the caller's out of its registers
  std::array<Form, size> energy_;
};

}  // namespace snapsweep::kernels::arch
