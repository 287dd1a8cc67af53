// The conventions that differ from one saved table to the next: separators and decimal marks.
#include <algorithm>
#include <array>
#include <cstdint>

#include "src/base/words.hpp"
#include "src/tables/csv.hpp"

namespace snapsweep {

namespace {

bool is_one_of(std::string_view letters, char letter) { return letters.find(letter) != std::string_view::npos; }

/// The next row, with spaces for the separators and line feeds between quotation marks.
std::string take_outline(SpoolReader& reader) {
  std::string row;
  bool quoted = false;
  do {
    std::string line = reader.take_line();
    if (!quoted && line.find('"') == std::string::npos) {
      return line.ends_with('\n') ? line.substr(0, line.size() - 1) : line;
    }
    for (const char letter : line) {
      if (letter == '"') {
        const std::size_t before = row.find_last_not_of(' ');
        quoted = !quoted && (before == std::string::npos || is_one_of(",;\t\"", row[before]) || row.ends_with(' '));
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
    row = trimmed(row.substr(0, row.find_first_of("([")));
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

/// In a row whose cells are set apart by spaces, a comma can only be a decimal mark.
bool is_parted_by_spaces(std::string_view row) {
  std::vector<std::string> cells = split(row, ' ');
  std::erase(cells, "");
  const auto is_number = [](const std::string& cell) {
    return !cell.starts_with(',') && !cell.ends_with(',') && (parse_with_comma(cell) || parse_grouped(cell));
  };
  const auto suits = [&](const std::string& cell) { return is_number(cell) || !is_one_of(cell, ','); };
  return cells.size() > 1 && std::ranges::any_of(cells, is_number) && std::ranges::all_of(cells, suits);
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
  bool has_comma_header = false;
  for_each_outline(text, [&](std::string_view row) {
    const bool has_digits = row.find_first_of("0123456789") != std::string_view::npos;
    if (!has_digits && row.find_first_of(",;\t") == std::string_view::npos &&
        last.find_first_of("0123456789") != std::string::npos) {
      return;  // a closing remark
    }
    std::ranges::for_each(candidates, [row](Candidate& candidate) { candidate.note(row); });
    has_comma_header = has_digits ? has_comma_header : is_one_of(row, ',');
    last = row;
  });
  const std::int64_t most = std::ranges::max(candidates, {}, &Candidate::last_rows_split).last_rows_split;
  // A comma may be a decimal mark, so the others come first.
  for (const Candidate& other : {candidates[0], candidates[1]}) {
    if (other.last_rows_split > 0 && (other.last_rows_split == most || parts_numbers(last, other.separator))) {
      return other.separator;
    }
  }
  if (has_one_column(text)) {
    return '\n';
  }
  const bool has_comma_table = has_comma_header && candidates[2].last_rows_split > 0;
  return is_parted_by_spaces(last) && !has_comma_table ? ' ' : ',';
}

std::optional<double> parse_with_comma(std::string text) {
  std::ranges::replace(text, ',', '.');
  return parse_number(text);
}

std::optional<GroupedNumber> parse_grouped(std::string_view text) {
  const std::size_t sign = text.starts_with('-') || text.starts_with('+') ? 1 : 0;
  const std::size_t first = text.find_first_not_of("0123456789", sign);
  if (first == std::string_view::npos || first == sign || first > sign + 3 || text[sign] == '0') {
    return std::nullopt;
  }
  std::string digits(text.substr(0, first));
  std::string_view rest = text.substr(first);
  for (const std::string_view mark : {",", ".", " ", "'", "\u00a0", "\u202f", "\u2009", "\u2019"}) {
    int groups = 0;
    for (; rest.starts_with(mark) &&
           std::min(rest.find_first_not_of("0123456789", mark.size()), rest.size()) == mark.size() + 3;
         ++groups) {
      digits += rest.substr(mark.size(), 3);
      rest.remove_prefix(mark.size() + 3);
    }
    if (groups > 0) {
      const bool has_fraction = (rest.starts_with('.') || rest.starts_with(',')) && !rest.starts_with(mark);
      const bool is_certain = has_fraction || (rest.empty() && (groups > 1 || (mark != "," && mark != ".")));
      const std::optional<double> value = is_certain ? parse_with_comma(digits + std::string(rest)) : std::nullopt;
      return value ? std::optional(GroupedNumber{*value, mark.front()}) : std::nullopt;
    }
  }
  return std::nullopt;
}

bool may_group_thousands(std::string_view number, char mark) {
  number.remove_prefix(number.starts_with('-') || number.starts_with('+') ? 1 : 0);
  const std::size_t at = number.find(mark);
  return at >= 1 && at <= 3 && number[0] != '0' && number.size() == at + 4 &&
         number.find_first_of("eE") == std::string::npos;
}

}  // namespace snapsweep
