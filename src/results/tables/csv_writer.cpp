#include <array>
#include <charconv>
#include <cmath>
#include <ostream>

#include "snapsweep/errors.hpp"
#include "src/results/tables/table_writer.hpp"

namespace snapsweep {

namespace {

class CsvWriter final : public TableWriter {
public:
  explicit CsvWriter(std::ostream& out) : out_(out) {}

  /// A spreadsheet would run a cell that starts like a formula, and a file may come from anyone.
  void text(std::string_view text) override {
    const bool quoted = text.find_first_of(",\"\r\n") != std::string_view::npos;
    lines_ += quoted ? "\"" : "";
    lines_ += text.find_first_of("=+-@\t\r") == 0 ? "'" : "";
    for (const char letter : text) {
      lines_.append(letter == '"' ? 2 : 1, letter);
    }
    lines_ += quoted ? "\"," : ",";
  }

  void number(double value) override { append(value); }
  void single(float value) override { append(value); }

  void end_row() override {
    constexpr std::size_t buffer_bytes = 1 << 16;
    lines_.back() = '\n';
    if (lines_.size() > buffer_bytes) {
      flush();
    }
  }

  void flush() {
    if (!(out_ << lines_)) {
      throw MachineError("the table could not be written: the disk is full, or its reader has gone");
    }
    lines_.clear();
  }

private:
  /// The shortest digits that read back as the same number.
  template <class Number>
  void append(Number value) {
    std::array<char, 32> digits{};
    const bool is_count = std::abs(value) < 1e15 && value == std::floor(value);
    char* const end = digits.data() + digits.size();
    if (!std::isnan(value)) {
      lines_.append(digits.data(), is_count ? std::to_chars(digits.data(), end, static_cast<std::int64_t>(value)).ptr
                                            : std::to_chars(digits.data(), end, value).ptr);
    }
    lines_ += ',';
  }

  std::ostream& out_;
  std::string lines_;
};

}  // namespace

void write_csv(const WriteTable& table, std::ostream& out) {
  CsvWriter writer(out);
  table(writer);
  writer.flush();
}

}  // namespace snapsweep
