#include "src/backends/cpu/backend.hpp"

#include <algorithm>

#include "src/backends/cpu/engine.hpp"
#include "src/base/origin.hpp"
#include "src/base/words.hpp"
#include "src/system/cores.hpp"

namespace snapsweep::cpu {

namespace {

struct InstructionSet {
  std::string name;
  const Stages* stages;
};

std::vector<InstructionSet> available() {
  std::vector<InstructionSet> sets;
#ifdef SNAPSWEEP_HAS_avx512_stages
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512bw") &&
      __builtin_cpu_supports("avx512cd") && __builtin_cpu_supports("avx512vl")) {
    sets.push_back({"avx512", &avx512::stages});
  }
#endif
#ifdef SNAPSWEEP_HAS_avx2_stages
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    sets.push_back({"avx2", &avx2::stages});
  }
#endif
#if defined(SNAPSWEEP_HAS_baseline_stages) && defined(__x86_64__)
  sets.push_back({"sse2", &baseline::stages});
#elif defined(SNAPSWEEP_HAS_baseline_stages)
  sets.push_back({"neon", &baseline::stages});
#endif
  sets.push_back({"scalar", &scalar::stages});
  return sets;
}

}  // namespace

std::vector<std::string> instruction_sets() { return mapped(available(), &InstructionSet::name); }

Backend make_backend(std::string_view instruction_set, int threads) {
  const std::vector<InstructionSet> sets = available();
  const std::string wanted = folded(instruction_set);
  const auto chosen =
      wanted.empty() || wanted == "auto" ? sets.begin() : std::ranges::find(sets, wanted, &InstructionSet::name);
  if (chosen == sets.end()) {
    Origin::of("--isa").refuse("", fmt::format("must be {} on this processor and with this build, not {}",
                                               listed(instruction_sets()), in_quotes(instruction_set)));
  }
  Backend backend{"cpu", chosen->name, {}};
  for (int thread = threads > 0 ? threads : usable_cores(); thread > 0; --thread) {
    backend.engines.push_back(std::make_unique<CpuEngine>(*chosen->stages));
  }
  return backend;
}

}  // namespace snapsweep::cpu
