// A team does the work of one case, or of one pack of cases. On a CPU it is a single thread, and on a GPU a warp.
// Every member runs the whole of a kernel, and shares its loops out through these calls. Each call ends with a meeting,
// after which all see what any wrote.
#pragma once

#include "kernels/core/value.hpp"

namespace snapsweep::kernels {

struct Alone {
  /// In any order.
  template <class Work>
  SNAPSWEEP_KERNEL void each(int count, Work work) const {
    for (int index = 0; index < count; ++index) {
      work(index);
    }
  }

  /// Likewise, while `work` adds to the first Totals::sums members of a record, and raises the rest from zero.
  template <class Totals, class Work>
  SNAPSWEEP_KERNEL Totals gather(int count, Work work) const {
    Totals totals{};
    for (int index = 0; index < count; ++index) {
      work(index, totals);
    }
    return totals;
  }

  /// By one member.
  template <class Work>
  SNAPSWEEP_KERNEL void lead(Work work) const {
    work();
  }

  SNAPSWEEP_KERNEL void meet() const {}
};

}  // namespace snapsweep::kernels
