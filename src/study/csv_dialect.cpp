#include "src/study/csv_dialect.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "src/study/words.hpp"

namespace snapsweep {

namespace {

bool is_one_of(std::string_view letters, char letter) { return letters.find(letter) != std::string_view::npos; }

/// The next row, with spaces for the separators and line feeds between quotation marks.
std::string take_outline(SpoolReader& reader) {
  std::string row;
  bool quoted = false;
  do {
    for (const char letter : reader.take_line()) {
      if (letter == '"') {
        const std::size_t before = row.find_last_not_of(' ');
        quoted = !quoted && (before == std::string::npos || is_one_of(",;\t\"", row[before]));
      }
      row += letter == '\n' || (quoted && is_one_of(",;\t", letter)) ? ' ' : letter;
    }
  } while (quoted && !reader.done());
  return row;
}

template <class Visit>
void for_each_outline(const Spool& text, Visit visit) {
  for (SpoolReader reader(text); !reader.done();) {
    if (is_at_comment(reader)) {
      reader.take_line();
    } else if (const std::string row = take_outline(reader); row.find_first_not_of(" \t,;\"") != std::string::npos) {
      visit(trimmed(row));
    }
  }
}

bool is_dotted_key(std::string_view cell) { return is_one_of(cell, '.') && !parse_number(cell); }

/// The header of a single column is a dotted key on its own.
bool has_one_column(const Spool& text) {
  bool lone_key = false;
  for_each_outline(text, [&lone_key](std::string_view row) {
    lone_key = lone_key || (row.find_first_of(", ") == std::string::npos && is_dotted_key(row));
  });
  if (!lone_key) {
    return false;
  }
  bool wide_header = false;
  for_each_outline(text, [&wide_header](std::string_view row) {
    wide_header = wide_header || std::ranges::count_if(split(row, ','), is_dotted_key) > 1;
  });
  return !wide_header;
}

/// A title may hold any punctuation, so only the rows at the end of the table speak for a separator.
struct Candidate {
  char separator = ',';
  std::int64_t last_rows_split = 0;

  void note(std::string_view row) {
    const bool only_pads_commas = separator == '\t' && row.find(",\t") != std::string_view::npos;
    last_rows_split = is_one_of(row, separator) && !only_pads_commas ? last_rows_split + 1 : 0;
  }
};

/// Tells a separator from the same mark in a remark.
bool parts_numbers(std::string_view row, char separator) {
  const auto is_number = [](std::string_view cell) { return parse_with_comma(std::string(trimmed(cell))).has_value(); };
  return std::ranges::count_if(split(row, separator), is_number) > 1;
}

}  // namespace

/// The space tells a comment from a spreadsheet's error, such as #DIV/0!, which must be refused.
bool is_at_comment(SpoolReader& reader) {
  const std::string_view start = reader.peek(2);
  return start == "# " || start == "#\n" || start == "#";
}

std::optional<char> hinted_separator(const Spool& text) {
  constexpr std::string_view hint = "sep=";
  const std::string start = text.page(0);
  return start.starts_with(hint) && start.size() > hint.size() ? std::optional(start[hint.size()]) : std::nullopt;
}

char find_separator(const Spool& text) {
  if (const std::optional<char> hinted = hinted_separator(text)) {
    return *hinted;
  }
  std::array<Candidate, 3> candidates{{{';'}, {'\t'}, {','}}};
  std::string last;
  for_each_outline(text, [&](std::string_view row) {
    std::ranges::for_each(candidates, [row](Candidate& candidate) { candidate.note(row); });
    last = row;
  });
  const std::int64_t most = std::ranges::max(candidates, {}, &Candidate::last_rows_split).last_rows_split;
  // A comma may be a decimal mark, so the others come first.
  for (const Candidate& other : {candidates[0], candidates[1]}) {
    if (other.last_rows_split > 0 && (other.last_rows_split == most || parts_numbers(last, other.separator))) {
      return other.separator;
    }
  }
  return has_one_column(text) ? '\n' : ',';
}

std::optional<double> parse_with_comma(std::string text) {
  std::ranges::replace(text, ',', '.');
  return parse_number(text);
}

bool may_group_thousands(std::string_view number, char mark) {
  number.remove_prefix(number.starts_with('-') || number.starts_with('+') ? 1 : 0);
  const std::size_t at = number.find(mark);
  return at >= 1 && at <= 3 && number[0] != '0' && number.size() == at + 4 &&
         number.find_first_of("eE") == std::string::npos;
}

}  // namespace snapsweep
