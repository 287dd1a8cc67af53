// The fibres of a section as one value, which takes several registers.
#pragma once

#include <array>
#include <numeric>
#include <utility>

#include "kernels/core/wide.hpp"
#include "kernels/section/fibres.hpp"
#include "src/backends/cpu/rounds/pack.hpp"

namespace snapsweep::kernels {

/// As many packs as fill a whole number of sections.
template <class Part>
using Packs = Wide<Part, std::lcm(SectionRule::unit, Part::size) / Part::size>;

/// All of a Wide's Lanes but the sums over a section.
template <class Floating>
struct WideLanes {
  using Scalar = float;
  using Part = Floating;
  using Value = Packs<Part>;
  using Bits = typename Lanes<Part>::Bits;
  static constexpr int count = SectionRule::unit;

  SNAPSWEEP_KERNEL static Value load(const float* first) {
    return Value::from([first](std::size_t index) { return Part::load_unaligned(first + (index * Part::size)); });
  }
  SNAPSWEEP_KERNEL static void store(float* first, const Value& value) {
    SNAPSWEEP_UNROLL
    for (std::size_t index = 0; index < value.parts.size(); ++index) {
      value.parts[index].store_unaligned(first + (index * Part::size));
    }
  }
  SNAPSWEEP_KERNEL static Value mask(const Mask<Value>& wanted, const Value& value) {
    return Value::from([&](std::size_t index) { return Lanes<Part>::mask(wanted.parts[index], value.parts[index]); });
  }
  SNAPSWEEP_KERNEL static Packs<Bits> to_bits(const Value& value) {
    return value.each([](Part part) { return Lanes<Part>::to_bits(part); });
  }
  SNAPSWEEP_KERNEL static Value from_bits(const Packs<Bits>& bits) {
    return bits.each([](Bits part) { return Lanes<Part>::from_bits(part); });
  }

protected:
  // xsimd 8 has no such reductions, so these use the compiler's own vectors. None reaches beyond a lane's eight.
  using Floats = typename Part::register_type;

  static constexpr auto add = [](Part x, Part y) { return x + y; };
  static constexpr auto higher = [](Part x, Part y) { return xsimd::max(x, y); };

  template <class Combine>
  SNAPSWEEP_KERNEL static Part across(Part all, Combine combine) {
    if constexpr (Part::size > 4) {
      all = combine(all, swapped<4>(all, every_lane));
    }
    all = combine(all, swapped<2>(all, every_lane));
    return combine(all, swapped<1>(all, every_lane));
  }

  /// In four successive lanes. Each exchange of lanes serves them all.
  template <class Combine>
  SNAPSWEEP_KERNEL static Part four_across(Part a, Part b, Part c, Part d, Combine combine) {
    const Part all =
        joined<2>(joined<1>(a, b, combine, every_lane), joined<1>(c, d, combine, every_lane), combine, every_lane);
    if constexpr (Part::size > 4) {
      return combine(all, swapped<4>(all, every_lane));
    }
    return all;
  }

private:
  static constexpr std::make_index_sequence<Part::size> every_lane{};

  /// Combines lanes that lie `distance` apart: of `a` where that bit of the lane's number is clear, and else of `b`.
  template <std::size_t distance, class Combine, std::size_t... lane>
  SNAPSWEEP_KERNEL static Part joined(Part a, Part b, Combine combine, std::index_sequence<lane...> lanes) {
    const auto pick = [](Floats x, Floats y) -> Part {
      return Floats(__builtin_shufflevector(x, y, (lane + ((lane & distance) != 0 ? Part::size : 0))...));
    };
    return combine(pick(a, b), swapped<distance>(pick(b, a), lanes));
  }

  template <std::size_t distance, std::size_t... lane>
  SNAPSWEEP_KERNEL static Part swapped(Part part, std::index_sequence<lane...> /*lanes*/) {
    return Floats(__builtin_shufflevector(Floats(part), Floats(part), (lane ^ distance)...));
  }
};

template <class Architecture, std::size_t parts>
struct Lanes<Wide<xsimd::batch<float, Architecture>, parts>> : WideLanes<xsimd::batch<float, Architecture>> {
  using Base = WideLanes<xsimd::batch<float, Architecture>>;
  using Base::add, Base::higher;
  using typename Base::Floats, typename Base::Value;

  SNAPSWEEP_KERNEL static float total(const Value& value) { return Floats(Base::across(value.fold(add), add))[0]; }
  SNAPSWEEP_KERNEL static std::array<float, 4> totals(const Value& a, const Value& b, const Value& c, const Value& d) {
    const Floats sums = Base::four_across(a.fold(add), b.fold(add), c.fold(add), d.fold(add), add);
    return {sums[0], sums[1], sums[2], sums[3]};
  }
  SNAPSWEEP_KERNEL static std::array<float, 3> maxima(const Value& a, const Value& b, const Value& c) {
    const Floats all = Base::four_across(a.fold(higher), b.fold(higher), c.fold(higher), c.fold(higher), higher);
    return {all[0], all[1], all[2]};
  }
  SNAPSWEEP_KERNEL static float largest(const Value& value) {
    return Floats(Base::across(value.fold(higher), higher))[0];
  }
};

}  // namespace snapsweep::kernels
