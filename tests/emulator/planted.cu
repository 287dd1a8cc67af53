// Programs with a planted fault, which the interpreter must find:
// planted sound|race|host_pointer|missing_wait|other_device|long_launch
#include <cstdio>
#include <string>

namespace {

constexpr int count = 32;

__global__ void pass_on(int* values, bool waits, int repeats) {
  __shared__ int board[count];
  for (int repeat = 0; repeat < repeats; ++repeat) {
    atomicAdd(values + threadIdx.x, 1);
  }
  board[threadIdx.x] = static_cast<int>(threadIdx.x);
  if (waits) {
    __syncthreads();
  }
  values[threadIdx.x] = board[(threadIdx.x + 1) % count];
}

}  // namespace

int main(int /*words*/, char** word) {
  const std::string fault = word[1];
  int* on_device = nullptr;
  int* on_host = nullptr;
  cudaMalloc(reinterpret_cast<void**>(&on_device), count * sizeof(int));
  cudaMallocHost(reinterpret_cast<void**>(&on_host), count * sizeof(int));
  cudaSetDevice(fault == "other_device" ? 1 : 0);
  pass_on<<<1, count>>>(fault == "host_pointer" ? on_host : on_device, fault != "race",
                        fault == "long_launch" ? 4000000 : 0);
  cudaMemcpyAsync(on_host, on_device, count * sizeof(int), cudaMemcpyDefault);
  if (const cudaError_t error = fault == "missing_wait" ? cudaSuccess : cudaStreamSynchronize(nullptr)) {
    std::puts(cudaGetErrorString(error));
  } else {
    std::puts(on_host[4] == 5 ? "the right answer" : "a wrong answer");
  }
}
