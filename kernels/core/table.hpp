// Typed access to batch memory, in which the case is the fastest index.
#pragma once

#include <cstddef>
#include <cstring>
#include <utility>

#include "kernels/core/single.hpp"

namespace snapsweep::kernels {

/// The number of values in a record made of doubles alone.
template <class Record>
inline constexpr int fields_in = static_cast<int>(sizeof(Record) / sizeof(double));

template <class Record, class Real>
SNAPSWEEP_KERNEL void put_member(Record& record, std::ptrdiff_t field, Real value) {
  std::memcpy(reinterpret_cast<char*>(&record) + (field * sizeof(Real)), &value, sizeof(Real));
}

template <class Real, class Record>
SNAPSWEEP_KERNEL Real member_of(const Record& record, std::ptrdiff_t field) {
  Real value;
  std::memcpy(static_cast<void*>(&value), reinterpret_cast<const char*>(&record) + (field * sizeof(Real)),
              sizeof(Real));
  return value;
}

/// A view of records whose members are all `Real`. Successive values of one case lie `stride`
/// doubles apart, and the cases between them belong to the same tile. Each record may be part of a longer `Row`.
template <class Real, class Record = Real, class Row = Record>
class Table {
public:
  SNAPSWEEP_KERNEL Table(double* first, std::ptrdiff_t stride) : first_(first), stride_(stride) {}

  SNAPSWEEP_KERNEL Record operator[](int row) const { return read(row, Fields{}); }
  SNAPSWEEP_KERNEL void set(int row, const Record& record) const { write(row, record, Fields{}); }

  /// One member of a record, by its place or by its offset in bytes.
  SNAPSWEEP_KERNEL Real part(int row, int field) const { return Lanes<Real>::load(address(row, field)); }
  SNAPSWEEP_KERNEL void set(int row, std::size_t offset, Real value) const {
    Lanes<Real>::store(address(row, static_cast<std::ptrdiff_t>(offset / sizeof(Real))), value);
  }

  /// The rows from `row` on.
  SNAPSWEEP_KERNEL Table from(int row) const { return {address(row, 0), stride_}; }

protected:
  SNAPSWEEP_KERNEL double* address(int row, std::ptrdiff_t field) const {
    const std::ptrdiff_t step = Lanes<Real>::count > 1 ? Lanes<Real>::count : stride_;
    return first_ + (row * (pitch * step)) + (field * step);
  }

private:
  static constexpr std::ptrdiff_t fields = sizeof(Record) / sizeof(Real);  // NOLINT(bugprone-sizeof-expression)
  static constexpr std::ptrdiff_t pitch = sizeof(Row) / sizeof(Real);      // NOLINT(bugprone-sizeof-expression)
  using Fields = std::make_integer_sequence<std::ptrdiff_t, fields>;

  // One copy for each member, at a constant offset, lets the compiler keep a record in registers
  // and drop the loads of members that nobody reads.
  template <std::ptrdiff_t... field>
  SNAPSWEEP_KERNEL Record read(int row, std::integer_sequence<std::ptrdiff_t, field...> /*fields*/) const {
    Record record;
    (put_member(record, field, Lanes<Real>::load(address(row, field))), ...);
    return record;
  }

  template <std::ptrdiff_t... field>
  SNAPSWEEP_KERNEL void write(int row, const Record& record,
                              std::integer_sequence<std::ptrdiff_t, field...> /*fields*/) const {
    (Lanes<Real>::store(address(row, field), member_of<Real>(record, field)), ...);
  }

  double* first_;
  std::ptrdiff_t stride_;
};

/// A view of one case, or of one pack of cases, in a tile. A model's layout says what lies where.
template <class Real, class Layout>
struct SlotView {
  SNAPSWEEP_KERNEL SlotView(const Layout& its_layout, double* its_tile, int its_lane, std::ptrdiff_t lanes)
      : layout(its_layout), tile(its_tile), lane(its_lane), stride(lanes) {}

  const Layout& layout;
  double* tile;
  int lane;  ///< 0 for a pack
  std::ptrdiff_t stride;

  SNAPSWEEP_KERNEL double* address_of(int offset) const { return tile + (offset * stride) + lane; }
  SNAPSWEEP_KERNEL Table<Real> values(int offset) const { return {address_of(offset), stride}; }
};

/// The records that start at `offset` in a slot.
template <template <class> class Record, class Real, class Layout>
SNAPSWEEP_KERNEL Table<Real, Record<Real>> table(const SlotView<Real, Layout>& slot, int offset) {
  return {slot.address_of(offset), slot.stride};
}

}  // namespace snapsweep::kernels
