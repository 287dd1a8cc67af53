// The pretended device's memory. Its addresses are never valid on the host, nor the host's on it.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <vector>

namespace snapsweep::emulator {

using Address = std::uint64_t;

/// What a real device would stop for, or would get wrong now and then.
struct Fault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Time on the device, counted in stretches. A new one starts with each block and at each barrier.
struct Clock {
  std::uint32_t launch = 1;  ///< the first stretch of the running one
  std::uint32_t block = 1;   ///< likewise
  std::uint32_t now = 1;
};

/// The last thread that read a word, or wrote it.
struct Visit {
  static constexpr std::uint32_t several = ~0U;

  std::uint32_t stretch;
  std::uint32_t thread;

  /// Nothing orders the blocks of a launch, nor the threads of a block between two barriers.
  bool races_with(std::uint32_t other, const Clock& clock) const {
    return stretch >= clock.launch && (stretch < clock.block || (stretch == clock.now && thread != other));
  }
};

class Region {
public:
  static constexpr Address word_size = 4;
  static constexpr Address sector_size = 32;

  explicit Region(Address size = 0, int device = 0);

  int device() const { return device_; }
  Address size() const { return size_; }
  std::uint8_t* at(Address offset) const { return bytes_.get() + offset; }
  /// With a pattern that is no plausible number.
  void spoil() const;

  /// False for a race.
  bool visit(Address offset, Address size, bool writes, std::uint32_t thread, const Clock& clock) const;
  /// Whether it is the first read, or write, of that sector in this stretch.
  bool touch(Address offset, bool writes, const Clock& clock) const;

private:
  struct Free {
    void operator()(void* memory) const { std::free(memory); }
  };
  /// From calloc, whose pages cost nothing until they are used.
  template <class Value>
  using Zeros = std::unique_ptr<Value, Free>;

  Address size_;
  int device_;
  Zeros<std::uint8_t> bytes_;
  Zeros<Visit> visits_;
  Zeros<std::uint32_t> touches_;
};

/// An address is the number of a region and an offset in it.
class Memory {
public:
  static constexpr int offset_bits = 36;
  static constexpr Address offset_mask = (Address{1} << offset_bits) - 1;
  static constexpr Address shared_window = Address{1} << 54;
  static constexpr Address local_window = shared_window + (Address{1} << offset_bits);
  static constexpr Address constant_window = local_window + (Address{1} << offset_bits);
  static constexpr Address first_address = Address{1} << 55;

  static bool is_on_device(const void* pointer) { return reinterpret_cast<Address>(pointer) >= first_address; }

  Address allocate(Address size, int device);
  void release(Address address);
  Address used() const { return used_; }

  const Region* find(Address address) const {
    const Address number = (address - first_address) >> offset_bits;
    return number < regions_.size() ? regions_[number].get() : nullptr;
  }

  /// Where `count` values of the device lie on the host.
  template <class Value>
  Value* reach(const Value* on_device, Address count) const {
    return reinterpret_cast<Value*>(
        bytes_at(reinterpret_cast<Address>(on_device), count * sizeof(Value)));  // NOLINT(bugprone-sizeof-expression)
  }

private:
  std::uint8_t* bytes_at(Address address, Address size) const;

  std::vector<std::unique_ptr<Region>> regions_;
  Address used_ = 0;
};

}  // namespace snapsweep::emulator
