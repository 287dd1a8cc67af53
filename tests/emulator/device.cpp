#include "tests/emulator/device.hpp"

#include <cstring>
#include <utility>

namespace snapsweep::emulator {

namespace {

std::string setting(const std::string& name) {
  const char* value =
      std::getenv(("SNAPSWEEP_EMULATED_" + name).c_str());  // NOLINT(concurrency-mt-unsafe): none is set
  return value != nullptr ? value : "";
}

std::string_view ptx_in(const void* fat_binary) {
  struct Header {
    std::uint32_t magic;
    std::uint16_t version;
    std::uint16_t own_size;
    std::uint64_t size;
  };
  struct Wrapper {
    int magic;
    int version;
    const Header* header;
  };
  const Header* header = static_cast<const Wrapper*>(fat_binary)->header;
  const std::string_view all(reinterpret_cast<const char*>(header) + header->own_size, header->size);
  const std::size_t start = all.find("\n.version ");
  if (start == std::string_view::npos) {
    throw Fault("the program has no PTX. Build it for an architecture without -real");
  }
  return all.substr(start, all.find('\0', start) - start);
}

}  // namespace

Device::Device() : checks_{!setting("RACES").empty(), !setting("COUNTS").empty()} {
  launches_until_fault_ = setting("FAULT").empty() ? 0 : std::stol(setting("FAULT"));
  if (checks_.bytes) {
    counts_.open(setting("COUNTS"));
  }
}

Device& Device::instance() {
  static Device device;
  return device;
}

cudaError_t Device::with(const std::function<cudaError_t(Device&)>& call) {
  Device& device = instance();
  const std::scoped_lock lock(device.mutex_);
  try {
    return device.fault_.empty() ? call(device) : cudaErrorIllegalAddress;
  } catch (const Fault& fault) {
    device.fault_ = fault.what();
    return cudaErrorIllegalAddress;
  }
}

void Device::add_kernel(const void* fat_binary, const void* host_function, const char* name) {
  functions_[host_function] = {fat_binary, name};
}

Kernel& Device::kernel_of(const Function& function) {
  if (!modules_.contains(function.fat_binary)) {
    modules_[function.fat_binary] = read_ptx(ptx_in(function.fat_binary));
  }
  return modules_.at(function.fat_binary).at(function.name);
}

cudaError_t Device::launch(const void* host_function, const Grid& grid, void** arguments, cudaStream_t stream) {
  constexpr std::size_t most_shared_bytes = 48 << 10;
  Kernel& kernel = kernel_of(functions_.at(host_function));
  if (grid.blocks == 0 || grid.threads == 0 || grid.threads > static_cast<unsigned>(kernel.most_threads) ||
      kernel.shared_bytes + grid.shared_bytes > most_shared_bytes) {
    return cudaErrorInvalidConfiguration;
  }
  std::string parameters(static_cast<std::size_t>(kernel.parameter_bytes), '\0');
  for (const auto [offset, size] : kernel.parameters) {
    std::memcpy(&parameters[offset], *arguments++, size);
  }
  enqueue(stream, [this, &kernel, grid, parameters, faults = --launches_until_fault_ == 0] {
    if (faults) {
      throw Fault("an illegal memory access was encountered");
    }
    const Counts counts = execute(kernel, grid, parameters, memory_, clock_, checks_);
    counts_ << kernel.name << ' ' << counts.warp_instructions << ' ' << counts.thread_instructions << ' '
            << counts.first_thread_instructions << ' ' << counts.bytes_touched << '\n';
  });
  return cudaSuccess;
}

/// Only pinned memory is copied later. Other memory is read at once, or waited for.
void Device::copy(void* to, const void* from, std::size_t size, cudaStream_t stream) {
  const auto reach = [this, size](const void* pointer) {
    const auto* bytes = static_cast<const char*>(pointer);
    return Memory::is_on_device(pointer) ? memory_.reach(bytes, size) : const_cast<char*>(bytes);
  };
  if (!Memory::is_on_device(from) && !is_pinned(from)) {
    enqueue(stream, [=, staged = std::string(reach(from), size)] { std::memcpy(reach(to), staged.data(), size); });
  } else {
    enqueue(stream, [=] { std::memcpy(reach(to), reach(from), size); });
  }
  if (!Memory::is_on_device(to) && !is_pinned(to)) {
    drain(stream);
  }
}

CUstream_st& Device::stream_of(cudaStream_t stream) {
  const bool is_default = stream == nullptr || stream == cudaStreamLegacy || stream == cudaStreamPerThread;
  return is_default ? streams_.front() : *stream;
}

void Device::drain(cudaStream_t stream) {
  for (const std::function<void()>& work : std::exchange(stream_of(stream).work, {})) {
    work();
  }
}

void Device::drain_all() {
  for (CUstream_st& stream : streams_) {
    drain(&stream);
  }
}

void* Device::pin(std::size_t size) {
  std::vector<char> bytes(size + 1, '\xcd');
  char* const first = bytes.data();
  pinned_.emplace(first, std::move(bytes));
  return first;
}

void Device::unpin(void* memory) {
  drain_all();
  pinned_.erase(static_cast<const char*>(memory));
}

bool Device::is_pinned(const void* pointer) const {
  const auto* byte = static_cast<const char*>(pointer);
  const auto below = pinned_.lower_bound(byte);
  return below != pinned_.end() && byte < below->first + below->second.size();
}

}  // namespace snapsweep::emulator
