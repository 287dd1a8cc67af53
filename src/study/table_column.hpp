// The values of one parameter in a table of cases.
#pragma once

#include <array>
#include <cstdint>
#include <mutex>
#include <set>
#include <vector>

#include "src/study/parameter.hpp"
#include "src/study/spool.hpp"

namespace snapsweep {

class TableColumn {
public:
  /// `room` is an empty spool.
  TableColumn(Spool room, ValueKind kind) : numbers_(std::move(room)), kind_(kind) {}

  void append(double value);

  std::int64_t count() const { return static_cast<std::int64_t>(numbers_.size() / sizeof(double)); }
  /// Quickest for rows near the last one asked for. Threads may call it once the column is whole.
  double at(std::int64_t row) const;

  /// Every word that occurs, or the extremes of a number.
  std::vector<double> landmarks() const { return {landmarks_.begin(), landmarks_.end()}; }

  bool operator==(const TableColumn& other) const;

private:
  struct OpenPage {
    std::mutex mutex;
    std::string bytes;
    std::size_t index = 0;
  };

  Spool numbers_;
  ValueKind kind_;
  std::set<double> landmarks_;
  mutable std::array<OpenPage, 64> open_;  ///< by thread, or each would turn the page of the others
};

}  // namespace snapsweep
