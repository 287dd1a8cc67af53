// The equations of one beam. Its sections' strains and its end forces are unknowns of their own, as in an arch, so a
// step that turns it does not stretch it. They are eliminated here, and recovered once its ends are solved for.
#pragma once

#include "kernels/frame/ends.hpp"
#include "kernels/solvers/small_system.hpp"

namespace snapsweep::kernels::frame {

/// How the curvatures of a vector make a beam leave its chord.
template <class Real>
SNAPSWEEP_KERNEL Waves<Real> waves_in(const Layout& layout, Table<Real> vector, int beam, int plane, Real length) {
  Waves<Real> waves{};
  SNAPSWEEP_UNROLL
  for (int section = 1; section <= lobatto::waves; ++section) {
    const Real angle = length * vector[layout.strain_of((lobatto::sections * beam) + section) + 1 + plane];
    SNAPSWEEP_UNROLL
    for (int wave = 0; wave < lobatto::waves; ++wave) {
      waves[wave] += lobatto::wave_by(wave, section) * angle;
    }
  }
  return waves;
}

/// The axial force or the moment that a unit load per length causes in a beam of unit length on two pins.
SNAPSWEEP_KERNEL constexpr double force_by_load(int strain, double place) {
  return strain == 0 ? 0.5 - place : -0.5 * place * (1 - place);
}

/// Likewise, by one of the end forces.
SNAPSWEEP_KERNEL constexpr double force_by_end(int strain, int force, double place) {
  if (strain == 0 || (force + 1) / 2 != strain) {
    return strain == 0 && force == 0 ? 1 : 0;
  }
  return force % 2 == 1 ? place - 1 : place;
}

/// Where the parts of a Slot::recovery lie. Each row ends with a number for either right-hand side.
template <int dimensions>
struct Recovery {
  using Count = Counts<dimensions>;

  SNAPSWEEP_KERNEL static constexpr int force(int row, int motion) { return (row * (Count::motions + 2)) + motion; }
  SNAPSWEEP_KERNEL static constexpr int strain(int row, int of_force) {
    return force(Count::forces, 0) + (row * (Count::forces + 2)) + of_force;
  }
  SNAPSWEEP_KERNEL static constexpr int load(int of_strain) {
    return strain(lobatto::sections * Count::strains, 0) + of_strain;
  }
};

template <class Real, int dimensions>
class BeamEquations {
public:
  SNAPSWEEP_KERNEL BeamEquations(const Slot<Real>& slot, int index, Real balance)
      : slot_(slot),
        index_(index),
        balance_(balance),
        beam_(slot.beams()[index]),
        forces_(forces_in(slot, index)),
        ends_(beam_, Motions<Real, dimensions>::in(slot.vectors().state, links()), forces_,
              slot.constants()[0].follows) {}

  /// Adds to the frame's equations, and to the work and the negative pivots of `progress`.
  SNAPSWEEP_KERNEL void add(Progress<Real>& progress) {
    SNAPSWEEP_UNROLL
    for (int force = 0; force < Count::forces; ++force) {
      SNAPSWEEP_UNROLL
      for (int motion = 0; motion < Count::motions; ++motion) {
        flexibility_.side(force, motion) = ends_.rates[force][motion];
      }
      flexibility_.side(force, Count::motions) = balance_ * ends_.deformations[force];
    }
    if constexpr (dimensions == 3) {
      flexibility_.back()[Count::forces - 1] = beam_.length / slot_.group_of(section_of(0)).torsion;
      close_gap(Count::forces - 1, flexibility_.back()[Count::forces - 1] * forces_.back());
    }
    close_gap(0, beam_.length * beam_.free_strain * progress.share);
    resolve_loads(progress.share);
    bow();
    eliminate<1>(0, progress);
    eliminate<lobatto::waves>(1, progress);
    eliminate<1>(lobatto::sections - 1, progress);
    progress.negatives -= flexibility_.solve();
    add_to_frame();
  }

private:
  using Count = Counts<dimensions>;
  using Forces = typename Ends<Real, dimensions>::Forces;
  using Places = Recovery<dimensions>;

  static constexpr int sides = Count::forces + 2;
  using Sides = std::array<Real, sides>;

  SNAPSWEEP_KERNEL static Forces forces_in(const Slot<Real>& slot, int index) {
    Forces forces;
    SNAPSWEEP_UNROLL
    for (int force = 0; force < Count::forces; ++force) {
      forces[force] = slot.vectors().state[slot.layout.force_of(index) + force];
    }
    return forces;
  }

