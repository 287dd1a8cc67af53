// Timber along its grain. It crushes at a level stress, and stays elastic in tension until it breaks.
#pragma once

#include "kernels/materials/law.hpp"

namespace snapsweep::kernels {

struct TimberLaw {
  static constexpr std::string_view name = "timber";
  static constexpr bool has_sharp_knee = true;

  template <class Keys>
  static LawTraits describe(const Keys& keys) {
    const double modulus = keys["material.youngs_modulus"];
    return {.modulus = modulus,
            .yield_strain = keys["material.compressive_strength"] / modulus,
            .flows_freely = true,
            .has_plateau = true,
            .barely_hardens = true,
            .yields_in_tension = false,
            .breaking_strain = keys["material.tensile_strength"] / modulus,
            .strength_key = "material.compressive_strength"};
  }

  /// A fibre keeps the strain by which it has been crushed.
  SNAPSWEEP_KERNEL static int state_rows(int /*levels*/) { return 1; }

  template <class Value, class Use>
  SNAPSWEEP_KERNEL static void with(const LawSetup& /*setup*/, Use use) {
    use(TimberLaw{});
  }

  template <class Value>
  SNAPSWEEP_KERNEL static void clear(const FibreMemory<Value>& memory) {
    memory.set(first_state_row, Value(0.0));
  }

  template <class Value>
  SNAPSWEEP_KERNEL static FibreResponse<Value> respond(const FibreMemory<Value>& memory, int /*levels*/, Value strain) {
    const Value crushed = memory.at(first_state_row);
    const Value elastic = strain + crushed;
    const Value holds = only_if(Value(-1.0) <= elastic, Value(1.0));
    return {max(elastic, Value(-1.0)), holds, only_if(crushed > 0.0, holds), -elastic};
  }

  template <class Value>
  SNAPSWEEP_KERNEL static void commit(const FibreMemory<Value>& memory, int /*levels*/, Value strain) {
    memory.set(first_state_row, max(memory.at(first_state_row), -strain - 1.0));
  }
};

}  // namespace snapsweep::kernels
