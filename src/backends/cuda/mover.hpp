#pragma once

#include <functional>
#include <vector>

#include "src/backends/cuda/station.hpp"

namespace snapsweep::SNAPSWEEP_GPU {

/// Gives each array of a batch its place on the device, and brings the results back.
class Mover {
public:
  explicit Mover(Station& station) : station_(station) {}

  template <class Value>
  void input(const Value*& array, std::ptrdiff_t count) {
    if (!station_.pinned.holds(array)) {  // such as a net's topology, which all engines share
      const auto* const bytes = reinterpret_cast<const char*>(array);
      array = reinterpret_cast<const Value*>(
          staged_.emplace_back(bytes, bytes + (static_cast<std::size_t>(count) * sizeof(Value)), &station_.pinned)
              .data());
    }
    array = place(array, count, true);
  }

  template <class Value>
  void output(Value*& array, std::ptrdiff_t count, bool has_values = false) {
    Value* const on_device = place(array, count, has_values);
    downloads_.emplace_back([this, array, on_device, count] {
      station_.queue.copy(array, on_device, static_cast<std::size_t>(count) * sizeof(Value));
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
    station_.queue.wait();
  }

private:
  template <class Value>
  Value* place(const Value* array, std::ptrdiff_t count, bool has_values) {
    auto* const on_device = station_.arena.take<Value>(count);
    station_.queue.copy(on_device, array, has_values ? static_cast<std::size_t>(count) * sizeof(Value) : 0);
    return on_device;
  }

  Station& station_;
  std::vector<std::pmr::vector<char>> staged_;
  std::vector<std::function<void()>> downloads_;
};

}  // namespace snapsweep::SNAPSWEEP_GPU
