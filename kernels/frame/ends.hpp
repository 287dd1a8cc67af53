// How the movement of a beam's ends deforms it, however far it has turned as a whole.
#pragma once

#include "kernels/frame/slot.hpp"

namespace snapsweep::kernels::frame {

/// A rotation is known by its axis times 4 tan(angle / 4), which is near the angle itself and needs no trigonometry.
template <class Real>
class Turn {
public:
  SNAPSWEEP_KERNEL explicit Turn(const Vector<Real>& parameters)
      : quarter_(parameters * Real(0.25)), share_(1.0 / (1.0 + quarter_.dot(quarter_))) {}

  SNAPSWEEP_KERNEL Vector<Real> of(const Vector<Real>& vector) const {
    const Vector<Real> half_sine = quarter_ * (2.0 * share_);
    return vector + half_sine.cross(half_sine.cross(vector) + vector * (2.0 * share_ - 1.0)) * Real(2.0);
  }

  /// The small rotation that a `change` of its parameters adds.
  SNAPSWEEP_KERNEL Vector<Real> spin(const Vector<Real>& change) const {
    return change * (share_ * (2.0 * share_ - 1.0)) +
           (quarter_.cross(change) + quarter_ * quarter_.dot(change)) * (2.0 * square(share_));
  }

private:
  Vector<Real> quarter_;
  Real share_;
};

template <class Real>
SNAPSWEEP_KERNEL Vector<Real> unit_along(int axis) {
  return {Real(axis == 0 ? 1.0 : 0.0), Real(axis == 1 ? 1.0 : 0.0), Real(axis == 2 ? 1.0 : 0.0)};
}

template <class Real, int dimensions>
struct Motions : std::array<Real, Counts<dimensions>::motions> {
  using Count = Counts<dimensions>;

  template <class Read>
  SNAPSWEEP_KERNEL static Motions from(Read read) {
    Motions motions;
    SNAPSWEEP_UNROLL
    for (int index = 0; index < Count::motions; ++index) {
      motions[index] = read(dimensions + index) - (index < dimensions ? read(index) : Real(0.0));
    }
    return motions;
  }
  SNAPSWEEP_KERNEL static Motions in(Table<Real> vector, const BeamLinks& beam) {
    return from([&](int index) SNAPSWEEP_INLINE { return vector[beam.couplings.directions[index]]; });
  }

  SNAPSWEEP_KERNEL Vector<Real> parting() const {
    return {(*this)[0], (*this)[1], dimensions == 3 ? (*this)[2] : Real(0.0)};
  }
  SNAPSWEEP_KERNEL Vector<Real> turn(int end) const {
    const int last = dimensions + ((end + 1) * Count::turns) - 1;
    return {dimensions == 3 ? (*this)[last - 2] : Real(0.0), dimensions == 3 ? (*this)[last - 1] : Real(0.0),
            (*this)[last]};
  }
};

/// The deformations that a beam's forces work on: its stretch, the angles of its ends against its chord, and its twist.
template <class Real, int dimensions>
class Ends {
public:
  using Count = Counts<dimensions>;
  using Forces = std::array<Real, Count::forces>;
  using Rates = std::array<Real, Count::motions>;

  Forces deformations;
  std::array<Rates, Count::forces> rates{};
  /// The stiffness that comes of the forces turning with the beam.
  std::array<Real, Count::motions*(Count::motions + 1) / 2> turning{};
  Vector<Real> along;

