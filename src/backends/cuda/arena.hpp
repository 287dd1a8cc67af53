#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <vector>

#include "src/base/immovable.hpp"

namespace snapsweep {

/// An engine's memory on its device. Freeing any would stall every stream, so it is kept until the engine ends.
template <class Memory>
class Arena {
  struct Mark {
    std::size_t chunk = 0;
    std::size_t used = 0;
  };

public:
  /// What is taken while it lives is given back with it.
  class Scope : Immovable {
  public:
    explicit Scope(Arena& arena) : arena_(arena), mark_(arena.mark_) {}
    ~Scope() { arena_.mark_ = mark_; }

  private:
    Arena& arena_;
    Mark mark_;
  };

  template <class Value>
  Value* take(std::ptrdiff_t count) {
    constexpr std::size_t alignment = 256;
    constexpr std::size_t least_chunk = std::size_t{4} << 20;
    const std::size_t size =
        ((static_cast<std::size_t>(count) * sizeof(Value)) + alignment - 1) / alignment * alignment;
    while (mark_.chunk < chunks_.size() && mark_.used + size > chunks_[mark_.chunk].size) {
      mark_ = {mark_.chunk + 1, 0};
    }
    if (mark_.chunk == chunks_.size()) {
      const std::size_t room = std::max(size + (size / 4), least_chunk);  // since batches differ a little
      chunks_.push_back({std::unique_ptr<void, Memory>(Memory::allocate(room)), room});
    }
    mark_.used += size;
    return reinterpret_cast<Value*>(static_cast<char*>(chunks_[mark_.chunk].bytes.get()) + mark_.used - size);
  }

  // As Thrust's allocator.
  using value_type = char;
  char* allocate(std::ptrdiff_t bytes) { return take<char>(bytes); }
  void deallocate(char* /*bytes*/, std::size_t /*size*/) const {}

private:
  struct Chunk {
    std::unique_ptr<void, Memory> bytes;
    std::size_t size;
  };

  std::vector<Chunk> chunks_;
  Mark mark_;
};

}  // namespace snapsweep
