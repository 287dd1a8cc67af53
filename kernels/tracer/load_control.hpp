// A stage under load control: its loads, and any imposed movements, go on by one growing share.
#pragma once

#include <cstdint>

#include "kernels/tracer/relaxation.hpp"

namespace snapsweep::kernels {

/// The share is controlled, as a dead weight is. Where the structure cannot be held so, it is let go, and has
/// collapsed if it moves far.
class LoadControl {
public:
  enum class Status : std::uint8_t { growing, carried, collapsed, stuck };

  SNAPSWEEP_SCALAR explicit LoadControl(const PathSettings& settings) : settings_(&settings), relaxation_(settings) {}

  SNAPSWEEP_SCALAR double share() const { return share_; }
  SNAPSWEEP_SCALAR double carried_share() const { return accepted_; }
  SNAPSWEEP_SCALAR bool has_yielded() const { return has_yielded_; }
  SNAPSWEEP_SCALAR bool is_symmetric() const { return settings_->is_symmetric && !was_let_go_; }

  SNAPSWEEP_SCALAR Move<double> begin(const Reading<double>& at_rest) {
    Move<double> move{};
    move.balance = 1;
    reach_ = at_rest.virgin_reach;
    try_step(move);
    aim(move);
    return move;
  }

  SNAPSWEEP_SCALAR Status decide(Reading<double> reading, Move<double>& move) {
    reading.unstable_under_control = reading.unstable_under_load;
    control_ += is_solving_ && std::isfinite(reading.control_correction) ? reading.control_correction : 0;
    move = {};
    move.balance = 1;
    const Status status = is_relaxing_ ? relax(reading, move) : iterate(reading, move);
    is_solving_ = move.balance != 0;
    aim(move);
    return status == Status::growing && ++rounds_ > most_rounds(*settings_) ? Status::stuck : status;
  }

private:
  SNAPSWEEP_SCALAR double step() const { return share_ - accepted_; }
  /// What cracks under the least load behaves alike under every small one, so a short first step is no easier.
  SNAPSWEEP_SCALAR double finest() const {
    constexpr double least_cracked_share = 0.01;
    return (Tolerances::load_resolution * accepted_) +
           (settings_->has_kink_at_rest && accepted_ == 0 ? least_cracked_share : 1e-12);
  }

  SNAPSWEEP_SCALAR void aim(Move<double>& move) const {
    move.target = control_;
    move.keep_symmetric = is_symmetric() ? 1 : 0;
  }

  SNAPSWEEP_SCALAR Status iterate(const Reading<double>& reading, Move<double>& move) {
    if (accepted_ == 0 && newton_.rounds() == 1) {
      force_level_ = reading.force_level;
    }
    const bool is_finest = step() <= 1.01 * finest();
    const Verdict verdict =
        newton_.judge(reading, {0.3 * settings_->tolerance, Newton::most_turn * settings_->turn}, move);
    if (verdict == Verdict::working) {
      return Status::growing;
    }
    const bool holds = verdict == Verdict::converged && reading.unstable_under_load == 0;
    const bool stands = holds && controller_.judge(step(), error_of(reading));
    if (stands || (holds && is_finest && reading.step_rotation < 0.1 * settings_->turn)) {
      return accept(reading, move);
    }
    if (!is_finest) {
      if (!holds) {
        controller_.reject(step());
      }
      try_step(move);
      return Status::growing;
    }
    is_relaxing_ = was_let_go_ = true;
    const bool is_saddle = verdict == Verdict::converged && is_at_anchor(reading, *settings_);
    is_saddle ? relaxation_.begin_at_saddle(reading.force_level, reading.step_rotation, move)
              : relaxation_.begin_at_anchor(force_level_, move);
    return Status::growing;
  }

  /// There is no tangent to compare a step with, so it is judged by how far it turns the bars and lets the fibres flow.
  SNAPSWEEP_SCALAR StepError error_of(const Reading<double>& reading) const {
    const double room = max(1 - reach_, 0.0) + (4 * max(reach_, 1.0) / settings_->steps);
    return {0, square(reading.step_rotation * settings_->steps / settings_->turn),
            square(max(reading.virgin_reach - reach_, 0.0) / room)};
  }

  SNAPSWEEP_SCALAR Status relax(const Reading<double>& reading, Move<double>& move) {
    const Verdict verdict = relaxation_.iterate(reading, move);
    if (verdict == Verdict::failed || relaxation_.crept() > 0.25 * settings_->turn) {
      return Status::collapsed;
    }
    if (verdict == Verdict::working) {
      return Status::growing;
    }
    is_relaxing_ = false;
    const Status status = accept(reading, move);
    move.stride = 0;  // the way that it crept is no heading
    return status;
  }

  SNAPSWEEP_SCALAR Status accept(const Reading<double>& reading, Move<double>& move) {
    last_step_ = step();
    accepted_ = share_;
    reach_ = reading.virgin_reach;
    force_level_ = reading.force_level;
    has_yielded_ = has_yielded_ || reach_ > 1;
    move.take_secant = 1;
    move.anchor = 1;
    move.commit = 1;
    if (accepted_ == 1) {
      return Status::carried;
    }
    try_step(move);
    return Status::growing;
  }

  SNAPSWEEP_SCALAR void try_step(Move<double>& move) {
    newton_ = {};
    share_ = accepted_ + controller_.next(accepted_, finest(), 1);
    share_ = share_ > 1 - (0.01 * finest()) ? 1 : share_;
    move.restart = 1;
    move.stride = last_step_ > 0 ? step() / last_step_ : 0;
  }

  const PathSettings* settings_;
  Relaxation relaxation_;
  Controller controller_;
  Newton newton_;
  double share_ = 0;
  double accepted_ = 0;
  double last_step_ = 0;
  double reach_ = 0;        ///< at the anchor
  double force_level_ = 0;  ///< likewise, or at rest that of the first elastic answer
  double control_ = 0;      ///< where the controlled displacement is expected
  int rounds_ = 0;
  bool is_solving_ = true;  ///< for an equilibrium, and not for a mode
  bool is_relaxing_ = false;
  bool was_let_go_ = false;
  bool has_yielded_ = false;
};

}  // namespace snapsweep::kernels
