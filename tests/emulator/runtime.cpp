// Stands in for the CUDA runtime.
#include <cstring>

#include "tests/emulator/device.hpp"

using snapsweep::emulator::Address;
using snapsweep::emulator::Devices;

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
  return Devices::with([&work](Devices& device) {
    work(device);
    return cudaSuccess;
  });
}

cudaError_t health() {
  return attempt([](Devices& /*device*/) {});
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
  Devices::instance().add_kernel(static_cast<void*>(module), host_function, name);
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
  return launch_error = Devices::with([&](Devices& device) {
           const bool is_flat = grid.y * grid.z * block.y * block.z == 1;
           return is_flat
                      ? device.launch(function, {grid.x, block.x, shared_bytes, device.context()}, arguments, stream)
                      : cudaErrorNotSupported;
         });
}

cudaError_t __cudaLaunchKernel(cudaKernel_t kernel, dim3 grid, dim3 block, void** arguments, std::size_t shared_bytes,
                               cudaStream_t stream) {
  return cudaLaunchKernel(kernel, grid, block, arguments, shared_bytes, stream);
}

// Devices.
cudaError_t cudaGetDeviceCount(int* count) {
  *count = static_cast<int>(Devices::instance().cards().size());
  return cudaSuccess;
}

cudaError_t cudaGetDevice(int* number) {
  *number = Devices::current;
  return cudaSuccess;
}

cudaError_t cudaSetDevice(int number) {
  if (number < 0 || number >= std::ssize(Devices::instance().cards())) {
    return cudaErrorInvalidDevice;
  }
  Devices::current = number;
  return attempt([](Devices& device) { device.context(); });
}

cudaError_t cudaGetDeviceProperties(cudaDeviceProp* properties, int number) {
  const snapsweep::emulator::CardFacts& card = Devices::instance().cards().at(number);
  *properties = {.name = "an interpreter of PTX"};
  properties->major = card.major;
  properties->minor = card.minor;
  properties->multiProcessorCount = card.multiprocessors;
  properties->sharedMemPerMultiprocessor = card.block_bytes + (1 << 10);
  properties->sharedMemPerBlockOptin = card.block_bytes;
  return health();
}

cudaError_t cudaDeviceGetAttribute(int* value, cudaDeviceAttr attribute, int number) {
  const snapsweep::emulator::CardFacts& card = Devices::instance().cards().at(number);
  const std::map<cudaDeviceAttr, int> values{{cudaDevAttrMultiProcessorCount, card.multiprocessors},
                                             {cudaDevAttrClockRate, card.kilohertz},
                                             {cudaDevAttrSingleToDoublePrecisionPerfRatio, card.single_to_double},
                                             {cudaDevAttrMemoryClockRate, card.memory_kilohertz},
                                             {cudaDevAttrGlobalMemoryBusWidth, card.bus_bits},
                                             {cudaDevAttrKernelExecTimeout, card.has_watchdog ? 1 : 0}};
  *value = values.at(attribute);
  return health();
}

cudaError_t cudaFuncSetAttribute(const void* function, cudaFuncAttribute /*the_dynamic_bytes*/, int value) {
  return attempt([&](Devices& device) { device.allow_shared_bytes(function, value); });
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
    return Devices::instance().fault().c_str();
  }
  return error == cudaErrorMemoryAllocation ? "out of memory" : "invalid argument";
}

// Memory.
cudaError_t cudaMemGetInfo(std::size_t* free, std::size_t* total) {
  *total = Devices::memory_bytes;
  return attempt([&](Devices& device) { *free = *total - device.memory().used(); });
}

cudaError_t cudaMalloc(void** memory, std::size_t size) {
  return Devices::with([&](Devices& device) {
    if (device.memory().used() + size > Devices::memory_bytes) {
      return cudaErrorMemoryAllocation;
    }
    *memory = reinterpret_cast<void*>(device.memory().allocate(size, device.context()));
    return cudaSuccess;
  });
}

cudaError_t cudaFree(void* memory) {
  return attempt([memory](Devices& device) {
    device.context();
    device.log() << "free\n";
    device.drain_all();
    device.memory().release(reinterpret_cast<Address>(memory));
  });
}

cudaError_t cudaMallocHost(void** memory, std::size_t size) {
  return attempt([&](Devices& device) { *memory = device.pin(size); });
}

cudaError_t cudaFreeHost(void* memory) {
  return attempt([memory](Devices& device) { device.unpin(memory); });
}

cudaError_t cudaMemcpyAsync(void* to, const void* from, std::size_t size, cudaMemcpyKind /*kind*/,
                            cudaStream_t stream) {
  return attempt([&](Devices& device) { device.copy(to, from, size, stream); });
}

cudaError_t cudaMemsetAsync(void* to, int value, std::size_t size, cudaStream_t stream) {
  return attempt([&](Devices& device) {
    device.enqueue(stream,
                   [=, &device] { std::memset(device.memory().reach(static_cast<char*>(to), size), value, size); });
  });
}

// Streams and events.
cudaError_t cudaStreamCreateWithFlags(cudaStream_t* stream, unsigned /*flags*/) {
  return attempt([stream](Devices& device) { *stream = device.add_stream(); });
}

cudaError_t cudaStreamSynchronize(cudaStream_t stream) {
  return attempt([stream](Devices& device) { device.drain(stream); });
}

cudaError_t cudaStreamDestroy(cudaStream_t stream) { return cudaStreamSynchronize(stream); }

cudaError_t cudaEventCreateWithFlags(cudaEvent_t* event, unsigned /*flags*/) {
  return attempt([event](Devices& /*device*/) { *event = new CUevent_st; });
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
