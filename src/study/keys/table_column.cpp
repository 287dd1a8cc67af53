#include "src/study/keys/table_column.hpp"

#include <array>
#include <bit>
#include <cstring>
#include <thread>

namespace snapsweep {

void TableColumn::append(double value) {
  const auto bytes = std::bit_cast<std::array<char, sizeof value>>(value);
  numbers_.append({bytes.data(), bytes.size()});
}

double TableColumn::at(std::int64_t row) const {
  const std::size_t offset = static_cast<std::size_t>(row) * sizeof(double);
  OpenPage& page = open_.at(std::hash<std::thread::id>()(std::this_thread::get_id()) % open_.size());
  const std::scoped_lock lock(page.mutex);
  if (const std::size_t index = offset / Spool::page_size; page.bytes.empty() || index != page.index) {
    page.bytes = numbers_.page(index);
    page.index = index;
  }
  double value = 0;
  std::memcpy(&value, &page.bytes[offset % Spool::page_size], sizeof value);
  return value;
}

bool TableColumn::operator==(const TableColumn& other) const {
  bool same = count() == other.count();
  for (std::int64_t row = 0; same && row < count(); ++row) {
    same = at(row) == other.at(row);
  }
  return same;
}

}  // namespace snapsweep
