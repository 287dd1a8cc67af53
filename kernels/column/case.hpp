// The life of one bar in a slot. A single round finds all its modes.
#pragma once

#include <cstddef>

#include "kernels/column/buckling.hpp"
#include "kernels/path/knot.hpp"

namespace snapsweep::kernels::column {

class Case;

struct Batch {
  using Case = column::Case;
  using Slot = column::Slot<double>;
  static constexpr int knots = 0;

  Layout layout;
  int count;
  double* slots;  ///< the first layout.factors values of each

  template <class Mover>
  void list_arrays(Mover& mover) {
    mover.update(slots, std::ptrdiff_t{count} * layout.factors);
  }

  SNAPSWEEP_SCALAR double* slot_of(int index) const { return slots + (std::ptrdiff_t{index} * layout.factors); }
};

class Case {
public:
  SNAPSWEEP_SCALAR static void load(const Batch& batch, int index, const Slot<double>& slot, int value) {
    slot.values(0).set(value, batch.slot_of(index)[value]);
  }

  SNAPSWEEP_SCALAR Case(const Batch& /*batch*/, int index, Knot* /*knots*/) : index_(index) {}

  SNAPSWEEP_SCALAR static bool decide(const Batch& /*batch*/, const Slot<double>& /*slot*/) { return false; }

  SNAPSWEEP_SCALAR void finish(const Batch& batch, const Slot<double>& slot, const Alone& /*team*/) const {
    for (int value = batch.layout.loads; value < batch.layout.factors; ++value) {
      batch.slot_of(index_)[value] = slot.values(0)[value];
    }
  }

private:
  int index_;
};

}  // namespace snapsweep::kernels::column
