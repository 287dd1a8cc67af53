// The conventions that differ from one saved table to the next: separators and decimal marks.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "src/study/spool.hpp"

namespace snapsweep {

/// Whether the reader, at the start of a line, is before a comment.
bool is_at_comment(SpoolReader& reader);

/// From a first line that Excel understands.
std::optional<char> hinted_separator(const Spool& text);

/// '\n' for a table of one column, in which a comma can only be a decimal mark.
char find_separator(const Spool& text);

/// Takes a comma or a point for the decimal mark.
std::optional<double> parse_with_comma(std::string text);

/// Whether `mark` could set thousands apart, as in 1,250 or 1.250.
bool may_group_thousands(std::string_view number, char mark);

}  // namespace snapsweep
