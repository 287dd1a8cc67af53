#include "src/results/text_table.hpp"

#include <fmt/format.h>

#include <cmath>

namespace snapsweep {

std::string aligned(const std::vector<TextRow>& rows) {
  std::vector<std::size_t> widths(rows.front().size());
  for (const TextRow& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string text;
  for (const TextRow& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      text += fmt::format("  {:<{}}", row[column], column + 1 < row.size() ? widths[column] : 0);
    }
    text += '\n';
  }
  return text;
}

std::string brief(double value) { return std::isnan(value) ? "-" : fmt::format("{:.5g}", value); }

std::string brief(const ResultFile& file, const Variable& column, std::int64_t row) {
  const double value = file.value_at(column, row);
  if (std::isnan(value) || column.storage == Storage::real) {
    return brief(value);
  }
  return column.words.empty() ? fmt::format("{:.0f}", value) : column.words[static_cast<std::size_t>(value)];
}

}  // namespace snapsweep
