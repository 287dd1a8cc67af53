#include "src/tables/headings.hpp"

#include <algorithm>
#include <cctype>

#include "src/base/words.hpp"

namespace snapsweep {

namespace {

bool is_among(std::string_view words, std::string_view word) { return std::ranges::count(split(words, ' '), word) > 0; }

bool opens_bracket(std::string_view cell) { return cell.starts_with('(') || cell.starts_with('['); }

template <class Joins>
std::vector<std::string> joined(const CsvRow& row, Joins joins) {
  std::vector<std::string> cells;
  for (std::size_t index = 0; index < row.cells.size(); ++index) {
    if (index > 0 && joins(index)) {
      cells.back() += " " + row.cells[index];
    } else {
      cells.push_back(row.cells[index]);
    }
  }
  return cells;
}

}  // namespace

bool is_for_people(std::string_view heading) {
  return is_among("case name label note notes remark remarks comment comments", folded(heading));
}

bool is_for_counting(std::string_view heading) {
  return heading == "#" || is_among("id index idx no no. nr nr. row run sample eval_id interface unnamed:_0",
                                    folded(without_unit(heading)));
}

std::string_view without_unit(std::string_view heading) {
  heading.remove_prefix(heading.starts_with('#') || heading.starts_with('%') ? 1 : 0);
  return trimmed(heading.substr(0, heading.find_first_of("([/")));
}

bool is_unit(std::string_view cell) {
  if (opens_bracket(cell)) {
    return cell.ends_with(')') || cell.ends_with(']');
  }
  constexpr std::string_view units =
      "m mm cm km um in ft n kn mn kg kgf t tf lb lbf kip kips pa kpa mpa gpa psi ksi psf bar nm nmm knm deg degree "
      "degrees rad "
      "s sec min pct percent unit units";
  std::string words(cell);
  std::ranges::replace_if(words, [](unsigned char letter) { return std::isalpha(letter) == 0; }, ' ');
  const bool starts_as_number = !cell.empty() && std::isdigit(static_cast<unsigned char>(cell.front())) != 0;
  return !cell.empty() && (!starts_as_number || cell.starts_with("1/")) && !parse_number(cell) &&
         !cell.starts_with('#') && !cell.starts_with('?') &&
         std::ranges::all_of(split(words, ' '),
                             [&](const std::string& word) { return word.empty() || is_among(units, folded(word)); });
}

std::vector<std::string> headings_of(const CsvRow& header, char separator, std::size_t columns) {
  if (separator != ' ' || header.cells.size() <= columns) {
    return header.cells;
  }
  const std::vector<std::string> phrases =
      joined(header, [&header](std::size_t index) { return std::ranges::count(header.close_cells, index) > 0; });
  return phrases.size() == columns ? phrases : joined(header, [&header](std::size_t index) {
    return opens_bracket(header.cells[index]) && !opens_bracket(header.cells[index - 1]);
  });
}

}  // namespace snapsweep
