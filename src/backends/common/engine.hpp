// What a model asks of a processor. An engine owns memory and loops, and no mechanics.
#pragma once

#include <cstddef>
#include <memory>
#include <memory_resource>
#include <string>
#include <vector>

#include "src/base/immovable.hpp"

namespace snapsweep {

namespace kernels {
namespace arch {
struct Batch;
}
namespace column {
struct Batch;
}
namespace frame {
struct Batch;
}
namespace net {
struct Batch;
}
}  // namespace kernels

/// How much work an engine likes at a time.
struct Appetite {
  std::size_t least_cases;
  std::size_t most_cases;
  std::size_t most_bytes;  ///< of results
  double seconds;
};

/// One thread drives an engine. A case's results do not depend on the others in its batch.
class Engine : public Interface {
public:
  virtual Appetite appetite() const = 0;
  /// For the large arrays of a batch.
  virtual std::pmr::memory_resource* memory() = 0;
  virtual void solve(const kernels::arch::Batch& batch) = 0;
  virtual void solve(const kernels::column::Batch& batch) = 0;
  virtual void solve(const kernels::frame::Batch& batch) = 0;
  virtual void solve(const kernels::net::Batch& batch) = 0;
};

struct Backend {
  std::string name;
  std::string instruction_set;
  std::vector<std::unique_ptr<Engine>> engines;

  std::string processor() const { return name + " " + instruction_set; }
};

}  // namespace snapsweep
