// What a user may have meant by a name that is not known.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace snapsweep {

/// How far `typed` is from `name`, if it is near enough to be a slip of the hand, its start, or some of its words.
std::optional<std::size_t> slip_between(std::string_view typed, std::string_view name);

/// Of the candidates, each with its distance, a sentence that offers the nearest. It is empty if many are as near.
std::string suggestion_among(std::vector<std::pair<std::size_t, std::string>> candidates);

/// " Did you mean NAME?", or nothing if none of `names` is likely.
std::string suggestion_for(std::string_view typed, const std::vector<std::string>& names);

}  // namespace snapsweep
