// Masonry and concrete, which carry no tension. A crack closes again, and what has been crushed stays short.
#pragma once

#include "kernels/materials/law.hpp"

namespace snapsweep::kernels {

/// `Curve` gives the response to a shortening, which is level from its `end` on.
template <class Value, class Curve>
struct Cracking {
  static constexpr bool cracks = true;

  Curve curve;

  SNAPSWEEP_KERNEL static void clear(const FibreMemory<Value>& memory) { memory.set(first_state_row, Value(0.0)); }

  SNAPSWEEP_KERNEL FibreResponse<Value> respond(const FibreMemory<Value>& memory, int /*levels*/, Value strain) const {
    const Value crushed = memory.at(first_state_row);
    const Value shortening = -strain - crushed;
    const Response<Value> pressed = curve(max(min(shortening, curve.end), Value(0.0)));
    const Value holds = only_if(shortening <= curve.end, Value(1.0));
    return {-pressed.stress, only_if(Value(0.0) <= shortening, holds * pressed.tangent), only_if(crushed > 0.0, holds),
            shortening * curve.per_end};
  }

  SNAPSWEEP_KERNEL void commit(const FibreMemory<Value>& memory, int /*levels*/, Value strain) const {
    memory.set(first_state_row, max(memory.at(first_state_row), -strain - curve.end));
  }
};

struct MasonryLaw {
  static constexpr std::string_view name = "masonry";
  static constexpr bool has_sharp_knee = false;

  template <class Value>
  struct Curve {
    Value end;
    Value per_end;

    SNAPSWEEP_KERNEL Response<Value> operator()(Value shortening) const { return {shortening, Value(1.0)}; }
  };

  /// Without a strength, any strain will do as the unit.
  template <class Keys>
  static LawTraits describe(const Keys& keys) {
    const double modulus = keys["material.youngs_modulus"];
    const bool crushes = keys.has("material.compressive_strength");
    return {.modulus = modulus,
            .yield_strain = crushes ? keys["material.compressive_strength"] / modulus : 1e-3,
            .constant = crushes ? 1 : 1e30,
            .yields_in_tension = false,
            .reach_share = crushes ? 1.0 : 0.0,
            .cracks = true,
            .strength_key = "material.compressive_strength"};
  }

  SNAPSWEEP_KERNEL static int state_rows(int /*levels*/) { return 1; }

  template <class Value, class Use>
  SNAPSWEEP_KERNEL static void with(const LawSetup& setup, Use use) {
    use(Cracking<Value, Curve<Value>>{{Value(setup.constants[0]), Value(1 / setup.constants[0])}});
  }
};

/// A parabola, whose first slope would reach the strength at half of the peak's strain.
struct ConcreteLaw {
  static constexpr std::string_view name = "concrete";
  static constexpr bool has_sharp_knee = false;

  template <class Value>
  struct Curve {
    Value end = Value(2.0);
    Value per_end = Value(0.5);

    SNAPSWEEP_KERNEL Response<Value> operator()(Value shortening) const {
      return {shortening * (1.0 - 0.25 * shortening), 1.0 - 0.5 * shortening};
    }
  };

  template <class Keys>
  static LawTraits describe(const Keys& keys) {
    const double yield_strain = 0.5 * keys["material.peak_strain"];
    return {.modulus = keys["material.compressive_strength"] / yield_strain,
            .yield_strain = yield_strain,
            .yields_in_tension = false,
            .crushing_strain = 0.0035,
            .reach_share = 0.5,
            .cracks = true,
            .starts_linear = false};
  }

  SNAPSWEEP_KERNEL static int state_rows(int /*levels*/) { return 1; }

  template <class Value, class Use>
  SNAPSWEEP_KERNEL static void with(const LawSetup& /*setup*/, Use use) {
    use(Cracking<Value, Curve<Value>>{});
  }
};

}  // namespace snapsweep::kernels
