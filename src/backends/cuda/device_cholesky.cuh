// cuSOLVER's batched Cholesky. The library is loaded on first use, since linking it would add half
// a second to every start.
#pragma once

#include <cusolverDn.h>
#include <dlfcn.h>

#include "src/backends/cuda/device_system.cuh"

namespace snapsweep::cuda_device {

inline void* find_in_cusolver(const char* function) {
  static const std::string name = "libcusolver.so." + std::to_string(CUSOLVER_VER_MAJOR);
  static void* const library = [] {
    void* on_path = dlopen(name.c_str(), RTLD_NOW);
    return on_path != nullptr ? on_path : dlopen((SNAPSWEEP_CUDA_LIBRARIES "/" + name).c_str(), RTLD_NOW);
  }();
  void* address = library == nullptr ? nullptr : dlsym(library, function);
  if (address == nullptr) {
    throw MachineError("cuSOLVER (" + name + ") could not be loaded. Add its folder to LD_LIBRARY_PATH");
  }
  return address;
}

#define SNAPSWEEP_FIND(function) reinterpret_cast<decltype(&function)>(find_in_cusolver(#function))

/// Matrices are dense and by columns. The lower triangle is read, and the upper one may be overwritten.
class BatchedCholesky : Immovable {
public:
  explicit BatchedCholesky(const Queue& queue) {
    check_solver(SNAPSWEEP_FIND(cusolverDnCreate)(&handle_), "start");
    check_solver(SNAPSWEEP_FIND(cusolverDnSetStream)(handle_, queue.stream()), "take a stream");
  }
  ~BatchedCholesky() { static_cast<void>(destroy_(handle_)); }

  /// Each `info` becomes 0, or the order of the first minor that is not positive definite.
  void factorise(int size, double** matrices, int* info, int count) const {
    check_solver(potrf_(handle_, CUBLAS_FILL_MODE_LOWER, size, matrices, size, info, count), "factorise");
  }

  /// One right-hand side for each matrix, and one `info` for all.
  void solve(int size, double** factors, double** sides, int* info, int count) const {
    check_solver(potrs_(handle_, CUBLAS_FILL_MODE_LOWER, size, 1, factors, size, sides, size, info, count), "solve");
  }

private:
  static void check_solver(cusolverStatus_t status, const char* action) {
    if (status != CUSOLVER_STATUS_SUCCESS) {
      throw MachineError(std::string("cuSOLVER could not ") + action + ": status " + std::to_string(status));
    }
  }

  cusolverDnHandle_t handle_ = nullptr;
  decltype(&cusolverDnDestroy) destroy_ = SNAPSWEEP_FIND(cusolverDnDestroy);
  decltype(&cusolverDnDpotrfBatched) potrf_ = SNAPSWEEP_FIND(cusolverDnDpotrfBatched);
  decltype(&cusolverDnDpotrsBatched) potrs_ = SNAPSWEEP_FIND(cusolverDnDpotrsBatched);
};

#undef SNAPSWEEP_FIND

}  // namespace snapsweep::cuda_device
