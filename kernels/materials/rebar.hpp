// Reinforcing bars, which do not harden. They count in the yield units of what they lie in, so each has a yield strain
// of its own, and an area that is scaled by its modulus.
#pragma once

#include "kernels/materials/law.hpp"

namespace snapsweep::kernels {

template <class Value>
struct Rebars {
  Value yield_strains;

  SNAPSWEEP_KERNEL static void clear(const FibreMemory<Value>& memory) { memory.set(first_state_row, Value(0.0)); }

  SNAPSWEEP_KERNEL FibreResponse<Value> respond(const FibreMemory<Value>& memory, int /*levels*/, Value strain) const {
    const Value plastic = memory.at(first_state_row);
    const Value elastic = strain - plastic;
    const Value holds = only_if(abs(elastic) <= yield_strains, Value(1.0));
    return {limited(elastic), holds, only_if(abs(plastic) > 0.0, holds), abs(elastic) / yield_strains};
  }

  SNAPSWEEP_KERNEL void commit(const FibreMemory<Value>& memory, int /*levels*/, Value strain) const {
    const Value elastic = strain - memory.at(first_state_row);
    memory.set(first_state_row, memory.at(first_state_row) + (elastic - limited(elastic)));
  }

  SNAPSWEEP_KERNEL Value limited(Value strain) const { return max(min(strain, yield_strains), -yield_strains); }
};

/// No study names it.
struct RebarLaw {
  static constexpr std::string_view name{};
  static constexpr bool has_sharp_knee = false;

  SNAPSWEEP_KERNEL static int state_rows(int /*levels*/) { return 1; }

  template <class Value, class Use>
  SNAPSWEEP_KERNEL static void with(const LawSetup& /*setup*/, Use use) {
    use(RebarLaw{});
  }

  template <class Value>
  SNAPSWEEP_KERNEL static Rebars<Value> with_yield_strains(Value strains) {
    return {strains};
  }
};

}  // namespace snapsweep::kernels
