// The widest registers are only full if a value holds the fibres of two neighbouring sections. What is one number for a
// section is then a pair of them.
#pragma once

#include <array>
#include <bit>

#include "kernels/core/single.hpp"

namespace snapsweep::kernels {

/// The sections whose fibres a value holds.
template <class Value>
inline constexpr int sections_in = 1;

template <class Number>
struct Pair {
  Number left;
  Number right;

  SNAPSWEEP_KERNEL void operator+=(Pair term) { *this = {left + term.left, right + term.right}; }
  SNAPSWEEP_KERNEL friend Pair larger(Pair a, Pair b) { return {larger(a.left, b.left), larger(a.right, b.right)}; }
  SNAPSWEEP_KERNEL friend Number most(Pair pair) { return pair.left < pair.right ? pair.right : pair.left; }
};

/// Two records of numbers as one record of pairs.
template <template <class> class Record, class Number>
SNAPSWEEP_KERNEL Record<Pair<Number>> paired(const Record<Number>& left, const Record<Number>& right) {
  constexpr std::size_t fields = sizeof left / sizeof(Number);
  const auto lefts = std::bit_cast<std::array<Number, fields>>(left);
  const auto rights = std::bit_cast<std::array<Number, fields>>(right);
  std::array<Pair<Number>, fields> pairs;
  for (std::size_t field = 0; field < fields; ++field) {
    pairs[field] = {lefts[field], rights[field]};
  }
  return std::bit_cast<Record<Pair<Number>>>(pairs);
}

template <template <class> class Record, class Number>
SNAPSWEEP_KERNEL Pair<Record<Number>> unpaired(const Record<Pair<Number>>& both) {
  constexpr std::size_t fields = sizeof both / sizeof(Pair<Number>);
  const auto pairs = std::bit_cast<std::array<Pair<Number>, fields>>(both);
  Pair<std::array<Number, fields>> apart;
  for (std::size_t field = 0; field < fields; ++field) {
    apart.left[field] = pairs[field].left;
    apart.right[field] = pairs[field].right;
  }
  return std::bit_cast<Pair<Record<Number>>>(apart);
}

/// Sections that share a value take the same branches: those of the one that needs the most.
SNAPSWEEP_KERNEL float most(float of_one) { return of_one; }

/// `yes` in the sections whose flag is above 0.
template <class Value>
SNAPSWEEP_KERNEL Value where_on(float flag, const Value& yes, const Value& no) {
  return flag > 0 ? yes : no;
}
template <class Value>
SNAPSWEEP_KERNEL Value where_on(Pair<float> flags, const Value& yes, const Value& no) {
  return select(Value(flags) > 0.0, yes, no);
}

}  // namespace snapsweep::kernels
