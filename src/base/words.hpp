// Words and numbers as people type them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/base/lists.hpp"

namespace snapsweep {

/// Without the spaces at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);

/// The form in which names are compared: lower case, with an underscore for inner spaces and hyphens.
std::string folded(std::string_view text);

/// In lower case in every alphabet, for the names of layers and sheets.
std::string caseless(std::string_view text);

std::vector<std::string> split(std::string_view text, char separator);
std::string joined_by(std::string_view separator, const std::vector<std::string>& parts);

/// "a, b or c"
std::string listed(const std::vector<std::string>& items, std::string_view last_joint = "or");

/// "1 row", "2 rows"
std::string counted(std::size_t count, std::string_view noun);

/// A user's text for a message: in quotes, short, and free of control characters.
std::string in_quotes(std::string_view text);

/// Up to 30 of a user's names in quotes, as "a", "b" or 5 more.
std::string some_of(const std::vector<std::string>& names, std::string_view last_joint = "or");

/// The whole of `text` as a number with a decimal point.
std::optional<double> parse_number(std::string_view text);

/// How far `typed` is from `name`, if it is near enough to be a slip of the hand, its start, or some of its words.
std::optional<std::size_t> slip_between(std::string_view typed, std::string_view name);

/// Of the candidates, each with its distance, a sentence that offers the nearest. It is empty if many are as near.
std::string suggestion_among(std::vector<std::pair<std::size_t, std::string>> candidates);

/// " Did you mean NAME?", or nothing if none of `names` is likely.
std::string suggestion_for(std::string_view typed, const std::vector<std::string>& names);

}  // namespace snapsweep