  /// Where `follows` is 0, displacements are small.
  SNAPSWEEP_KERNEL Ends(const Beam<Real>& beam, const Motions<Real, dimensions>& motions, Forces forces, Real follows) {
    for (Real& force : forces) {
      force *= follows;
    }
    stretch(beam, motions.parting() * follows, forces[0]);
    SNAPSWEEP_UNROLL
    for (int end = 0; end < 2; ++end) {
      const Turn<Real> turn(motions.turn(end) * follows);
      SNAPSWEEP_UNROLL
      for (int plane = 0; plane < Count::planes; ++plane) {
        axes_[end][plane] = turn.of(beam.axes[plane]);
      }
      SNAPSWEEP_UNROLL
      for (int index = 0; index < Count::turns; ++index) {
        spins_[end][index] = turn.spin(unit_along<Real>(3 - Count::turns + index));
      }
      bend(end, forces);
    }
    if constexpr (dimensions == 3) {
      deformations.back() = Real(0.0);
      twist(axes_[0][1], axes_[1][0], 0.5, forces.back());
      twist(axes_[0][0], axes_[1][1], -0.5, forces.back());
    }
    for (int force = 0; force < Count::forces && any(follows == Real(0.0)); ++force) {
      SNAPSWEEP_UNROLL
      for (int motion = 0; motion < Count::motions; ++motion) {
        deformations[force] += (1.0 - follows) * rates[force][motion] * motions[motion];
      }
    }
  }

  /// The mean of both ends, at right angles to the chord.
  SNAPSWEEP_KERNEL Vector<Real> axis(int plane) const {
    return across((axes_[0][plane] + axes_[1][plane]) * Real(0.5));
  }

private:
  SNAPSWEEP_KERNEL static constexpr int turn_of(int end, int index) {
    return dimensions + (end * Count::turns) + index;
  }
  SNAPSWEEP_KERNEL Vector<Real> across(const Vector<Real>& vector) const { return vector - along * along.dot(vector); }
  SNAPSWEEP_KERNEL Real projection(int row, int column) const {
    return (row == column ? 1.0 : 0.0) - along[row] * along[column];
  }

  SNAPSWEEP_KERNEL void stretch(const Beam<Real>& beam, const Vector<Real>& parting, Real force) {
    const Real length = (beam.chord + parting).norm();
    per_length_ = 1.0 / length;
    along = (beam.chord + parting) * per_length_;
    deformations[0] = parting.dot(beam.chord * Real(2.0) + parting) / (length + beam.length);
    SNAPSWEEP_UNROLL
    for (int row = 0; row < dimensions; ++row) {
      rates[0][row] = along[row];
      SNAPSWEEP_UNROLL
      for (int column = 0; column <= row; ++column) {
        turning[entry_of(row, column)] = force * per_length_ * projection(row, column);
      }
    }
  }

  /// The chord has a part along each axis of the end, which is the sine of an angle. A series gives the angle.
  SNAPSWEEP_KERNEL void bend(int end, const Forces& forces) {
    const auto moment = [&](int plane) { return forces[1 + (2 * plane) + end]; };
    std::array<Real, Count::planes> sines;
    std::array<Rates, Count::planes> sine_rates{};
    Rates by_sines{};
    Rates by_moments{};
    Real size(0.0);
    Real work(0.0);
    SNAPSWEEP_UNROLL
    for (int plane = 0; plane < Count::planes; ++plane) {
      const Vector<Real>& axis = axes_[end][plane];
      sines[plane] = -along.dot(axis);
      size += square(sines[plane]);
      work += moment(plane) * sines[plane];
      SNAPSWEEP_UNROLL
      for (int row = 0; row < dimensions; ++row) {
        sine_rates[plane][row] = -across(axis)[row] * per_length_;
      }
      SNAPSWEEP_UNROLL
      for (int index = 0; index < Count::turns; ++index) {
        sine_rates[plane][turn_of(end, index)] = spins_[end][index].dot(along.cross(axis));
      }
      SNAPSWEEP_UNROLL
      for (int motion = 0; motion < Count::motions; ++motion) {
        by_sines[motion] += sines[plane] * sine_rates[plane][motion];
        by_moments[motion] += moment(plane) * sine_rates[plane][motion];
      }
    }
    const Real ratio = 1.0 + size * (1.0 / 6 + size * (3.0 / 40 + size * (15.0 / 336)));
    const Real growth = 1.0 / 3 + size * (3.0 / 10 + size * (15.0 / 56));  // twice its slope
    const Real bending = work * (3.0 / 5 + size * (15.0 / 14));
    Vector<Real> pull{};
    SNAPSWEEP_UNROLL
    for (int plane = 0; plane < Count::planes; ++plane) {
      deformations[1 + (2 * plane) + end] = ratio * sines[plane];
      SNAPSWEEP_UNROLL
      for (int motion = 0; motion < Count::motions; ++motion) {
        rates[1 + (2 * plane) + end][motion] =
            ratio * sine_rates[plane][motion] + growth * sines[plane] * by_sines[motion];
      }
      pull = pull - axes_[end][plane] * (ratio * moment(plane) + growth * work * sines[plane]);
    }
    const auto own = [end](int index) { return index < dimensions ? index : turn_of(end, index - dimensions); };
    SNAPSWEEP_UNROLL
    for (int row = 0; row < dimensions + Count::turns; ++row) {
      SNAPSWEEP_UNROLL
      for (int column = 0; column <= row; ++column) {
        const int one = own(row);
        const int other = own(column);
        Real sum = by_moments[one] * by_sines[other] + by_sines[one] * by_moments[other];
        SNAPSWEEP_UNROLL
        for (int plane = 0; plane < Count::planes; ++plane) {
          sum += work * sine_rates[plane][one] * sine_rates[plane][other];
        }
        turning[entry_of(one, other)] += growth * sum + bending * by_sines[one] * by_sines[other];
      }
    }
    turn_against_chord(end, pull);
  }

