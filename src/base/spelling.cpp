// What a user may have meant by a name that is not known.
#include <algorithm>
#include <numeric>

#include "src/base/words.hpp"

namespace snapsweep {

namespace {

/// Letters added, dropped or replaced, and neighbours swapped.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> two_above = row;
  for (std::size_t at = 0; at < from.size(); ++at) {
    std::vector<std::size_t> above = row;
    ++row[0];
    for (std::size_t column = 1; column < row.size(); ++column) {
      const std::size_t replaced = above[column - 1] + (from[at] == to[column - 1] ? 0 : 1);
      const bool is_swap = at > 0 && column > 1 && from[at] == to[column - 2] && from[at - 1] == to[column - 1];
      row[column] =
          std::min({is_swap ? two_above[column - 2] + 1 : replaced, replaced, above[column] + 1, row[column - 1] + 1});
    }
    two_above = std::move(above);
  }
  return row.back();
}

}  // namespace

std::optional<std::size_t> slip_between(std::string_view typed, std::string_view name) {
  constexpr std::size_t letters_to_a_slip = 4;
  constexpr std::size_t most_slips = 2;
  const std::size_t allowed = std::min((std::min(typed.size(), name.size()) + 1) / letters_to_a_slip, most_slips);
  if (typed.size() <= name.size() + allowed) {
    if (const std::size_t edits = edit_distance(typed, name); edits <= allowed) {
      return edits;
    }
  }
  const auto has_words = [](std::string_view whole, std::string_view part) {
    return ("_" + std::string(whole) + "_").find("_" + std::string(part) + "_") != std::string::npos;
  };
  const bool is_part = name.starts_with(typed) || has_words(name, typed) || has_words(typed, name);
  return is_part && std::min(typed.size(), name.size()) > 2 ? std::optional(most_slips + 1) : std::nullopt;
}

std::string suggestion_among(std::vector<std::pair<std::size_t, std::string>> candidates) {
  std::ranges::sort(candidates);
  std::vector<std::string> nearest;
  for (const auto& [distance, name] : candidates) {
    if (distance == candidates.front().first && (nearest.empty() || nearest.back() != name)) {
      nearest.push_back(name);
    }
  }
  return nearest.empty() || nearest.size() > 3 ? "" : " Did you mean " + listed(nearest) + "?";
}

std::string suggestion_for(std::string_view typed, const std::vector<std::string>& names) {
  std::vector<std::pair<std::size_t, std::string>> candidates;
  for (const std::string& name : names) {
    if (const std::optional<std::size_t> slip = slip_between(folded(typed), folded(name))) {
      candidates.emplace_back(*slip, name);
    }
  }
  return suggestion_among(std::move(candidates));
}

}  // namespace snapsweep
