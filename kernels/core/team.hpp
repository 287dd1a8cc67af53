// A team does the work of one case, or of one pack of cases. On a CPU it is a single thread. On a GPU it may be many,
// and keep in step with the teams of a few other cases. Every member runs the whole of a kernel, and shares its loops
// out through these calls. Each call ends with a meeting, after which all see what any wrote.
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

  /// Of the records that its members have each filled: the sums of the first Totals::sums values, and the largest of
  /// the rest. They last until the next such call.
  template <class Totals>
  SNAPSWEEP_KERNEL const Totals& total(const Totals& own) const {
    return own;  // NOLINT(bugprone-return-const-ref-from-parameter)
  }

  /// By one member.
  template <class Work>
  SNAPSWEEP_KERNEL void lead(Work work) const {
    work();
  }

  /// By a smaller team, which meets sooner. That suits a run of short loops.
  template <class Work>
  SNAPSWEEP_KERNEL void few(Work work) const {
    work(*this);
  }

  /// Whether it holds for any case that the team keeps in step with. Only this may decide on a call that meets.
  template <class Mask>
  SNAPSWEEP_KERNEL bool needs(Mask mask) const {
    return any(mask);
  }

  SNAPSWEEP_KERNEL void meet() const {}
};

}  // namespace snapsweep::kernels
