// The linear buckling loads of a frame. Its elements get the forces of a linear analysis and no displacement. The
// negative pivots then count the buckling loads below the load, so bisection finds each one, repeated or not.
#pragma once

#include "kernels/frame/round.hpp"

namespace snapsweep::kernels::frame {

/// The room for what is found.
struct Modes {
  int count;
  int shape_count;  ///< of the first ones
  double* loads;    ///< those that do not exist keep what they hold
  double* shapes;   ///< each is a vector up to its forces
};

class BucklingSearch {
public:
  /// After each round. Returns whether it needs another.
  SNAPSWEEP_SCALAR bool decide(const Slot<double>& slot, const Modes& modes) {
    Move<double> move{};
    if (stage_ == Stage::at_rest) {
      slot.progress().set(0, {.share = 1, .holds_load = 1});
      move.balance = 1;
      stage_ = Stage::linear;
    } else if (stage_ == Stage::linear) {
      take_forces(slot);
      try_load(highest_, move);
      stage_ = Stage::highest;
    } else if (stage_ == Stage::shaping) {
      shape(slot, modes, move);
    } else {
      narrow(slot, modes, move);
    }
    slot.move().set(0, move);
    return stage_ <= Stage::highest || mode_ < min(modes.count, existing_);
  }

private:
  enum class Stage : std::uint8_t { at_rest, linear, highest, bisecting, shaping };

  /// The state at any load is then the anchor, plus that load times the heading.
  SNAPSWEEP_SCALAR void take_forces(const Slot<double>& slot) {
    const PathVectors<double> vectors = slot.vectors();
    const double per_load = 1 / slot.reading()[0].rate.load;
    for (int index = slot.layout.first_force; index < slot.layout.load; ++index) {
      vectors.anchor.set(index, vectors.correction[index]);
      vectors.heading.set(index, per_load * vectors.tangent[index]);
    }
    constexpr double most_strain = 0.5;  // by that linear analysis. Past it, a buckling load means nothing
    highest_ = most_strain / max(abs(per_load) * slot.progress()[0].strain_rate, 1e-300);
    low_ = least_share * highest_;
  }

  SNAPSWEEP_SCALAR void try_load(double load, Move<double>& move) {
    load_ = load;
    move.restart = 1;
    move.stride = load;
  }

  SNAPSWEEP_SCALAR void narrow(const Slot<double>& slot, const Modes& modes, Move<double>& move) {
    const double below = slot.reading()[0].unstable_under_load;
    existing_ = stage_ == Stage::highest ? below : existing_;
    stage_ = Stage::bisecting;
    (below > mode_ ? high_ : low_) = load_;
    if (high_ > (1 + resolution) * low_) {
      try_load(sqrt(low_) * sqrt(high_), move);
    } else if (mode_ < existing_) {
      modes.loads[mode_] = low_ > least_share * highest_ ? 0.5 * (low_ + high_) : 0;
      mode_ < modes.shape_count ? seed(slot, move) : go_on(move);
    }
  }

  /// Inverse iteration starts from a force that every mesh has, so that all of them pick the same of equal modes. It
  /// keeps some way off the load, which makes modes equal that differ only by the rounding of coordinates.
  SNAPSWEEP_SCALAR void seed(const Slot<double>& slot, Move<double>& move) {
    const Topology& topology = slot.layout.topology;
    for (int index = 0; index < topology.direction_count; ++index) {
      const double weight = index < topology.given_directions ? 1 : 1e-6;
      slot.vectors().direction.set(index, weight * scattered(index + (7919 * mode_)) / lever_of(slot, index));
    }
    try_load((1 - 1e-4) * low_, move);
    move.echo = 1;
    iterations_ = 0;
    stage_ = Stage::shaping;
  }

  SNAPSWEEP_SCALAR void shape(const Slot<double>& slot, const Modes& modes, Move<double>& move) {
    constexpr int most_iterations = 4;
    if (++iterations_ < most_iterations) {
      move.adopt = move.echo = 1;
      return;
    }
    for (int index = 0; index < slot.layout.first_force; ++index) {
      modes.shapes[(std::ptrdiff_t{mode_} * slot.layout.first_force) + index] = slot.vectors().correction[index];
    }
    go_on(move);
  }

  SNAPSWEEP_SCALAR void go_on(Move<double>& move) {
    ++mode_;
    high_ = highest_;
    try_load(sqrt(low_) * sqrt(high_), move);
    stage_ = Stage::bisecting;
  }

  static constexpr double least_share = 1e-9;  ///< of the highest load
  static constexpr double resolution = 2e-6;

  double highest_ = 0;
  double low_ = 0;
  double high_ = 0;
  double load_ = 0;
  double existing_ = 0;
  int mode_ = 0;
  int iterations_ = 0;
  Stage stage_ = Stage::at_rest;
};

}  // namespace snapsweep::kernels::frame
