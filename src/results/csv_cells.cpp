#include <array>
#include <charconv>
#include <cmath>
#include <ostream>

#include "snapsweep/errors.hpp"
#include "src/results/export.hpp"

namespace snapsweep {

namespace {

/// The shortest digits that read back as the same number.
template <class Number>
void append_number(std::string& line, Number value) {
  std::array<char, 32> digits{};
  const bool is_count = std::abs(value) < 1e15 && value == std::floor(value);
  char* const end = digits.data() + digits.size();
  line.append(digits.data(), is_count ? std::to_chars(digits.data(), end, static_cast<std::int64_t>(value)).ptr
                                      : std::to_chars(digits.data(), end, value).ptr);
}

}  // namespace

/// A spreadsheet would run a cell that starts like a formula, and a file may come from anyone.
void append_text(std::string& line, std::string_view text) {
  const bool quoted = text.find_first_of(",\"\r\n") != std::string_view::npos;
  line += quoted ? "\"" : "";
  line += text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
  for (const char letter : text) {
    line.append(letter == '"' ? 2 : 1, letter);
  }
  line += quoted ? "\"" : "";
}

bool has_value(const Values& values, std::size_t index) {
  return values.single.empty() ? !std::isnan(values.real[index]) : !std::isnan(values.single[index]);
}

void append_cell(std::string& line, const Variable& variable, const Values& values, std::size_t index) {
  if (!has_value(values, index)) {
    return;
  }
  if (variable.storage == Storage::word) {
    append_text(line, variable.words[static_cast<std::size_t>(values.real[index])]);
  } else if (variable.storage == Storage::single) {
    append_number(line, values.single[index]);
  } else {
    append_number(line, values.real[index]);
  }
}

void flush_text(std::string& text, std::ostream& out) {
  if (!(out << text)) {
    throw MachineError("the table could not be written: the disk is full, or its reader has gone");
  }
  text.clear();
}

}  // namespace snapsweep
