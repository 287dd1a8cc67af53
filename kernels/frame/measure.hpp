// What the tracer is told of a frame's state, of its last step and of Newton's correction.
#pragma once

#include "kernels/frame/beam.hpp"
#include "kernels/frame/links.hpp"
#include "kernels/frame/sections.hpp"

namespace snapsweep::kernels::frame {

/// The angles by which a vector turns, stretches, bends and twists an element.
template <class Real, int count>
struct Angles : std::array<Real, count> {
  SNAPSWEEP_KERNEL Real dot(const Angles& other) const {
    Real sum(0.0);
    for (int index = 0; index < count; ++index) {
      sum += (*this)[index] * other[index];
    }
    return sum;
  }
  SNAPSWEEP_KERNEL Angles plus(const Angles& other, Real factor) const {
    Angles sum;
    for (int index = 0; index < count; ++index) {
      sum[index] = (*this)[index] + factor * other[index];
    }
    return sum;
  }
};

/// Calls `use(length, force, angles)` for each element. `angles` gives those of a vector.
template <int dimensions, class Real, class Use>
SNAPSWEEP_KERNEL void for_each_element(const Slot<Real>& slot, Use use) {
  const Layout& layout = slot.layout;
  const Table<Real> state = slot.vectors().state;
  SNAPSWEEP_ROLLED
  for (int index = 0; index < layout.topology.beam_count; ++index) {
    const Beam<Real> beam = slot.beams()[index];
    const Real per_length = 1.0 / beam.length;
    use(beam.length, state[layout.force_of(index)], [&](Table<Real> vector) SNAPSWEEP_INLINE {
      const auto motions = Motions<Real, dimensions>::in(vector, layout.topology.beams[index]);
      Angles<Real, dimensions == 2 ? 5 : 10> angles;
      for (int axis = 0; axis < dimensions; ++axis) {
        angles[axis] = motions[axis] * per_length;
      }
      for (int plane = 0; plane < dimensions - 1; ++plane) {
        const Waves<Real> waves = waves_in(layout, vector, index, plane, beam.length);
        for (int wave = 0; wave < lobatto::waves; ++wave) {
          angles[dimensions + (lobatto::waves * plane) + wave] = waves[wave];
        }
      }
      if constexpr (dimensions == 3) {
        angles.back() = (motions.turn(0) + motions.turn(1)).dot(beam.chord) * (0.5 * per_length);
      }
      return angles;
    });
  }
  SNAPSWEEP_ROLLED
  for (int index = 0; index < layout.links; ++index) {
    const bool is_bar = index < layout.topology.bar_count;
    const Real per_length =
        is_bar ? slot.bars()[index].member.per_length : slot.springs()[index - layout.topology.bar_count].per_length;
    use(1.0 / per_length, is_bar ? turning_force(slot, index) : Real(0.0), [&](Table<Real> vector) SNAPSWEEP_INLINE {
      const Vector<Real> parting = is_bar ? parting_of(slot, vector, index)
                                          : Vector<Real>{vector[layout.strain_of_link(index)], Real(0.0), Real(0.0)};
      return Angles<Real, 3>{{parting.x * per_length, parting.y * per_length, parting.z * per_length}};
    });
  }
}

/// Slides the correction along the path until it moves the elements at right angles to the heading. Returns the change
/// in the controlled displacement.
template <int dimensions, class Real>
SNAPSWEEP_KERNEL Real keep_normal(const Slot<Real>& slot, Mask<Real> wanted) {
  const PathVectors<Real> vectors = slot.vectors();
  Real along_correction(0.0);
  Real along_tangent(0.0);
  for_each_element<dimensions>(slot, [&](Real length, Real /*force*/, const auto& angles) SNAPSWEEP_INLINE {
    const auto heading = angles(vectors.heading);
    along_correction += length * heading.dot(angles(vectors.correction));
    along_tangent += length * heading.dot(angles(vectors.tangent));
  });
  return slide_correction(vectors, -along_correction / along_tangent, wanted);
}

/// A cable's swing stores no energy in its material, so that of the forces counts too.
template <int dimensions, class Real>
SNAPSWEEP_KERNEL void measure_movements(const Slot<Real>& slot, Reading<Real>& reading) {
  const PathVectors<Real> vectors = slot.vectors();
  const Real travel = slot.move()[0].travel;
  Real whole_length(0.0);
  for_each_element<dimensions>(slot, [&](Real length, Real force, const auto& angles) SNAPSWEEP_INLINE {
    const auto step = angles(vectors.state).plus(angles(vectors.anchor), Real(-1.0));
    const auto correction = angles(vectors.correction);
    const auto rate = angles(vectors.tangent);
    const auto note = [](Real& largest_square, const auto& movement)
                          SNAPSWEEP_INLINE { largest_square = max(largest_square, movement.dot(movement)); };
    note(reading.step_rotation, step);
    const auto movement = step.plus(correction, Real(1.0));
    const auto departure = movement.plus(rate, -travel);
    whole_length += length;
    reading.step_movement += length * movement.dot(movement);
    reading.step_departure += length * departure.dot(departure);
    note(reading.correction_rotation, correction);
    note(reading.rotation_rate, rate);
    const Real turning = slot.constants()[0].follows * abs(force) * length;
    reading.step_energy += turning * step.dot(step);
    reading.correction_energy += turning * correction.dot(correction);
    reading.value.force = max(reading.value.force, abs(force));
  });
  reading.step_rotation = sqrt(reading.step_rotation);
  reading.step_movement = sqrt(reading.step_movement / whole_length);
  reading.step_departure = sqrt(reading.step_departure / whole_length);
  reading.correction_rotation = sqrt(reading.correction_rotation);
  reading.rotation_rate = sqrt(reading.rotation_rate);
}

namespace detail {

/// By its size, since a tangent may not be positive.
template <int dimensions, class Real>
SNAPSWEEP_KERNEL Real energy_of(const std::array<Real, 3>& strain, const std::array<Real, 6>& tangent) {
  Real sum(0.0);
  for (int row = 0; row < dimensions; ++row) {
    for (int column = 0; column <= row; ++column) {
      sum += (row == column ? 1.0 : 2.0) * tangent[entry_of(row, column)] * strain[row] * strain[column];
    }
  }
  return abs(sum);
}

/// Of one that is elastic, and has one strain or force at `index` of a vector.
template <class Real>
SNAPSWEEP_KERNEL void add_energies(const Slot<Real>& slot, int index, Real stiffness, Reading<Real>& reading) {
  const PathVectors<Real> vectors = slot.vectors();
  reading.stored_energy += stiffness * square(vectors.state[index]);
  reading.step_energy += stiffness * square(vectors.state[index] - vectors.anchor[index]);
  reading.correction_energy += stiffness * square(vectors.correction[index]);
}

}  // namespace detail

/// Returns the largest rate of a strain.
template <int dimensions, class Real>
SNAPSWEEP_KERNEL Real measure_strains(const Slot<Real>& slot, Reading<Real>& reading) {
  const Layout& layout = slot.layout;
  const PathVectors<Real> vectors = slot.vectors();
  Real strain_rate(0.0);
  SNAPSWEEP_ROLLED
  for (int index = 0; index < layout.sections; ++index) {
    const Group<Real> group = slot.group_of(index);
    const SectionForces<Real> section = slot.section_forces()[index];
    const int bar = index - layout.beam_sections;
    const Real size = bar < 0
                          ? slot.beams()[index / lobatto::sections].length * lobatto::weight(index % lobatto::sections)
                          : slot.bars()[bar].member.area * slot.bars()[bar].member.length;
    const auto now = slot.template strain_in<dimensions>(vectors.state, index);
    const auto before = slot.template strain_in<dimensions>(vectors.anchor, index);
    const auto correction = slot.template strain_in<dimensions>(vectors.correction, index);
    Real stored(0.0);
    for (int strain = 0; strain < (bar < 0 ? dimensions : 1); ++strain) {
      stored += size * square(section.forces[strain]) * group.flexibility[strain];
    }
    reading.stored_energy += stored;
    reading.step_energy += size * detail::energy_of<dimensions>(
                                      {now[0] - before[0], now[1] - before[1], now[2] - before[2]}, section.tangent);
    reading.correction_energy += size * detail::energy_of<dimensions>(correction, section.tangent);
    const Real strain = faces_of<dimensions>(group, now).largest();
    const Faces<Real> rates = faces_of<dimensions>(group, slot.template strain_in<dimensions>(vectors.tangent, index));
    // Single precision leaves an error in the strains of fibres, and in their stresses.
    reading.rounding_energy +=
        slot.last_sums()[index].is_due * (size * square(4e-7 * strain) * section.tangent[0] + square(2e-6) * stored);
    reading.correction_strain =
        max(reading.correction_strain, faces_of<dimensions>(group, correction).largest() * group.per_yield_strain);
    reading.max_strain = max(reading.max_strain, strain);
    reading.virgin_reach = max(reading.virgin_reach, section.reach);
    reading.reach_rate = max(reading.reach_rate, reach_of(group, rates));
    strain_rate = max(strain_rate, rates.largest());
  }
  for (int beam = 0; dimensions == 3 && beam < layout.topology.beam_count; ++beam) {
    detail::add_energies(slot, layout.force_of(beam + 1) - 1,
                         slot.beams()[beam].length / slot.group_of(lobatto::sections * beam).torsion, reading);
  }
  for (int link = layout.topology.bar_count; link < layout.links; ++link) {
    detail::add_energies(slot, layout.strain_of_link(link), slot.link_responses()[link].tangent, reading);
  }
  reading.correction_strain /= reading.virgin_reach + 1.0;
  reading.rounding_energy += square(1e-9) * reading.stored_energy;
  return strain_rate;
}

}  // namespace snapsweep::kernels::frame
