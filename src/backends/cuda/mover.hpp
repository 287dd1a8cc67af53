#pragma once

#include <algorithm>
#include <deque>
#include <functional>
#include <vector>

#include "src/backends/cuda/system.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

/// Gives each array of a batch its place on the device, and brings the results back.
class Mover {
public:
  Mover(const Queue& queue, std::deque<Buffer>& buffers) : queue_(queue), buffers_(buffers) {}

  template <class Value>
  void input(const Value*& array, std::ptrdiff_t count) {
    array = place(array, count, true);
  }

  template <class Value>
  void output(Value*& array, std::ptrdiff_t count, bool has_values = false) {
    Value* const on_device = place(array, count, has_values);
    downloads_.emplace_back([this, array, on_device, count] {
      queue_.copy(array, on_device, static_cast<std::size_t>(count) * sizeof(Value));
    });
    array = on_device;
  }

  template <class Value>
  void update(Value*& array, std::ptrdiff_t count) {
    output(array, count, true);
  }

  void bring_back() const {
    for (const std::function<void()>& download : downloads_) {
      download();
    }
    queue_.wait();
  }

private:
  template <class Value>
  Value* place(const Value* array, std::ptrdiff_t count, bool has_values) {
    buffers_.resize(std::max(buffers_.size(), used_ + 1));
    auto* const on_device = buffers_[used_++].reserve<Value>(count);
    queue_.copy(on_device, array, has_values ? static_cast<std::size_t>(count) * sizeof(Value) : 0);
    return on_device;
  }

  const Queue& queue_;
  std::deque<Buffer>& buffers_;
  std::size_t used_ = 0;
  std::vector<std::function<void()>> downloads_;
};

}  // namespace snapsweep::SNAPSWEEP_GPU