  SNAPSWEEP_KERNEL const BeamLinks& links() const { return slot_.layout.topology.beams[index_]; }
  SNAPSWEEP_KERNEL int section_of(int section) const { return (lobatto::sections * index_) + section; }
  SNAPSWEEP_KERNEL Table<Real> response_of(int section) const {
    return slot_.values(slot_.layout.section_forces + (section_of(section) * fields_in<SectionForces<double>>));
  }

  /// For a deformation that the beam has by itself.
  SNAPSWEEP_KERNEL void close_gap(int force, Real by) { flexibility_.side(force, Count::motions) -= balance_ * by; }

  SNAPSWEEP_KERNEL void resolve_loads(Real share) {
    SNAPSWEEP_UNROLL
    for (int strain = 0; strain < Count::strains; ++strain) {
      const Vector<Real> way = strain == 0 ? ends_.along * beam_.length : ends_.axis(strain - 1) * square(beam_.length);
      growing_[strain] = way.dot(beam_.load);
      loads_[strain] =
          growing_[strain] * slot_.vectors().state[slot_.layout.load] + way.dot(beam_.constant_load) * share;
      slot_.recovery(index_).set(Places::load(strain), growing_[strain]);
    }
  }

  /// The axial force acts on the deflection, and so does the viscosity on what was added to it since the anchor.
  SNAPSWEEP_KERNEL void bow() {
    const Real follows = slot_.constants()[0].follows;
    const Real viscosity = slot_.move()[0].viscosity;
    tension_ = follows * forces_[0] + viscosity;
    SNAPSWEEP_UNROLL
    for (int plane = 0; plane < Count::planes; ++plane) {
      const Waves<Real> now = waves_in(slot_.layout, slot_.vectors().state, index_, plane, beam_.length);
      const Waves<Real> before =
          any(is_on(viscosity)) ? waves_in(slot_.layout, slot_.vectors().anchor, index_, plane, beam_.length) : now;
      SNAPSWEEP_UNROLL
      for (int wave = 0; wave < lobatto::waves; ++wave) {
        close_gap(0, -beam_.length * now[wave] * (beam_.bow[plane][wave] + 0.5 * follows * now[wave]));
        SNAPSWEEP_UNROLL
        for (int section = 1; section <= lobatto::waves; ++section) {
          const Real shape = beam_.length * lobatto::wave(wave, lobatto::place(section));
          deflections_[plane][section] += shape * (beam_.bow[plane][wave] + follows * now[wave]);
          drags_[plane][section] += only_if(is_on(viscosity), shape * viscosity * (now[wave] - before[wave]));
        }
      }
    }
  }

  /// What an end force causes in a section.
  SNAPSWEEP_KERNEL Real lever(int section, int strain, int force) const {
    return force == 0 && strain > 0 ? deflections_[strain - 1][section]
                                    : Real(force_by_end(strain, force, lobatto::place(section)));
  }
  SNAPSWEEP_KERNEL static constexpr bool acts(int strain, int force) { return force == 0 || (force + 1) / 2 == strain; }
  SNAPSWEEP_KERNEL static constexpr bool loads_axis(int side) { return side == 0 || side >= Count::forces; }

  /// What each end force adds to the equation of a section's strain, what it lacks, and what the growing loads add.
  SNAPSWEEP_KERNEL Sides sides_of(int section, int strain, Progress<Real>& progress) {
    const Real length = beam_.length * lobatto::weight(section);
    const double by_load = force_by_load(strain, lobatto::place(section));
    const Real stretch = length * slot_.vectors().state[slot_.layout.strain_of(section_of(section)) + strain];
    Real lacking = by_load * loads_[strain] - response_of(section)[strain];
    lacking = strain > 0 ? lacking + drags_[strain - 1][section] : lacking;
    Sides row{};
    SNAPSWEEP_UNROLL
    for (int force = 0; force < Count::forces; ++force) {
      if (acts(strain, force)) {
        row[force] = length * lever(section, strain, force);
        lacking += lever(section, strain, force) * forces_[force];
        close_gap(force, force_by_end(strain, force, lobatto::place(section)) * stretch);
      }
    }
    row[Count::forces] = balance_ * length * lacking;
    row[Count::forces + 1] = length * by_load * growing_[strain];
    progress.work += by_load * growing_[strain] * stretch;
    return row;
  }

