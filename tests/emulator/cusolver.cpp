// Stands in for cuSOLVER, which the program is made to find in itself.
#include <dlfcn.h>

#include "src/backends/cuda/host_cholesky.hpp"
#include "tests/emulator/device.hpp"

using snapsweep::cuda_host::BatchedCholesky;
using snapsweep::emulator::Devices;
using snapsweep::emulator::Memory;

namespace {

std::vector<double*> on_host(const Memory& memory, double** arrays, int count, int size) {
  std::vector<double*> pointers(memory.reach(arrays, count), memory.reach(arrays, count) + count);
  for (double*& pointer : pointers) {
    pointer = memory.reach(pointer, size);
  }
  return pointers;
}

/// It is counted at the least that it could take: its `products` in full warps, and one pass over its `values`.
template <class Work>
int enqueue(cudaStream_t stream, std::uint64_t products, std::uint64_t values, Work work) {
  return Devices::with([&](Devices& device) {
    device.enqueue(stream, [=, &device] {
      const std::uint64_t instructions = products / snapsweep::emulator::warp_size;
      device.count("cusolver", {.device = stream->device}, {instructions, instructions, 0, values * sizeof(double)});
      work(device.memory());
    });
    return cudaSuccess;
  });
}

}  // namespace

// A handle is its stream.
extern "C" {

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names
void* __real_dlopen(const char* name, int flags);
void* __wrap_dlopen(const char* name, int flags) {
  return __real_dlopen(name != nullptr && std::string_view(name).starts_with("libcusolver") ? nullptr : name, flags);
}
// NOLINTEND(bugprone-reserved-identifier)

int cusolverDnCreate(cudaStream_t** handle) {
  *handle = new cudaStream_t{};
  return 0;
}

int cusolverDnDestroy(const cudaStream_t* handle) {
  delete handle;
  return 0;
}

int cusolverDnSetStream(cudaStream_t* handle, cudaStream_t stream) {
  *handle = stream;
  return 0;
}

int cusolverDnDpotrfBatched(const cudaStream_t* handle, int /*triangle*/, int size, double** matrices, int /*stride*/,
                            const int* info, int count) {
  return enqueue(*handle, 1ULL * count * size * size * size / 6, 1ULL * count * size * size, [=](const Memory& memory) {
    BatchedCholesky::factorise(size, on_host(memory, matrices, count, size * size).data(), memory.reach(info, count),
                               count);
  });
}

int cusolverDnDpotrsBatched(const cudaStream_t* handle, int /*triangle*/, int size, int /*sides_each*/,
                            double** factors, int /*stride*/, double** sides, int /*side_stride*/, const int* info,
                            int count) {
  return enqueue(*handle, 1ULL * count * size * size, 1ULL * count * size * size / 2, [=](const Memory& memory) {
    BatchedCholesky::solve(size, on_host(memory, factors, count, size * size).data(),
                           on_host(memory, sides, count, size).data(), memory.reach(info, 1), count);
  });
}
}
