// Whether an arch came near to swaying the other way.
#pragma once

#include "kernels/arch/slot.hpp"
#include "kernels/path/record.hpp"

namespace snapsweep::kernels::arch {

/// What makes an arch lopsided may all but cancel, as an imperfection that leans against its one fixed support. It then
/// goes down straight, as a symmetric arch would, and starts to sway all at once. Any other arch gathers its sway while
/// the load still rises.
struct Sway {
  /// It has chosen its way once its load has fallen by this share.
  static constexpr double load_drop = 0.02;

  float highest_load = 0;
  float last_rate = 0;  ///< at which its bars turn
  float growth = 1;     ///< of that rate, beyond what the rise in the load explains
  bool is_sudden = false;
  bool is_chosen = false;
  bool lifts_left = false;

  /// For each state that is accepted until then.
  SNAPSWEEP_SCALAR void note(const Slot<double>& slot, const PathRecord& path) {
    // A rise of 1% explains a tenth more. These two only pick the arches that get a second analysis, which decides.
    constexpr float per_rise = 5;
    constexpr float sudden_growth = 1.3F;
    const auto rate = static_cast<float>(slot.reading()[0].rotation_rate);
    const auto load = static_cast<float>(path.last().value.load);
    if (highest_load > 0) {
      const float rise = std::fmax((load / highest_load) - 1, 0.0F);
      growth = std::fmax(growth * rate / (last_rate * square(1 + (per_rise * rise))), 1.0F);
    }
    highest_load = std::fmax(highest_load, load);
    last_rate = rate;
    is_sudden = is_sudden || growth > sudden_growth;
    is_chosen = load < static_cast<float>(1 - load_drop) * highest_load || path.stopped() || path.is_whole();
    lifts_left = is_chosen && tangent_lifts_left(slot);
  }

private:
  /// A wave that lifts the left half turns both ends of the arch upwards, and its middle downwards.
  SNAPSWEEP_SELDOM static bool tangent_lifts_left(const Slot<double>& slot) {
    const double length = slot.constants()[0].length;
    double sum = 0;
    double place = 0;
    SNAPSWEEP_ROLLED
    for (int index = 0; index < slot.layout.shape.bars; ++index) {
      const double bar = slot.bars()[index].length;
      sum += bar * slot.vectors().tangent[rotation_of(index)] * (abs((4 * place) + (2 * bar) - (2 * length)) - length);
      place += bar;
    }
    return sum > 0;
  }
};

}  // namespace snapsweep::kernels::arch
