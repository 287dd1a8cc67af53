#include "src/driver/choose_backend.hpp"

#include <algorithm>
#include <cmath>

#include "src/backends/cpu/backend.hpp"
#include "src/backends/cuda/backend.hpp"
#include "src/study/words.hpp"

namespace snapsweep {

namespace {

constexpr int most_threads = 4096;

Backend make_gpu_backend([[maybe_unused]] bool on_host, [[maybe_unused]] std::optional<int> local_rank) {
#ifdef SNAPSWEEP_WITH_CUDA
  return on_host ? cuda_host::make_backend(local_rank) : cuda_device::make_backend(local_rank);
#else
  throw MachineError("this snapsweep was built without the CUDA toolkit");
#endif
}

/// Throws a MachineError with the reason if the GPUs are not to be trusted with this study.
Backend proven_gpu_backend(const Problem& problem, const CaseTable& probes, Engine& reference,
                           std::optional<int> local_rank) {
  Backend gpu = make_gpu_backend(false, local_rank);
  const Block expected = problem.analyse(probes, reference);
  for (const std::unique_ptr<Engine>& engine : gpu.engines) {
    if (const auto name = first_disagreement(problem.model().variables(), expected, problem.analyse(probes, *engine))) {
      throw MachineError(fmt::format("the GPU's {} differs from the CPU's on a trial case", *name));
    }
  }
  return gpu;
}

}  // namespace

CaseTable probe_cases(const Problem& problem) {
  const std::int64_t count = std::min<std::int64_t>(problem.design().cases(), 8);
  CaseTable probes(problem.settings(), static_cast<std::size_t>(count));
  for (std::int64_t probe = 0; probe < count; ++probe) {
    problem.design().put_case(probe * (problem.design().cases() - 1) / std::max<std::int64_t>(count - 1, 1),
                              probes.row(static_cast<std::size_t>(probe)));
  }
  return probes;
}

std::optional<std::string> first_disagreement(const std::vector<Variable>& variables, const Block& a, const Block& b) {
  for (std::size_t index = 0; index < variables.size(); ++index) {
    if (variables[index].group != "results" || variables[index].traits.is_diagnostic) {
      continue;
    }
    const std::vector<double>& expected = a.values[index].real;
    double scale = 0;
    for (const double value : expected) {
      scale = std::fmax(scale, std::abs(value));
    }
    const auto agree = [scale](double first, double second) {
      return std::isnan(first) ? std::isnan(second)
                               : std::abs(first - second) <= (1e-2 * std::abs(first)) + (1e-4 * scale);
    };
    if (!std::ranges::equal(expected, b.values[index].real, agree)) {
      return variables[index].name;
    }
  }
  return std::nullopt;
}

Backend choose_backend(const Problem& problem, const CaseTable& probes, const ComputeOptions& options,
                       std::optional<int> local_rank) {
  if (options.threads < 0 || options.threads > most_threads) {
    Origin::of("--threads").refuse("", fmt::format("must be from 1 to {}, or 0 for all cores", most_threads));
  }
  Backend cpu = cpu::make_backend(options.instruction_set, options.threads);
  const std::string wanted = folded(options.backend);
  if (wanted == "cuda" || wanted == "cuda_host") {
    return make_gpu_backend(wanted == "cuda_host", local_rank);
  }
  if (wanted != "auto" && wanted != "cpu") {
    Origin::of("--backend").refuse("", "must be auto, cpu or cuda, not " + in_quotes(options.backend));
  }
  if (wanted == "auto" && options.instruction_set.empty()) {
    try {
      return proven_gpu_backend(problem, probes, *cpu.engines.front(), local_rank);
    } catch (const MachineError& reason) {
      options.on_note(fmt::format("Running on the CPU: {}.", reason.what()));
    }
  }
  return cpu;
}

}  // namespace snapsweep
