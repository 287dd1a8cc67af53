// One iteration towards the least energy under given loads, once the equations are solved.
#pragma once

#include "kernels/net/assemble.hpp"

namespace snapsweep::kernels::net {

template <class Real>
struct Pivots {
  Real negatives;
  Real first_void;  ///< the direction of the first pivot that vanishes, or -1
};

template <class Real>
SNAPSWEEP_KERNEL Pivots<Real> inspect_pivots(const Slot<Real>& slot) {
  const Topology& topology = slot.layout.topology;
  Pivots<Real> pivots{Real(0.0), Real(-1.0)};
  Real first_place(unbounded);
  for (int node = 0; node < topology.node_count; ++node) {
    const Real place(topology.nodes[node].place);
    SNAPSWEEP_UNROLL
    for (int axis = 0; axis < 3; ++axis) {
      const Real pivot = slot.pivot(node, axis);
      if (const auto vanishes = !(pivot > 1e-10 * slot.nodes()[node].stiffness);
          any(vanishes) && !topology.nodes[node].held[axis]) {
        pivots.negatives += only_if(!(pivot > Real(0.0)), Real(1.0));
        const auto earlier = vanishes && place < first_place;
        first_place = select(earlier, place, first_place);
        pivots.first_void = select(earlier, Real((3 * node) + axis), pivots.first_void);
      }
    }
  }
  return pivots;
}

/// The most that a vector turns or stretches any member.
template <class Real>
SNAPSWEEP_KERNEL Real largest_gradient(const Slot<Real>& slot, Table<Real> vector) {
  Real largest(0.0);
  for (int index = 0; index < slot.layout.topology.member_count; ++index) {
    const Vector<Real> movement = across(vector, slot.layout.topology.members[index]);
    largest = max(largest, movement.dot(movement) * square(slot.members()[index].per_length));
  }
  return sqrt(largest);
}

namespace detail {

template <class Real>
struct Extreme {
  Real size;
  Real direction;
};

template <class Real>
SNAPSWEEP_KERNEL Extreme<Real> extreme_of(const Slot<Real>& slot, Table<Real> vector) {
  Extreme<Real> extreme{};
  for (int direction = 0; direction < slot.layout.directions; ++direction) {
    extreme.direction = select(abs(vector[direction]) > extreme.size, Real(direction), extreme.direction);
    extreme.size = max(extreme.size, abs(vector[direction]));
  }
  return extreme;
}

template <class Real>
SNAPSWEEP_KERNEL Real residual_along(const Slot<Real>& slot, Table<Real> vector) {
  Real sum(0.0);
  for (int direction = 0; direction < slot.layout.directions; ++direction) {
    sum += slot.residual()[direction] * vector[direction];
  }
  return sum;
}

/// Of the members, at the latest state that was tried.
template <class Real>
SNAPSWEEP_KERNEL Real stiffness_along(const Slot<Real>& slot, Table<Real> vector) {
  Real sum(0.0);
  for (int index = 0; index < slot.layout.topology.member_count; ++index) {
    const MemberResponse<Real> response = slot.responses()[index];
    const Vector<Real> movement = across(vector, slot.layout.topology.members[index]);
    sum += response.along * square(response.axis.dot(movement)) +
           response.force * response.per_length * movement.dot(movement);
  }
  return sum;
}

/// The multiple of the correction, up to `longest`, at which the energy has nearly stopped falling.
/// It leaves the forces as they are there, or at the state in a lane that does not search.
template <class Real>
SNAPSWEEP_KERNEL Real search_line(const Slot<Real>& slot, Real longest, Mask<Real> wanted) {
  constexpr int most_trials = 30;
  const PathVectors<Real> vectors = slot.vectors();
  const Table<Real> trial_state = slot.values(slot.layout.trial);
  const Real first_slope = residual_along(slot, vectors.correction);
  Real low(0.0);
  Real low_slope = first_slope;
  Real high(unbounded);
  Real high_slope(0.0);
  Real step = min(Real(1.0), longest);
  Mask<Real> searching = wanted;
  for (int trial = 1; any(searching); ++trial) {
    for (int index = 0; index < slot.layout.directions; ++index) {
      trial_state.set(index, vectors.state[index] + select(wanted, step * vectors.correction[index], Real(0.0)));
    }
    balance_forces(slot, trial_state);
    const Real slope = residual_along(slot, vectors.correction);
    const auto falling = slope < Real(0.0);
    searching = searching && Real(trial) < Real(most_trials) && !(abs(slope) <= 0.3 * abs(first_slope)) &&
                !(falling && step >= longest);
    low = select(falling, step, low);
    low_slope = select(falling, slope, low_slope);
    high = select(falling, high, step);
    high_slope = select(falling, high_slope, slope);
    Real share = low_slope / (low_slope - high_slope);
    // Where a slack cable becomes taut the slope has a kink, which the tangent beyond it finds, and a chord does not.
    if (const auto overshoots = searching && !falling; any(overshoots)) {
      const Real by_tangent = 1.0 - slope / (stiffness_along(slot, vectors.correction) * (high - low));
      share = select(overshoots && by_tangent > share, by_tangent, share);
    }
    share = min(max(Real(0.2), share), Real(0.95));
    step =
        select(searching, select(high < Real(unbounded), low + share * (high - low), min(3.0 * step, longest)), step);
  }
  return step;
}

template <class Real>
SNAPSWEEP_KERNEL void end_where(Mask<Real> condition, Phase phase, Progress<Real>& progress) {
  progress.phase =
      select(condition && progress.phase == number_of<Real>(Phase::settling), number_of<Real>(phase), progress.phase);
}

/// Under the least force, a straight chain of bars turns by its cube root, which is far less than this.
template <class Real>
SNAPSWEEP_KERNEL void look_for_swing(const Slot<Real>& slot, Progress<Real>& progress) {
  constexpr double least_swing = 0.02;
  const Table<Real> movement = slot.values(slot.layout.trial);
  for (int direction = 0; direction < slot.layout.directions; ++direction) {
    movement.set(direction, slot.vectors().state[direction] - slot.vectors().anchor[direction]);
  }
  const auto swings = is_on(progress.probing) && largest_gradient(slot, movement) > Real(least_swing);
  progress.culprit = select(swings, extreme_of(slot, movement).direction, progress.culprit);
  end_where(swings, Phase::mechanism, progress);
}

template <class Real>
SNAPSWEEP_KERNEL void end_if_at_rest(Mask<Real> at_rest, Progress<Real>& progress) {
  end_where(at_rest && progress.overstrain > Real(1.0), Phase::collapsed, progress);
  end_where(at_rest, Phase::settled, progress);
}

/// A net that cannot buckle needs no further tangent to prove it stable, so it may end where its search did.
template <class Real>
SNAPSWEEP_KERNEL void end_after_search(const Slot<Real>& slot, Mask<Real> searched, Progress<Real>& progress) {
  const auto may_end = searched && largest_residual(slot) <= 2 * balance_tolerance * progress.largest_force;
  if (any(may_end)) {
    measure_balance(slot, progress);
    end_if_at_rest(may_end && !is_on(progress.imbalance) && is_on(progress.convex), progress);
  }
}

}  // namespace detail

/// Whether the equations can change anything. A linear model, and one with bars, is always checked for mechanisms.
template <class Real>
SNAPSWEEP_KERNEL Mask<Real> needs_solving(const Slot<Real>& slot) {
  const Progress<Real> progress = slot.progress()[0];
  return slot.is_in(Phase::tracing) || is_on(progress.imbalance) || !is_on(progress.convex) ||
         progress.iterations == Real(0.0) || is_on(slot.constants()[0].may_snap);
}

template <class Real>
SNAPSWEEP_KERNEL void settle(const Slot<Real>& slot, const Pivots<Real>& pivots) {
  constexpr double most_iterations = 3000;
  const PathVectors<Real> vectors = slot.vectors();
  const Constants<Real> constants = slot.constants()[0];
  Progress<Real> progress = slot.progress()[0];
  const auto first = progress.iterations == Real(0.0);
  const auto linear = is_on(constants.linear);
  const auto definite = pivots.negatives == Real(0.0);
  const auto balanced = !is_on(progress.imbalance);
  const auto stable = is_on(progress.convex) || (definite && !is_on(progress.shift));

  const auto free_at_rest = linear && first && pivots.first_void >= Real(0.0);
  const detail::Extreme<Real> furthest = detail::extreme_of(slot, vectors.state);
  progress.culprit = select(free_at_rest, pivots.first_void, furthest.direction);
  progress.singular = select(pivots.first_void >= Real(0.0), Real(1.0), Real(0.0));
  detail::end_where(free_at_rest, Phase::mechanism, progress);
  if (any(is_on(progress.probing))) {
    detail::look_for_swing(slot, progress);
  }
  detail::end_if_at_rest(balanced && stable, progress);
  detail::end_where(progress.overstrain > Real(100.0), Phase::collapsed, progress);
  detail::end_where(!first && furthest.size > 100.0 * progress.reach, Phase::mechanism, progress);
  detail::end_where(progress.iterations >= Real(most_iterations), Phase::stuck, progress);

  // A balance that is not stable is left along its softest mode: the shifted tangent's answer to a force with a share
  // in every mode. A push in any other way may tighten all slack cables at once, which lead back to the same balance.
  const auto active = progress.phase == number_of<Real>(Phase::settling);
  const auto pushed = active && definite && is_on(progress.seeks_mode);
  const auto descends = active && definite && !balanced;
  progress.seeks_mode = only_if(active && balanced && !definite, Real(1.0));
  const auto tracing = slot.is_in(Phase::tracing);
  for (int node = 0; node < slot.layout.topology.node_count; ++node) {
    set_node(vectors.correction, node, choose(tracing, at_node(vectors.correction, node), slot.solution(0, node)));
  }
  const Real distance = detail::extreme_of(slot, vectors.correction).size;
  const Real gradient = largest_gradient(slot, vectors.correction);
  progress.reach = select(first, max(constants.size, select(linear && descends, distance, Real(0.0))), progress.reach);
  const Real longest = min(progress.reach / distance, select(linear, Real(unbounded), 0.3 / gradient));
  // Under a small load, a push much larger than the strains would tighten all cables by its square.
  const Real push = min(1e-4 * longest, 10.0 * progress.overstrain / gradient);
  const Real step = select(descends, detail::search_line(slot, longest, descends), push);
  for (int direction = 0; direction < slot.layout.directions; ++direction) {
    const Real state = vectors.state[direction];
    vectors.state.set(direction, select(descends || pushed, state + step * vectors.correction[direction], state));
  }

  const Real eased = select(balanced || progress.shift < 1e-6 * progress.force_level, Real(0.0), 0.5 * progress.shift);
  progress.shift = select(definite, eased, max(4.0 * progress.shift, 1e-3 * progress.force_level));
  progress.iterations += 1.0;
  if (!slot.layout.topology.traces) {
    detail::end_after_search(slot, descends, progress);
  }
  slot.progress().set(0, progress);
}

}  // namespace snapsweep::kernels::net
