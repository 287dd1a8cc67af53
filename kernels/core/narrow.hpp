// Records that a slot keeps in single precision, two members to a value. A pack converts them for all of its cases at
// once, so the loop over one case's fibres has nothing to convert.
#pragma once

#include "kernels/core/table.hpp"

namespace snapsweep::kernels {

/// The room that such a record takes.
template <class Real, template <class> class Record>
using Narrow = std::array<Real, (fields_in<Record<double>> + 1) / 2>;

template <class Real, template <class> class Record, class Row>
class NarrowTable : Table<Real, Narrow<Real, Record>, Row> {
  using Room = Table<Real, Narrow<Real, Record>, Row>;

public:
  using Room::Room;

  SNAPSWEEP_KERNEL Record<Real> operator[](int row) const { return read<Real>(row, Fields{}); }
  SNAPSWEEP_KERNEL void set(int row, const Record<Real>& record) const { write<Real>(row, record, Pairs{}); }

  /// Of one case, as they are kept.
  SNAPSWEEP_KERNEL Record<float> singles(int row) const { return read<float>(row, Fields{}); }
  SNAPSWEEP_KERNEL void set_singles(int row, const Record<float>& record) const { write<float>(row, record, Pairs{}); }
  SNAPSWEEP_KERNEL void copy(int from, int to) const { Room::set(to, Room::operator[](from)); }

private:
  static_assert(fields_in<Record<double>> % 2 == 0);
  using Fields = std::make_integer_sequence<std::ptrdiff_t, fields_in<Record<double>>>;
  using Pairs = std::make_integer_sequence<std::ptrdiff_t, fields_in<Record<double>> / 2>;

  template <class Number, std::ptrdiff_t... field>
  SNAPSWEEP_KERNEL Record<Number> read(int row, std::integer_sequence<std::ptrdiff_t, field...> /*fields*/) const {
    Record<Number> record;
    (put_member(record, field, Lanes<Number>::template load_half<field % 2>(this->address(row, field / 2))), ...);
    return record;
  }

  template <class Number, std::ptrdiff_t... pair>
  SNAPSWEEP_KERNEL void write(int row, const Record<Number>& record,
                              std::integer_sequence<std::ptrdiff_t, pair...> /*pairs*/) const {
    (Lanes<Number>::store_halves(this->address(row, pair), member_of<Number>(record, 2 * pair),
                                 member_of<Number>(record, (2 * pair) + 1)),
     ...);
  }
};

}  // namespace snapsweep::kernels
