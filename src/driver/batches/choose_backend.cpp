#include "src/driver/batches/choose_backend.hpp"

#include "src/backends/cpu/backend.hpp"
#include "src/backends/cuda/backend.hpp"
#include "src/base/words.hpp"
#include "src/driver/batches/trials.hpp"
#include "src/system/cores.hpp"

namespace snapsweep {

#ifdef SNAPSWEEP_WITH_CUDA
namespace gpu = cuda_device;
namespace gpu_on_host = cuda_host;
#else
namespace gpu {
namespace {

constexpr const char* no_toolkit =
    "this snapsweep was built without the CUDA toolkit, or by scripts/run where there was no GPU";

Backend make_backend(std::optional<int> /*local_rank*/, int /*cores*/) { throw MachineError(no_toolkit); }
std::vector<Card> cards(std::optional<int> /*local_rank*/) { throw MachineError(no_toolkit); }
std::vector<std::string> device_names() { throw MachineError(no_toolkit); }

}  // namespace
}  // namespace gpu
namespace gpu_on_host = gpu;
#endif

namespace {

constexpr int most_threads = 4096;

Effort effort_of(const Problem& problem, std::int64_t analyses) {
  const Effort each = problem.model().effort();
  return {each.core_seconds * static_cast<double>(analyses), each.exchange};
}

/// Throws a MachineError with the reason if the GPUs would be slower, or are not to be trusted.
Backend proven_gpu_backend(const Problem& problem, std::int64_t analyses, std::optional<int> local_rank, int cores) {
  if (!is_long_enough_for_gpu(problem, analyses)) {
    throw MachineError("a GPU would be slower for so few cases");
  }
  const Effort all = effort_of(problem, analyses);
  if (all.exchange.host_seconds == 1) {
    throw MachineError("a structure of this size is solved there in any case");
  }
  if (const double seconds = gpu_seconds(all, gpu::cards(local_rank), usable_cores());
      seconds > all.core_seconds / usable_cores()) {
    throw MachineError(fmt::format("by a rough estimate, the GPU would take {:.2g} times as long",
                                   seconds * usable_cores() / all.core_seconds));
  }
  Backend backend = gpu::make_backend(local_rank, cores);
  const TrialStudy trial(problem.settings().model());
  for (const std::unique_ptr<Engine>& engine : backend.engines) {
    if (const std::optional<std::string> name = trial.fault_of(*engine)) {
      throw MachineError(fmt::format("the GPU's {} differs from the CPU's on a built-in case", *name));
    }
  }
  return backend;
}

}  // namespace

/// It counts all of the machine's cores, since a case's digits must not depend on the number of threads.
bool is_long_enough_for_gpu(const Problem& problem, std::int64_t analyses) {
  static const int cores = usable_cores();
  return effort_of(problem, analyses).core_seconds > gpu_start_seconds * cores;
}

Backend make_gpu_backend(std::optional<int> local_rank, int cores) { return gpu::make_backend(local_rank, cores); }

std::vector<std::string> gpu_names() { return gpu::device_names(); }

std::int64_t analyses_of(const Problem& problem) {
  const Question& question = problem.question();
  if (question.samples_cases()) {
    return problem.design().cases();
  }
  // A search runs a few dozen analyses at a time for each point, and a sampling method its count.
  const Setting* count = problem.settings().find("sampling.count");
  const double each = !question.method ? 1 : std::max(count != nullptr ? count->at(0) : 0, 30.0);
  return static_cast<std::int64_t>(std::min(each * static_cast<double>(problem.design().cases()), 1e18));
}

Backend choose_backend(const Problem& problem, std::int64_t analyses, const ComputeOptions& options,
                       std::optional<int> local_rank) {
  if (options.threads < 0 || options.threads > most_threads) {
    Origin::of("--threads").refuse("", fmt::format("must be from 1 to {}, or 0 for all cores", most_threads));
  }
  Backend cpu = cpu::make_backend(options.instruction_set, options.threads);
  const auto cores = static_cast<int>(cpu.engines.size());
  const std::string wanted = folded(options.backend);
  if (wanted == "cuda" || wanted == "cuda_host") {
    return wanted == "cuda" ? gpu::make_backend(local_rank, cores) : gpu_on_host::make_backend(local_rank, cores);
  }
  if (wanted != "auto" && wanted != "cpu") {
    Origin::of("--backend").refuse("", "must be auto, cpu or cuda, not " + in_quotes(options.backend));
  }
  if (wanted == "auto" && options.instruction_set.empty()) {
    try {
      return proven_gpu_backend(problem, analyses, local_rank, cores);
    } catch (const MachineError& reason) {
      options.on_note(fmt::format("Running on the CPU: {}.", reason.what()));
    }
  }
  return cpu;
}

}  // namespace snapsweep
