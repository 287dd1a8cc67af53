#pragma once

#include <cstddef>
#include <memory>

namespace snapsweep {

/// Memory that only grows, since allocating it stalls every stream. It keeps no values as it does.
template <class Memory>
class GrowingBuffer {
public:
  template <class Value>
  Value* reserve(std::ptrdiff_t count) {
    if (const std::size_t size = static_cast<std::size_t>(count) * sizeof(Value); size > size_) {
      bytes_.reset();
      size_ = 0;
      bytes_.reset(Memory::allocate(size));
      size_ = size;
    }
    return static_cast<Value*>(bytes_.get());
  }

private:
  std::unique_ptr<void, Memory> bytes_;
  std::size_t size_ = 0;
};

}  // namespace snapsweep
