#pragma once

#include <algorithm>
#include <bit>
#include <memory>
#include <memory_resource>
#include <vector>

namespace snapsweep {

struct PlainMemory {
  static constexpr bool is_slow_to_free = false;

  static void* allocate(std::size_t bytes) { return ::operator new(bytes); }
  void operator()(void* memory) const { ::operator delete(memory); }
};

/// Hands the arrays of one batch on to the next. Fresh ones would cost a page fault for each case, or have to be
/// pinned.
template <class Memory>
class Recycler final : public std::pmr::memory_resource {
public:
  explicit Recycler(Memory memory = {}) : memory_(memory) {}

  bool holds(const void* memory) const {
    return std::ranges::any_of(arrays_, [memory](const Array& array) { return array.bytes.get() == memory; });
  }

private:
  struct Array {
    std::unique_ptr<void, Memory> bytes;
    std::size_t size;
    bool is_free;
  };

  void* do_allocate(std::size_t bytes, std::size_t /*alignment*/) override {
    const auto merit = [bytes](const Array& array) {
      return std::pair(!array.is_free || array.size < bytes, array.size);
    };
    const auto best = std::ranges::min_element(arrays_, {}, merit);
    if (best != arrays_.end() && !merit(*best).first) {
      best->is_free = false;
      return best->bytes.get();
    }
    if constexpr (Memory::is_slow_to_free) {
      bytes = std::bit_ceil(bytes);  // so that few sizes are ever kept
    } else {
      std::erase_if(arrays_, [](const Array& array) { return array.is_free; });
    }
    return arrays_.emplace_back(Array{{memory_.allocate(bytes), memory_}, bytes, false}).bytes.get();
  }

  void do_deallocate(void* memory, std::size_t /*bytes*/, std::size_t /*alignment*/) override {
    std::ranges::find(arrays_, memory, [](const Array& array) { return array.bytes.get(); })->is_free = true;
  }

  bool do_is_equal(const std::pmr::memory_resource& other) const noexcept override { return this == &other; }

  Memory memory_;
  std::vector<Array> arrays_;
};

}  // namespace snapsweep
