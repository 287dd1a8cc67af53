#include <sys/utsname.h>

#include <chrono>
#include <fstream>

#include "snapsweep/snapsweep.hpp"
#include "src/backends/cpu/backend.hpp"
#include "src/base/words.hpp"
#include "src/driver/batches/choose_backend.hpp"
#include "src/driver/batches/trials.hpp"
#include "src/driver/batches/workers.hpp"
#include "src/results/file/hdf5.hpp"
#include "src/system/cores.hpp"

namespace snapsweep {

namespace {

std::string cpu_name() {
  std::ifstream facts("/proc/cpuinfo");
  for (std::string line; std::getline(facts, line);) {
    if (line.starts_with("model name")) {
      return std::string(trimmed(std::string_view(line).substr(line.find(':') + 1)));
    }
  }
  return "of an unknown model";
}

/// With ever more cases, until they take long enough. The earlier runs warm the processor up, and size its buffers.
std::string speed_of(const TrialStudy& trial, const Backend& backend) {
  const double least_seconds = backend.name == "cpu" ? 0.1 : 1;
  Workers workers(trial.problem(), analysts_of(trial.problem(), backend), [](std::int64_t) {});
  for (std::int64_t count = 16;; count *= 2) {
    const auto start = std::chrono::steady_clock::now();
    workers.run({.rows = count,
                 .cases = [&trial](Stretch rows) { return trial.cases(static_cast<std::size_t>(rows.count)); },
                 .deliver = [](Stretch /*rows*/, const Block& /*block*/) {}});
    const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (seconds > least_seconds) {
      return fmt::format("{:.0f} cases a second, over {:.1f} s", static_cast<double>(count) / seconds, seconds);
    }
  }
}

/// Returns whether the processor that `make` gives agrees with the scalar CPU on every model.
bool examine(const std::string& name, const std::function<Backend()>& make,
             const std::function<void(const std::string&)>& print) {
  bool agrees = true;
  for (const ModelKeys& model : model_keys()) {
    const TrialStudy trial(model.name);
    std::string verdict;
    try {
      const Backend backend = make();
      if (const std::optional<std::string> result = trial.fault_of(*backend.engines.front())) {
        throw MachineError(fmt::format("its {} differs from the scalar CPU's", *result));
      }
      verdict = "ok, " + speed_of(trial, backend);
    } catch (const MachineError& error) {
      agrees = false;
      verdict = fmt::format("FAILED: {}", error.what());
    }
    print(fmt::format("  {:<10} {:<10} {}", name, model.name, verdict));
  }
  return agrees;
}

}  // namespace

bool doctor(const std::function<void(const std::string& line)>& print) {
  utsname system{};
  uname(&system);
  const int cores = usable_cores();
  print(fmt::format("snapsweep {}, built by compiler {} with HDF5 {}.{}.{}, on {} {} {}", version, __VERSION__,
                    H5_VERS_MAJOR, H5_VERS_MINOR, H5_VERS_RELEASE, system.sysname, system.release, system.machine));
  print(fmt::format("CPU: {}, with {} usable cores", cpu_name(), cores));
  bool all_agree = true;
  for (const std::string& set : cpu::instruction_sets()) {
    all_agree = examine(set, [&] { return cpu::make_backend(set, cores); }, print) && all_agree;
  }
  std::vector<std::string> gpus;
  try {
    gpus = gpu_names();
  } catch (const MachineError& reason) {
    print(fmt::format("No GPU: {}", reason.what()));
  }
  for (int number = 0; number < std::ssize(gpus); ++number) {
    print(fmt::format("GPU {}: {}", number, gpus[number]));
    all_agree = examine("cuda", [&] { return make_gpu_backend(number, cores); }, print) && all_agree;
  }
  return all_agree;
}

}  // namespace snapsweep
