#include "tests/emulator/device.hpp"

#include <algorithm>
#include <cstring>
#include <sstream>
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

Devices::Devices() : checks_{!setting("RACES").empty(), !setting("LOG").empty()} {
  launches_until_fault_ = setting("FAULT").empty() ? 0 : std::stol(setting("FAULT"));
  if (checks_.bytes) {
    log_.open(setting("LOG"), std::ios::app);
  }
  std::istringstream names(setting("CARDS").empty() ? "small" : setting("CARDS"));
  for (std::string name; std::getline(names, name, ',');) {
    cards_.push_back(known_cards.at(std::ranges::find(known_cards, name, &CardFacts::name) - known_cards.begin()));
  }
}

int Devices::context() {
  if (contexts_.insert(current).second) {
    log_ << "context " << current << '\n';
  }
  return current;
}

void Devices::allow_shared_bytes(const void* host_function, int bytes) {
  kernel_of(functions_.at(host_function)).most_dynamic_bytes[context()] = bytes;
}

void Devices::count(std::string_view name, const Grid& grid, const Counts& counts) {
  log_ << "launch " << name << ' ' << grid.threads << ' ' << grid.shared_bytes << ' ' << counts.warp_instructions << ' '
       << counts.doubles << ' ' << counts.bytes_touched << ' ' << counts.longest_way << '\n';
  // Two seconds of a warp that waits for memory at every turn.
  constexpr std::uint64_t watchdog_instructions = 4'000'000;
  if (cards_.at(grid.device).has_watchdog && counts.most_of_a_warp > watchdog_instructions) {
    throw Fault("the launch timed out and was terminated");
  }
}

Devices& Devices::instance() {
  static Devices device;
  return device;
}

cudaError_t Devices::with(const std::function<cudaError_t(Devices&)>& call) {
  Devices& device = instance();
  const std::scoped_lock lock(device.mutex_);
  try {
    return device.fault_.empty() ? call(device) : cudaErrorIllegalAddress;
  } catch (const Fault& fault) {
    device.fault_ = fault.what();
    return cudaErrorIllegalAddress;
  }
}

void Devices::add_kernel(const void* fat_binary, const void* host_function, const char* name) {
  functions_[host_function] = {fat_binary, name};
}

Kernel& Devices::kernel_of(const Function& function) {
  if (!modules_.contains(function.fat_binary)) {
    modules_[function.fat_binary] = read_ptx(ptx_in(function.fat_binary));
  }
  return modules_.at(function.fat_binary).at(function.name);
}

cudaError_t Devices::launch(const void* host_function, const Grid& grid, void** arguments, cudaStream_t stream) {
  Kernel& kernel = kernel_of(functions_.at(host_function));
  if (stream != nullptr && stream_of(stream).device != context()) {
    return cudaErrorInvalidResourceHandle;
  }
  constexpr int usual_shared_bytes = 48 << 10;
  const int allowed =
      kernel.most_dynamic_bytes.try_emplace(grid.device, usual_shared_bytes - kernel.shared_bytes).first->second;
  if (grid.blocks == 0 || grid.threads == 0 || grid.threads > static_cast<unsigned>(kernel.most_threads) ||
      std::cmp_greater(grid.shared_bytes, allowed) ||
      kernel.shared_bytes + allowed > cards_.at(grid.device).block_bytes) {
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
    count(kernel.name, grid, execute(kernel, grid, parameters, memory_, clock_, checks_));
  });
  return cudaSuccess;
}

/// Only pinned memory is copied later. Other memory is read at once, or waited for.
void Devices::copy(void* to, const void* from, std::size_t size, cudaStream_t stream) {
  const auto reach = [this, size](const void* pointer) {
    const auto* bytes = static_cast<const char*>(pointer);
    return Memory::is_on_device(pointer) ? memory_.reach(bytes, size) : const_cast<char*>(bytes);
  };
  if (!is_pinned(from) && !is_pinned(to)) {
    log_ << "unpinned " << size << '\n';
  }
  if (!Memory::is_on_device(from) && !is_pinned(from)) {
    enqueue(stream, [=, staged = std::string(reach(from), size)] { std::memcpy(reach(to), staged.data(), size); });
  } else {
    enqueue(stream, [=] { std::memcpy(reach(to), reach(from), size); });
  }
  if (!Memory::is_on_device(to) && !is_pinned(to)) {
    drain(stream);
  }
}

CUstream_st& Devices::stream_of(cudaStream_t stream) {
  const bool is_default = stream == nullptr || stream == cudaStreamLegacy || stream == cudaStreamPerThread;
  return is_default ? streams_.front() : *stream;
}

void Devices::drain(cudaStream_t stream) {
  for (const std::function<void()>& work : std::exchange(stream_of(stream).work, {})) {
    work();
  }
}

void Devices::drain_all() {
  for (CUstream_st& stream : streams_) {
    drain(&stream);
  }
}

void* Devices::pin(std::size_t size) {
  context();
  std::vector<char> bytes(size + 1, '\xcd');
  char* const first = bytes.data();
  pinned_.emplace(first, std::move(bytes));
  return first;
}

void Devices::unpin(void* memory) {
  log_ << "free\n";
  drain_all();
  pinned_.erase(static_cast<const char*>(memory));
}

bool Devices::is_pinned(const void* pointer) const {
  const auto* byte = static_cast<const char*>(pointer);
  const auto below = pinned_.lower_bound(byte);
  return below != pinned_.end() && byte < below->first + below->second.size();
}

}  // namespace snapsweep::emulator
