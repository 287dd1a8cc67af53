#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace snapsweep {

/// Consecutive cases, or consecutive rows of a result file.
struct Stretch {
  std::int64_t first = 0;
  std::int64_t count = 0;

  std::int64_t end() const { return first + count; }
  bool operator==(const Stretch&) const = default;
};

/// The cases that one result file holds, in rising order.
class Selection {
public:
  explicit Selection(std::vector<Stretch> stretches);

  /// From a text such as "3,10-19", or all `cases` if it is empty.
  static Selection parse(std::string_view text, std::int64_t cases);

  /// The share of a shard, from a text such as "0/4", or everything if it is empty.
  Selection shard(std::string_view text) const;

  std::int64_t rows() const { return first_rows_.back(); }
  std::int64_t case_at(std::int64_t row) const;
  const std::vector<Stretch>& stretches() const { return stretches_; }
  std::string text() const;

private:
  std::vector<Stretch> stretches_;
  std::vector<std::int64_t> first_rows_{0};
};

}  // namespace snapsweep
