// A snapshot lies inside a step, and must not change the path. So the arch is put aside once the step is accepted,
// solved for that place from the step's start, and put back bit for bit.
#pragma once

#include <cstring>

#include "kernels/arch/snapshot.hpp"
#include "kernels/arch/snapshot_plan.hpp"
#include "kernels/path/aids.hpp"
#include "kernels/tracer/newton.hpp"

namespace snapsweep::kernels::arch {

namespace detail {

/// Between all that a round can change and the store's spare room.
template <bool puts_aside>
SNAPSWEEP_SCALAR void copy_state(const Slot<double>& slot, const FibreStore& store) {
  const Layout& layout = slot.layout;
  const std::ptrdiff_t memories = store.memory_size(layout);
  float* const spare = store.memories + memories;
  for (std::ptrdiff_t index = 0; index < memories; ++index) {
    (puts_aside ? spare : store.memories)[index] = (puts_aside ? store.memories : spare)[index];
  }
  for (int index = layout.move; index < layout.size; ++index) {
    double value = slot.values(0)[index];
    float* const place = spare + memories + (std::ptrdiff_t{2} * (index - layout.move));
    puts_aside ? std::memcpy(place, &value, sizeof value) : std::memcpy(&value, place, sizeof value);
    slot.values(0).set(index, value);
  }
}

/// The controlled displacement at which a snapshot lies, on the step from knot `start` to the last.
SNAPSWEEP_SCALAR double control_of(const SnapshotPlan& plan, int snapshot, const PathRecord& path, int start) {
  const double when = plan.when[snapshot];
  if (when == SnapshotPlan::at_ultimate) {
    return path.highest().control;
  }
  if (when == SnapshotPlan::at_load) {
    const double load = plan.loads[snapshot] / path.settings().load_unit;
    for (const Knot* knot = path.knots() + start; knot + 1 < path.knots() + path.count(); ++knot) {
      if (const Segment segment(knot[0], knot[1]); knot[1].value.load >= load) {
        return knot->control + (segment.width() * segment.load().solve(load));
      }
    }
    return path.last().control;
  }
  if (when < 0) {
    const Event& event = when == SnapshotPlan::at_critical ? path.events().critical : path.events().minimum;
    return event.found() ? event.control : path.last().control;
  }
  const double deflection = when * path.settings().height;
  for (const Knot* knot = path.knots() + start; knot + 1 < path.knots() + path.count(); ++knot) {
    if (const Segment segment(knot[0], knot[1]); knot[1].value.deflection > deflection) {
      return knot->control + (segment.width() * segment.deflection().solve(deflection));
    }
  }
  return path.last().control;
}

}  // namespace detail

class Detour {
public:
  SNAPSWEEP_SCALAR bool is_under_way() const { return is_under_way_; }

  /// After a round of the path's own, which followed `last_move`. `Store` takes a snapshot's number, its load and its
  /// deflection, and stores the slot's state.
  template <class Store>
  SNAPSWEEP_SELDOM void review(const SnapshotPlan& plan, const PathRecord& path, const Move<double>& last_move,
                               const Slot<double>& slot, const FibreStore& fibres, const Store& store) {
    if (schedule_.review(plan, path)) {
      step_ = {last_move.target - path.last().control, last_move.keep_symmetric, last_move.keep_normal};
      set_out(plan, path, slot, fibres, store);
    }
  }

  /// After a round of its own. If it finds no equilibrium, the snapshot keeps the step's end.
  template <class Store>
  SNAPSWEEP_SELDOM void iterate(const SnapshotPlan& plan, const PathRecord& path, Reading<double> reading,
                                const Slot<double>& slot, const FibreStore& fibres, const Store& store) {
    const PathSettings& settings = path.settings();
    Move<double> move = move_to(slot.move()[0].target);
    const Verdict verdict = newton_.judge(reading, {settings.tolerance, Newton::most_turn * settings.turn}, move);
    move.target += move.advance * reading.control_correction;
    if (verdict == Verdict::converged) {
      store(snapshot_, reading.value);
    }
    if (verdict == Verdict::working || (verdict == Verdict::converged && aims_again(plan, settings, reading, move))) {
      add_aids(slot.constants()[0], move);
      slot.move().set(0, move);
      return;
    }
    detail::copy_state<false>(slot, fibres);
    set_out(plan, path, slot, fibres, store);
  }

private:
  /// A few are usual. A hinge without hardening may take dozens to move its neutral axis from one fibre to the next.
  static constexpr int most_aims = 100;

  /// Forces are signed for at a load, so that is met more closely than the path's interpolant and its tolerance do.
  SNAPSWEEP_SCALAR bool aims_again(const SnapshotPlan& plan, const PathSettings& settings,
                                   const Reading<double>& reading, Move<double>& move) {
    constexpr double nearness = 2e-6;
    const double load = plan.loads[snapshot_] / settings.load_unit;
    const double shortfall = load - reading.value.load;
    const bool is_met =
        abs(shortfall) <= nearness * load &&
        reading.correction_energy <= max(square(nearness) * reading.stored_energy, reading.rounding_energy);
    if (aims_ == 0 || is_met || !(reading.rate.load > 0)) {
      return false;
    }
    --aims_;
    const double reach = 0.5 * abs(move.target - step_.origin);
    move.target += clamp(shortfall / reading.rate.load, -reach, reach);
    newton_ = {};
    return true;
  }

  /// How the step was solved.
  struct Way {
    double origin;  ///< of the path's controlled displacement
    double keep_symmetric;
    double keep_normal;
  };

  SNAPSWEEP_SCALAR Move<double> move_to(double target) const {
    return {{}, {target, 0, step_.keep_symmetric, step_.keep_normal}, {.smooth = 1, .damp = 1}, {.balance = 1}};
  }

  template <class Store>
  SNAPSWEEP_SCALAR void set_out(const SnapshotPlan& plan, const PathRecord& path, const Slot<double>& slot,
                                const FibreStore& fibres, const Store& store) {
    is_under_way_ = false;
    while (!is_under_way_ && schedule_.any_due()) {
      snapshot_ = schedule_.take();
      store(snapshot_, path.last().value);
      const double control = detail::control_of(plan, snapshot_, path, schedule_.step_start());
      const double start = path.knots()[schedule_.step_start()].control;
      const bool has_inside = path.last().joint == Joint::curve || step_.keep_normal != 0 ||
                              (plan.when[snapshot_] <= SnapshotPlan::at_ultimate && path.last().joint != Joint::jump);
      is_under_way_ = has_inside && control != path.last().control;
      if (is_under_way_) {
        detail::copy_state<true>(slot, fibres);
        Move<double> move = move_to(step_.origin + control);
        move.take_secant = move.restart = 1;
        move.stride = (control - start) / (path.last().control - start);
        add_aids(slot.constants()[0], move);
        slot.move().set(0, move);
        newton_ = {};
        aims_ = plan.when[snapshot_] == SnapshotPlan::at_load ? most_aims : 0;
      }
    }
  }

  SnapshotSchedule schedule_;
  Newton newton_;
  Way step_{};
  int snapshot_ = 0;
  int aims_ = 0;  ///< that are left
  bool is_under_way_ = false;
};

}  // namespace snapsweep::kernels::arch
