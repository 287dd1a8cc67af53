// The pretended GPUs, behind the CUDA runtime's calls. Work waits in its stream until something waits for it, so a
// missing wait shows. As on real ones, each thread has a current device, which is the first until it selects another.
//
//   SNAPSWEEP_EMULATED_CARDS=A,B   the devices, by their names in cards.hpp
//   SNAPSWEEP_EMULATED_RACES=1     stops at a race between threads
//   SNAPSWEEP_EMULATED_FAULT=N     makes the Nth launch fault
//   SNAPSWEEP_EMULATED_LOG=FILE    gets a line for each context that is opened, each copy of memory that is not pinned,
//                                  each release of memory, and each launch with the members of its Counts
#pragma once

#include <cuda_runtime_api.h>

#include <deque>
#include <fstream>
#include <functional>
#include <mutex>
#include <set>

#include "tests/emulator/cards.hpp"
#include "tests/emulator/kernel.hpp"

struct CUstream_st {
  int device = 0;
  std::deque<std::function<void()>> work;
};

namespace snapsweep::emulator {

class Devices {
public:
  static constexpr std::size_t memory_bytes = std::size_t{4} << 30;

  /// Does `call` with the device to itself. As on a real one, every call fails after a fault.
  static cudaError_t with(const std::function<cudaError_t(Devices&)>& call);
  static Devices& instance();

  const std::vector<CardFacts>& cards() const { return cards_; }
  static inline thread_local int current = 0;
  /// The current device, on which this opens a context if there is none.
  int context();
  std::ostream& log() { return log_; }
  void allow_shared_bytes(const void* host_function, int bytes);
  /// Of a launch, or of a library's call that stands for one.
  void count(std::string_view name, const Grid& grid, const Counts& counts);

  /// `fat_binary` is what nvcc registers, with its PTX uncompressed.
  void add_kernel(const void* fat_binary, const void* host_function, const char* name);
  cudaError_t launch(const void* host_function, const Grid& grid, void** arguments, cudaStream_t stream);
  void copy(void* to, const void* from, std::size_t size, cudaStream_t stream);

  cudaStream_t add_stream() { return &streams_.emplace_back(CUstream_st{context(), {}}); }
  void enqueue(cudaStream_t stream, std::function<void()> work) { stream_of(stream).work.push_back(std::move(work)); }
  void drain(cudaStream_t stream);
  void drain_all();

  void* pin(std::size_t size);
  void unpin(void* memory);

  Memory& memory() { return memory_; }
  const std::string& fault() const { return fault_; }

private:
  struct Function {
    const void* fat_binary;
    std::string name;
  };

  Devices();
  CUstream_st& stream_of(cudaStream_t stream);
  Kernel& kernel_of(const Function& function);
  bool is_pinned(const void* pointer) const;

  std::mutex mutex_;
  Memory memory_;
  Clock clock_;
  Checks checks_;
  std::map<const void*, Function> functions_;
  std::map<const void*, std::map<std::string, Kernel>> modules_;
  std::map<const char*, std::vector<char>, std::greater<>> pinned_;
  std::deque<CUstream_st> streams_{1};  ///< the first is the default one
  std::vector<CardFacts> cards_;
  std::set<int> contexts_;
  std::ofstream log_;
  long launches_until_fault_ = 0;
  std::string fault_;
};

}  // namespace snapsweep::emulator
