// The forces and stiffnesses of a frame's sections at the current state.
#pragma once

#include "kernels/frame/slot.hpp"
#include "kernels/section/parts.hpp"
#include "kernels/section/section.hpp"

namespace snapsweep::kernels::frame {

/// The most that a section is stretched, and the most that it is shortened.
template <class Real>
struct Faces {
  Real stretch;
  Real squeeze;

  SNAPSWEEP_KERNEL Real largest() const { return max(stretch, squeeze); }
};

template <int dimensions, class Real>
SNAPSWEEP_KERNEL Faces<Real> faces_of(const Group<Real>& group, const std::array<Real, 3>& strain) {
  Faces<Real> faces{max(strain[1] * group.below, -strain[1] * group.above),
                    max(strain[1] * group.above, -strain[1] * group.below)};
  if constexpr (dimensions == 3) {
    const Real side = abs(strain[2]) * group.beside;
    const Real round = sqrt(square(faces.stretch) + square(side));
    faces = {select(is_on(group.is_round), round, faces.stretch + side),
             select(is_on(group.is_round), round, faces.squeeze + side)};
  }
  return {faces.stretch + strain[0], faces.squeeze - strain[0]};
}

/// How far the worse face is towards yielding, were the section elastic.
template <class Real>
SNAPSWEEP_KERNEL Real reach_of(const Group<Real>& group, const Faces<Real>& faces) {
  return group.per_yield_strain * group.reach_share * max(faces.squeeze, faces.stretch * group.yields_in_tension);
}

/// Gives each section its elastic response, and notes whether its fibres must be summed in place of that.
template <int dimensions, class Real>
SNAPSWEEP_KERNEL void strain_sections(const Slot<Real>& slot) {
  for (int index = 0; index < slot.layout.sections; ++index) {
    const Group<Real> group = slot.group_of(index);
    const std::array<Real, 3> strain = slot.template strain_in<dimensions>(slot.vectors().state, index);
    const Faces<Real> faces = faces_of<dimensions>(group, strain);
    const Real reach = reach_of(group, faces);
    const auto& [axial, bending, sideways] = group.stiffness;
    const Real zero(0.0);
    slot.section_forces().set(index, {{axial * strain[0], bending * strain[1], sideways * strain[2]},
                                      {axial, zero, bending, zero, zero, sideways},
                                      reach,
                                      zero});
    const LastSum<Real> last = slot.last_sums()[index];
    slot.last_sums().set(index, offsetof(LastSum<Real>, is_due),
                         only_if(reach > Real(1.0) || group.cracks * faces.stretch > Real(0.0) ||
                                     is_on(last.levels + last.depth + group.is_always_summed),
                                 Real(1.0)));
  }
}

/// Makes every fibre viscous, since a section that flows freely would otherwise move while the joints are held back.
template <int dimensions, class Real>
SNAPSWEEP_KERNEL void drag_sections(const Slot<Real>& slot) {
  const Real viscosity = slot.move()[0].viscosity;
  const int sections = any(is_on(viscosity)) ? slot.layout.sections : 0;
  SNAPSWEEP_ROLLED
  for (int index = 0; index < sections; ++index) {
    const std::array<Real, 3> stiffness = slot.group_of(index).stiffness;
    SectionForces<Real> section = slot.section_forces()[index];
    SNAPSWEEP_UNROLL
    for (int strain = 0; strain < dimensions; ++strain) {
      const int place = slot.layout.strain_of(index) + strain;
      const Real drag = viscosity * stiffness[strain] / stiffness[0];
      section.forces[strain] +=
          only_if(is_on(viscosity), drag * (slot.vectors().state[place] - slot.vectors().anchor[place]));
      section.tangent[entry_of(strain, strain)] += drag;
    }
    slot.section_forces().set(index, section);
  }
}

/// The fibres of one case.
struct FibreStore {
  const float* rules;  ///< null where none are summed
  const Parts* parts;  ///< of each group
  float* memories;
};

/// A strain with a curvature across the section too, whose heights lie `side_rule` after the first ones.
struct SpaceStrain {
  SectionStrain<float> upright;
  float sideways;
  int side_rule;

  template <class Value>
  SNAPSWEEP_KERNEL Value change_at(FibreRule<Value> fibre) const {
    const Value change = upright.change_at(fibre);
    return side_rule == 0 ? change
                          : change + Value(sideways) * FibreRule<Value>{fibre.first + side_rule}[SectionRule::height];
  }
  template <class Value>
  SNAPSWEEP_KERNEL Value at(FibreRule<Value> fibre) const {
    return change_at(fibre) + fibre[SectionRule::residual_strain];
  }
};

/// The sum over the fibres of one section, in yield units.
struct SpaceSum {
  BasicTrial<float, SpaceStrain> trial;
  const float* rule;
  SectionMemory memory;
  int fibres;
  bool wants_stress;
  FibreSum<float> upright{};
  std::array<float, 4> sideways{};  ///< the moment, and its tangent for each strain
  float stress = 0;

