// Stands in for the CUDA runtime.
#include "tests/emulator/device.hpp"

using snapsweep::emulator::Address;
using snapsweep::emulator::Device;

struct CUevent_st {
  cudaStream_t stream = nullptr;
};

namespace {

struct Configuration {
  dim3 grid;
  dim3 block;
  std::size_t shared_bytes = 0;
  cudaStream_t stream = nullptr;
};

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables)
thread_local Configuration configuration;
thread_local cudaError_t launch_error = cudaSuccess;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

template <class Work>
cudaError_t attempt(Work work) {
  return Device::with([&work](Device& device) {
    work(device);
    return cudaSuccess;
  });
}

cudaError_t health() {
  return attempt([](Device& /*device*/) {});
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name,
// performance-no-int-to-ptr)
extern "C" {

// What nvcc's own code calls.
void** __cudaRegisterFatBinary(void* fat_binary) { return static_cast<void**>(fat_binary); }
void __cudaRegisterFatBinaryEnd(void** /*module*/) {}
void __cudaUnregisterFatBinary(void** /*module*/) {}
void __cudaRegisterVar() {}
char __cudaInitModule(void** /*module*/) { return 1; }

void __cudaRegisterFunction(void** module, const char* host_function, char* /*device_function*/, const char* name) {
  Device::instance().add_kernel(static_cast<void*>(module), host_function, name);
}

unsigned __cudaPushCallConfiguration(dim3 grid, dim3 block, std::size_t shared_bytes, CUstream_st* stream) {
  configuration = {grid, block, shared_bytes, stream};
  return 0;
}

cudaError_t __cudaPopCallConfiguration(dim3* grid, dim3* block, std::size_t* shared_bytes, void* stream) {
  *grid = configuration.grid;
  *block = configuration.block;
  *shared_bytes = configuration.shared_bytes;
  *static_cast<cudaStream_t*>(stream) = configuration.stream;
  return cudaSuccess;
}

cudaError_t __cudaGetKernel(cudaKernel_t* kernel, const void* host_function) {
  *kernel = static_cast<cudaKernel_t>(const_cast<void*>(host_function));
  return cudaSuccess;
}

cudaError_t cudaLaunchKernel(const void* function, dim3 grid, dim3 block, void** arguments, std::size_t shared_bytes,
                             cudaStream_t stream) {
  return launch_error = Device::with([&](Device& device) {
           const bool is_flat = grid.y * grid.z * block.y * block.z == 1;
           return is_flat ? device.launch(function, {grid.x, block.x, shared_bytes}, arguments, stream)
                          : cudaErrorNotSupported;
         });
}

cudaError_t __cudaLaunchKernel(cudaKernel_t kernel, dim3 grid, dim3 block, void** arguments, std::size_t shared_bytes,
                               cudaStream_t stream) {
  return cudaLaunchKernel(kernel, grid, block, arguments, shared_bytes, stream);
}

// The one device, which is an A100 with a single multiprocessor.
cudaError_t cudaGetDeviceCount(int* count) {
  *count = 1;
  return cudaSuccess;
}

cudaError_t cudaGetDevice(int* number) {
  *number = 0;
  return cudaSuccess;
}

cudaError_t cudaSetDevice(int number) { return number == 0 ? health() : cudaErrorInvalidDevice; }

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int /*number*/) {
  *properties = {.name = "an interpreter of PTX"};
  properties->major = 8;
  properties->multiProcessorCount = 1;
  properties->sharedMemPerMultiprocessor = 164 << 10;
  return health();
}

cudaError_t cudaFuncGetAttributes(cudaFuncAttributes* attributes, const void* /*function*/) {
  *attributes = {};
  attributes->ptxVersion = attributes->binaryVersion = SNAPSWEEP_PTX_ARCHITECTURE;
  return health();
}

// Errors.
cudaError_t cudaPeekAtLastError() { return launch_error != cudaSuccess ? launch_error : health(); }

cudaError_t cudaGetLastError() {
  const cudaError_t error = cudaPeekAtLastError();
  launch_error = cudaSuccess;
  return error;
}

const char* cudaGetErrorName(cudaError_t /*error*/) { return "cudaError"; }

const char* cudaGetErrorString(cudaError_t error) {
  if (error == cudaErrorIllegalAddress) {
    return Device::instance().fault().c_str();
  }
  return error == cudaErrorMemoryAllocation ? "out of memory" : "invalid argument";
}

// Memory.
cudaError_t cudaMemGetInfo(std::size_t* free, std::size_t* total) {
  *total = Device::memory_bytes;
  return attempt([&](Device& device) { *free = *total - device.memory().used(); });
}

cudaError_t cudaMalloc(void** memory, std::size_t size) {
  return Device::with([&](Device& device) {
    if (device.memory().used() + size > Device::memory_bytes) {
      return cudaErrorMemoryAllocation;
    }
    *memory = reinterpret_cast<void*>(device.memory().allocate(size));
    return cudaSuccess;
  });
}

cudaError_t cudaFree(void* memory) {
  return attempt([memory](Device& device) {
    device.drain_all();
    device.memory().release(reinterpret_cast<Address>(memory));
  });
}

cudaError_t cudaMallocHost(void** memory, std::size_t size) {
  return attempt([&](Device& device) { *memory = device.pin(size); });
}

cudaError_t cudaFreeHost(void* memory) {
  return attempt([memory](Device& device) { device.unpin(memory); });
}

cudaError_t cudaMemcpyAsync(void* to, const void* from, std::size_t size, cudaMemcpyKind /*kind*/,
                            cudaStream_t stream) {
  return attempt([&](Device& device) { device.copy(to, from, size, stream); });
}

// Streams and events.
cudaError_t cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned /*flags*/) {
  return attempt([stream](Device& device) { *stream = device.add_stream(); });
}

cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  return attempt([stream](Device& device) { device.drain(stream); });
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) { return cudaStreamSynchronize(stream); }

cudaError_t cudaEventCreateWithFlags(cudaEvent_t* event, unsigned /*flags*/) {
  return attempt([event](Device& /*device*/) { *event = new CUevent_st; });
}

cudaError_t cudaEventRecord(cudaEvent_t event, cudaStream_t stream) {
  event->stream = stream;
  return health();
}

cudaError_t cudaEventSynchronize(cudaEvent_t event) { return cudaStreamSynchronize(event->stream); }

cudaError_t cudaEventDestroy(cudaEvent_t event) {
  delete event;
  return health();
}
}
// NOLINTEND(bugprone-reserved-identifier, readability-inconsistent-declaration-parameter-name,
// performance-no-int-to-ptr)