  /// The strains of `count` sections, as functions of the end forces. The axial force couples their curvatures. Each
  /// axial strain hangs only on its own section's, so it is taken out first.
  template <int count>
  SNAPSWEEP_KERNEL void eliminate(int first, Progress<Real>& progress) {
    constexpr int planes = Count::planes;
    SmallSystem<Real, count * planes, sides> bending{};
    std::array<Sides, count> axial;
    std::array<std::array<Real, planes>, count> by_curvature;
    SNAPSWEEP_UNROLL_ON_HOST
    for (int own = 0; own < count; ++own) {
      const int section = first + own;
      const Real length = beam_.length * lobatto::weight(section);
      const auto stiffness = [&](int one, int other) { return response_of(section)[3 + entry_of(one, other)]; };
      const Real flexibility = 1.0 / (length * stiffness(0, 0));
      progress.negatives += only_if(flexibility < Real(0.0), Real(1.0));
      const Sides along = sides_of(section, 0, progress);
      SNAPSWEEP_UNROLL
      for (int plane = 0; plane < planes; ++plane) {
        const int row = (own * planes) + plane;
        const Real ratio = by_curvature[own][plane] = length * stiffness(0, 1 + plane) * flexibility;
        SNAPSWEEP_UNROLL
        for (int other = 0; other < planes; ++other) {
          bending[row][row - plane + other] =
              length * (stiffness(1 + plane, 1 + other) - ratio * stiffness(0, 1 + other));
        }
        for (int other = 0; count > 1 && other < count; ++other) {
          bending[row][(other * planes) + plane] +=
              tension_ * beam_.length * square(beam_.length) * lobatto::coupling(section, first + other);
        }
        const Sides across = sides_of(section, 1 + plane, progress);
        SNAPSWEEP_UNROLL
        for (int side = 0; side < sides; ++side) {
          bending.side(row, side) = loads_axis(side) ? across[side] - ratio * along[side] : across[side];
        }
      }
      SNAPSWEEP_UNROLL
      for (int side = 0; side < sides; ++side) {
        axial[own][side] = loads_axis(side) ? along[side] * flexibility : Real(0.0);
      }
    }
    progress.negatives += bending.solve();
    SNAPSWEEP_UNROLL_ON_HOST
    for (int own = 0; own < count; ++own) {
      SNAPSWEEP_UNROLL
      for (int plane = 0; plane < planes; ++plane) {
        Sides curvature;
        SNAPSWEEP_UNROLL
        for (int side = 0; side < sides; ++side) {
          curvature[side] = bending.side((own * planes) + plane, side);
          axial[own][side] -= by_curvature[own][plane] * curvature[side];
        }
        take_up(first + own, 1 + plane, curvature);
      }
      take_up(first + own, 0, axial[own]);
    }
  }

  /// Keeps the `solution` for a strain, and adds what it makes of the beam's flexibility and of its gaps.
  SNAPSWEEP_KERNEL void take_up(int section, int strain, const Sides& solution) {
    SNAPSWEEP_UNROLL
    for (int side = 0; side < sides; ++side) {
      slot_.recovery(index_).set(Places::strain((section * Count::strains) + strain, side), solution[side]);
    }
    SNAPSWEEP_UNROLL
    for (int force = 0; force < Count::forces; ++force) {
      if (acts(strain, force)) {
        const Real weight = beam_.length * lobatto::weight(section) * lever(section, strain, force);
        SNAPSWEEP_UNROLL
        for (int other = 0; other < Count::forces; ++other) {
          flexibility_[force][other] += weight * solution[other];
        }
        SNAPSWEEP_UNROLL
        for (int side = 0; side < 2; ++side) {
          flexibility_.side(force, Count::motions + side) -= weight * solution[Count::forces + side];
        }
      }
    }
  }

