// The fibres of two sections in three registers of AVX-512. The middle one has eight of each.
#pragma once

#include "kernels/core/pair.hpp"
#include "src/backends/cpu/rounds/fibre_pack.hpp"

namespace snapsweep::kernels {

using Sixteen = xsimd::batch<float, xsimd::avx512bw>;
using PairedFibres = Packs<Sixteen>;

template <>
inline constexpr int sections_in<PairedFibres> = 2;

template <>
struct Lanes<PairedFibres> : WideLanes<Sixteen> {
  SNAPSWEEP_KERNEL static Value spread(Pair<float> numbers) {
    const Part left(numbers.left);
    const Part right(numbers.right);
    return from_parts(left, blended(left, right), right);
  }
  SNAPSWEEP_KERNEL static Value load_apart(const float* left, const float* right) {
    const Part middle =
        _mm512_insertf32x8(_mm512_castps256_ps512(_mm256_loadu_ps(left + 16)), _mm256_loadu_ps(right), 1);
    return from_parts(Part::load_unaligned(left), middle, Part::load_unaligned(right + 8));
  }

  SNAPSWEEP_KERNEL static void store(float* first, Value value) {
    for (Part& part : value.parts) {
      asm("" : "+v"(part.data));  // or g++ turns a blend into a masked store, which the next load has to wait for
    }
    WideLanes::store(first, value);
  }

  SNAPSWEEP_KERNEL static Pair<float> total(const Value& value) { return at(across(folded(value, add), add), 0); }
  SNAPSWEEP_KERNEL static std::array<Pair<float>, 4> totals(const Value& a, const Value& b, const Value& c,
                                                            const Value& d) {
    const Part sums = four_across(folded(a, add), folded(b, add), folded(c, add), folded(d, add), add);
    return {at(sums, 0), at(sums, 1), at(sums, 2), at(sums, 3)};
  }
  SNAPSWEEP_KERNEL static std::array<Pair<float>, 3> maxima(const Value& a, const Value& b, const Value& c) {
    const Part all = four_across(folded(a, higher), folded(b, higher), folded(c, higher), folded(c, higher), higher);
    return {at(all, 0), at(all, 1), at(all, 2)};
  }
  SNAPSWEEP_KERNEL static Pair<float> largest(const Value& value) {
    return at(across(folded(value, higher), higher), 0);
  }

private:
  SNAPSWEEP_KERNEL static Value from_parts(Part first, Part middle, Part last) {
    return Value::from([&](std::size_t index) { return std::array{first, middle, last}[index]; });
  }
  SNAPSWEEP_KERNEL static Part blended(Part low, Part high) { return _mm512_mask_blend_ps(0xff00, low, high); }

  /// Into one register, which has the left section in its low half.
  template <class Combine>
  SNAPSWEEP_KERNEL static Part folded(const Value& value, Combine combine) {
    const auto& [first, middle, last] = value.parts;
    const Part inner = _mm512_shuffle_f32x4(first, last, _MM_SHUFFLE(1, 0, 3, 2));
    return combine(combine(blended(first, middle), inner), blended(middle, last));
  }
  SNAPSWEEP_KERNEL static Pair<float> at(Part halves, int lane) {
    return {Floats(halves)[lane], Floats(halves)[lane + 8]};
  }
};

template <>
struct FibreRule<PairedFibres> {
  const float* left;
  const float* right;

  SNAPSWEEP_KERNEL PairedFibres operator[](SectionRule::Row row) const {
    const std::ptrdiff_t offset = std::ptrdiff_t{row} * SectionRule::unit;
    return Lanes<PairedFibres>::load_apart(left + offset, right + offset);
  }
};

}  // namespace snapsweep::kernels