  /// The second derivatives of the chord's direction times a vector that turns with an end.
  SNAPSWEEP_KERNEL void turn_against_chord(int end, const Vector<Real>& pull) {
    const Vector<Real> side = across(pull);
    SNAPSWEEP_UNROLL
    for (int row = 0; row < dimensions; ++row) {
      SNAPSWEEP_UNROLL
      for (int column = 0; column <= row; ++column) {
        turning[entry_of(row, column)] -= square(per_length_) * (along[row] * side[column] + side[row] * along[column] +
                                                                 along.dot(pull) * projection(row, column));
      }
    }
    SNAPSWEEP_UNROLL
    for (int index = 0; index < Count::turns; ++index) {
      const Vector<Real> swing = across(spins_[end][index].cross(pull)) * per_length_;
      SNAPSWEEP_UNROLL
      for (int column = 0; column < dimensions; ++column) {
        turning[entry_of(turn_of(end, index), column)] += swing[column];
      }
    }
    turn_against(end, along, pull);
  }

  /// Likewise, where one of the two vectors stands still.
  SNAPSWEEP_KERNEL void turn_against(int end, const Vector<Real>& one, const Vector<Real>& other) {
    SNAPSWEEP_UNROLL
    for (int row = 0; row < Count::turns; ++row) {
      const Vector<Real>& spin = spins_[end][row];
      const Vector<Real> change = (one * other.dot(spin) + other * one.dot(spin)) * Real(0.5) - spin * one.dot(other);
      SNAPSWEEP_UNROLL
      for (int column = 0; column <= row; ++column) {
        turning[entry_of(turn_of(end, row), turn_of(end, column))] += change.dot(spins_[end][column]);
      }
    }
  }

  /// Adds a share of the product of an axis of each end to the twist.
  SNAPSWEEP_KERNEL void twist(const Vector<Real>& near, const Vector<Real>& far, double share, Real torque) {
    deformations.back() += share * near.dot(far);
    const Vector<Real> lever = near.cross(far) * Real(share);
    const Vector<Real> pull = near * (share * torque);
    SNAPSWEEP_UNROLL
    for (int row = 0; row < Count::turns; ++row) {
      rates.back()[turn_of(0, row)] += spins_[0][row].dot(lever);
      rates.back()[turn_of(1, row)] -= spins_[1][row].dot(lever);
      const Vector<Real> change = far.cross(spins_[0][row].cross(pull));
      SNAPSWEEP_UNROLL
      for (int column = 0; column < Count::turns; ++column) {
        turning[entry_of(turn_of(1, column), turn_of(0, row))] += change.dot(spins_[1][column]);
      }
    }
    turn_against(0, pull, far);
    turn_against(1, pull, far);
  }

  std::array<std::array<Vector<Real>, Count::planes>, 2> axes_;
  std::array<std::array<Vector<Real>, Count::turns>, 2> spins_;
  Real per_length_;
};

}  // namespace snapsweep::kernels::frame