  /// Over the unit of fibres from `first` on.
  template <class Value, class Law>
  SNAPSWEEP_KERNEL void add(const Law& law, int first) {
    using L = Lanes<Value>;
    const int end = L::count == SectionRule::unit ? first + 1 : std::min(first + SectionRule::unit, fibres);
    SNAPSWEEP_ROLLED
    for (int fibre = first; fibre < end; fibre += L::count) {
      const FibreRule<Value> own{rule + SectionRule::place_of(fibre)};
      const FibreMemory<Value> kept = memory.of<Value>(fibre);
      upright.add(sum_fibres(law, trial, own, kept));
      if (wants_stress && !std::is_same_v<Law, RebarLaw>) {
        stress = larger(stress, L::largest(abs(kept.at(trial_stress_row))));
      }
      if (trial.strain.side_rule > 0) {
        const FibreRule<Value> side{own.first + trial.strain.side_rule};
        const Value lever = kept.at(trial_tangent_row) * side[SectionRule::first_moment];
        const std::array<float, 4> totals =
            L::totals(kept.at(trial_stress_row) * side[SectionRule::first_moment], lever,
                      lever * own[SectionRule::height], lever * side[SectionRule::height]);
        for (int index = 0; index < 4; ++index) {
          sideways[index] += totals[index];
        }
      }
    }
  }
};

namespace detail {

/// It fills a `sum` that is there already, since clearing a new one would take longer than the rest.
SNAPSWEEP_KERNEL void begin_sum(const Slot<double>& slot, const FibreStore& store, int index, SpaceSum& sum) {
  const Topology& topology = slot.layout.topology;
  const auto [group, memory] = topology.sections[index];
  const double per_yield = slot.groups()[group].per_yield_strain;
  const PathVectors<double> vectors = slot.vectors();
  const auto read = [&](Table<double> vector) {
    return topology.dimensions == 3 ? slot.strain_in<3>(vector, index) : slot.strain_in<2>(vector, index);
  };
  const auto in_yield_units = [&](const std::array<double, 3>& strain, const std::array<double, 3>& from = {}) {
    const auto part = [&](int which) { return static_cast<float>((strain[which] - from[which]) * per_yield); };
    return SpaceStrain{{part(0), part(1)}, part(2), topology.groups[group].side_rule};
  };
  const std::array<double, 3> strain = read(vectors.state);
  const LastSum<double> last = slot.last_sums()[index];
  const bool accepted = last.depth > 0 && slot.move()[0].commit != 0;
  const double levels = accepted ? min(last.depth + 0.5, memory_levels) : last.levels;
  const double is_damped = last.depth > 0 ? slot.move()[0].damp : 0;
  slot.last_sums().set(index, {strain, levels, 0, is_damped, 1});
  sum.trial.strain = in_yield_units(strain);
  sum.trial.levels = static_cast<float>(levels);
  sum.trial.is_damped = static_cast<float>(is_damped);
  sum.trial.accepted = accepted ? 1.0F : 0.0F;
  sum.trial.last_strain = in_yield_units(last.strain);
  if (is_damped != 0) {
    sum.trial.damping = {static_cast<float>(last.was_damped), in_yield_units(read(vectors.correction)),
                         in_yield_units(strain, read(vectors.anchor))};
  }
  sum.rule = store.rules + topology.groups[group].rule;
  sum.memory.first = store.memories + memory;
  sum.fibres = store.parts[group].list[0].fibres + store.parts[group].list[1].fibres;
  sum.upright = {};
  sum.sideways = {};
  sum.stress = 0;
}

SNAPSWEEP_KERNEL void finish_sum(const Slot<double>& slot, int index, const SpaceSum& sum) {
  const Group<double> group = slot.group_of(index);
  const SectionResponse<float>& upright = sum.upright.response;
  const double stress = group.yield_stress;
  // A section that flows without hardening would make the tangent singular.
  const auto firm = [&](float tangent, int strain) {
    return (group.modulus * tangent) + (1e-6 * group.stiffness[strain]);
  };
  const double reach = slot.section_forces()[index].reach;
  slot.section_forces().set(
      index, {{stress * upright.force, stress * upright.moment, stress * sum.sideways[0]},
              {firm(upright.k1, 0), group.modulus * upright.k2, firm(upright.k3, 1), group.modulus * sum.sideways[1],
               group.modulus * sum.sideways[2], firm(sum.sideways[3], 2)},
              group.is_always_summed != 0 && sum.trial.levels == 0 ? upright.reach : reach,
              stress * sum.stress});
  slot.last_sums().set(index, offsetof(LastSum<double>, depth), sum.upright.depth);
}

}  // namespace detail

/// For one case at a time, since each has yielded in other places. `add(sum, law, first)` calls SpaceSum::add.
template <class Value, class Add>
SNAPSWEEP_KERNEL void sum_sections(const Slot<double>& slot, const FibreStore& store, Add add) {
  const Topology& topology = slot.layout.topology;
  SpaceSum sum{.memory = {nullptr, topology.memory_rows, Lanes<Value>::count, 1},
               .wants_stress = slot.progress()[0].is_last != 0};
  SNAPSWEEP_ROLLED
  for (int index = 0; index < slot.layout.sections; ++index) {
    if (slot.last_sums()[index].is_due != 0) {
      const int group = topology.sections[index].group;
      detail::begin_sum(slot, store, index, sum);
      store.parts[group].for_each_unit<Value>(store.rules + topology.groups[group].constants,
                                              [&](const auto& law, int first)
                                                  SNAPSWEEP_INLINE { add(sum, law, first); });
      detail::finish_sum(slot, index, sum);
    }
  }
}

}  // namespace snapsweep::kernels::frame