  /// The displacement of the near end counts as that of the far one does, with the other sign.
  SNAPSWEEP_KERNEL void add_to_frame() {
    const Real viscosity = slot_.move()[0].viscosity / beam_.length;
    const auto& [directions, entries] = links().couplings;
    const Table<Real> matrix = slot_.matrix();
    const auto moved = [&](int index) {
      return slot_.vectors().state[directions[index]] - slot_.vectors().anchor[directions[index]];
    };
    SNAPSWEEP_UNROLL_ON_HOST
    for (int motion = 0; motion < Count::motions; ++motion) {
      std::array<Real, Count::motions + 2> row{};
      Real resistance(0.0);
      SNAPSWEEP_UNROLL
      for (int force = 0; force < Count::forces; ++force) {
        resistance += ends_.rates[force][motion] * forces_[force];
        SNAPSWEEP_UNROLL
        for (int column = 0; column < Count::motions + 2; ++column) {
          row[column] += ends_.rates[force][motion] * flexibility_.side(force, column);
        }
      }
      const int own = dimensions + motion;
      if (motion < dimensions) {
        row[motion] += viscosity;
        row[Count::motions] += only_if(is_on(viscosity), balance_ * viscosity * (moved(own) - moved(motion)));
        slot_.add_forces(directions[motion], -resistance, row[Count::motions], row[Count::motions + 1]);
      }
      slot_.add_forces(directions[own], resistance, -row[Count::motions], -row[Count::motions + 1]);
      SNAPSWEEP_UNROLL
      for (int column = 0; column <= motion; ++column) {
        const Real stiffness = row[column] + ends_.turning[entry_of(motion, column)];
        add_to(matrix, entries[entry_of(own, dimensions + column)], stiffness);
        if (column < dimensions) {
          add_to(matrix, entries[entry_of(own, column)], -stiffness);
        }
        if (motion < dimensions) {
          add_to(matrix, entries[entry_of(motion, column)], stiffness);
        }
        if (motion < dimensions && column < motion) {
          add_to(matrix, entries[entry_of(motion, dimensions + column)], -stiffness);
        }
      }
    }
    SNAPSWEEP_UNROLL
    for (int force = 0; force < Count::forces; ++force) {
      SNAPSWEEP_UNROLL
      for (int column = 0; column < Count::motions + 2; ++column) {
        slot_.recovery(index_).set(Places::force(force, column), flexibility_.side(force, column));
      }
    }
  }

  const Slot<Real>& slot_;
  int index_;
  Real balance_;  ///< the share of what is out of balance that is to be answered
  Beam<Real> beam_;
  Forces forces_;
  Ends<Real, dimensions> ends_;
  /// Its sides are the motions' deformations, the gaps, and those that the growing loads open.
  SmallSystem<Real, Count::forces, Count::motions + 2> flexibility_{};
  std::array<Real, Count::strains> growing_;  ///< the loads per unit, as force_by_load takes them
  std::array<Real, Count::strains> loads_;
  std::array<std::array<Real, lobatto::sections>, Count::planes> deflections_{};
  std::array<std::array<Real, lobatto::sections>, Count::planes> drags_{};
  Real tension_;
};

/// Completes the solution of one right-hand side, whose directions are in `vector`. Returns the growing loads' work on
/// the beam's strains.
template <int dimensions, class Real>
SNAPSWEEP_KERNEL Real recover_beam(const Slot<Real>& slot, int beam, int side, Table<Real> vector) {
  using Count = Counts<dimensions>;
  using Places = Recovery<dimensions>;
  const Table<Real> recovery = slot.recovery(beam);
  const auto motions = Motions<Real, dimensions>::in(vector, slot.layout.topology.beams[beam]);
  std::array<Real, Count::forces> forces;
  SNAPSWEEP_UNROLL
  for (int force = 0; force < Count::forces; ++force) {
    forces[force] = recovery[Places::force(force, Count::motions + side)];
    SNAPSWEEP_UNROLL
    for (int motion = 0; motion < Count::motions; ++motion) {
      forces[force] += recovery[Places::force(force, motion)] * motions[motion];
    }
    vector.set(slot.layout.force_of(beam) + force, forces[force]);
  }
  Real work(0.0);
  SNAPSWEEP_UNROLL_ON_HOST
  for (int section = 0; section < lobatto::sections; ++section) {
    SNAPSWEEP_UNROLL
    for (int strain = 0; strain < Count::strains; ++strain) {
      const int row = (section * Count::strains) + strain;
      Real sum = recovery[Places::strain(row, Count::forces + side)];
      SNAPSWEEP_UNROLL
      for (int force = 0; force < Count::forces; ++force) {
        sum += recovery[Places::strain(row, force)] * forces[force];
      }
      vector.set(slot.layout.strain_of(lobatto::sections * beam) + row, sum);
      work += sum * recovery[Places::load(strain)] *
              (lobatto::weight(section) * force_by_load(strain, lobatto::place(section)));
    }
  }
  return work * slot.beams()[beam].length;
}

}  // namespace snapsweep::kernels::frame
