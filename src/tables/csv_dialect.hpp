// The conventions that differ from one saved table to the next: separators and decimal marks.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "src/base/spool.hpp"

namespace snapsweep {

/// Whether the reader, at the start of a line, is before a comment.
bool is_at_comment(SpoolReader& reader);

/// From a first line that Excel understands.
std::optional<char> hinted_separator(const Spool& text);

/// '\n' for a table of one column, in which a comma can only be a decimal mark. A space stands for any run of them.
char find_separator(const Spool& text);

/// Takes a comma or a point for the decimal mark.
std::optional<double> parse_with_comma(std::string text);

struct GroupedNumber {
  double value;
  char mark;  ///< that sets its thousands apart
};

/// A number whose thousands separators can be nothing else, as in 1,250.5 or 1.250.000 or 1 250.
std::optional<GroupedNumber> parse_grouped(std::string_view text);

/// Whether `mark` could set thousands apart, as in 1,250 or 1.250.
bool may_group_thousands(std::string_view number, char mark);

}  // namespace snapsweep
