// The values of one parameter in a table of cases.
#pragma once

#include <array>
#include <cstdint>
#include <mutex>

#include "src/base/spool.hpp"

namespace snapsweep {

class TableColumn {
public:
  /// `room` is an empty spool.
  explicit TableColumn(Spool room) : numbers_(std::move(room)) {}

  void append(double value);

  std::int64_t count() const { return static_cast<std::int64_t>(numbers_.size() / sizeof(double)); }
  /// Quickest for rows near the last one asked for. Threads may call it once the column is whole.
  double at(std::int64_t row) const;

  bool operator==(const TableColumn& other) const;

private:
  struct OpenPage {
    std::mutex mutex;
    std::string bytes;
    std::size_t index = 0;
  };

  Spool numbers_;
  mutable std::array<OpenPage, 64> open_;  ///< by thread, or each would turn the page of the others
};

}  // namespace snapsweep
