#include "src/design/selection.hpp"

#include <algorithm>

#include "src/base/origin.hpp"
#include "src/base/words.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep {

namespace {

/// -1 for anything but a whole number below `limit`.
std::int64_t index_below(std::int64_t limit, std::string_view text) {
  const double value = parse_number(text).value_or(-1);
  return whole(0, static_cast<double>(limit - 1)).holds(value) ? static_cast<std::int64_t>(value) : -1;
}

}  // namespace

Selection::Selection(std::vector<Stretch> stretches) {
  std::ranges::sort(stretches, {}, &Stretch::first);
  for (const Stretch& next : stretches) {
    if (!stretches_.empty() && next.first <= stretches_.back().end()) {
      stretches_.back().count = std::max(stretches_.back().end(), next.end()) - stretches_.back().first;
    } else if (next.count > 0) {
      stretches_.push_back(next);
    }
  }
  for (const Stretch& stretch : stretches_) {
    first_rows_.push_back(first_rows_.back() + stretch.count);
  }
}

Selection Selection::parse(std::string_view text, std::int64_t cases) {
  if (text.empty()) {
    return Selection({{0, cases}});
  }
  std::vector<Stretch> stretches;
  for (const std::string& part : split(text, ',')) {
    const std::size_t dash = part.find('-');
    const std::int64_t first = index_below(cases, part.substr(0, dash));
    const std::int64_t last = dash == std::string::npos ? first : index_below(cases, part.substr(dash + 1));
    if (first < 0 || last < first) {
      Origin::of("--only").refuse(
          "", fmt::format("{} must be a case from 0 to {}, or a rising range of them such as 0-9", in_quotes(part),
                          cases - 1));
    }
    stretches.push_back({first, last - first + 1});
  }
  return Selection(std::move(stretches));
}

Selection Selection::shard(std::string_view text) const {
  if (text.empty()) {
    return *this;
  }
  const std::vector<std::string> parts = split(text, '/');
  const std::int64_t shards = parts.size() == 2 ? index_below(rows() + 1, parts[1]) : -1;
  const std::int64_t index = index_below(shards, parts[0]);
  if (index < 0) {
    Origin::of("--shard").refuse(
        "", fmt::format("{} must be I/N, with I from 0 to N - 1 and N at most the {} cases", in_quotes(text), rows()));
  }
  const std::int64_t first = case_at(index * rows() / shards);
  const std::int64_t end = case_at(((index + 1) * rows() / shards) - 1) + 1;
  std::vector<Stretch> share;
  for (const Stretch& stretch : stretches_) {
    const std::int64_t from = std::max(stretch.first, first);
    share.push_back({from, std::max<std::int64_t>(std::min(stretch.end(), end) - from, 0)});
  }
  return Selection(std::move(share));
}

std::int64_t Selection::case_at(std::int64_t row) const {
  const auto index = static_cast<std::size_t>(std::ranges::upper_bound(first_rows_, row) - first_rows_.begin() - 1);
  return stretches_[index].first + row - first_rows_[index];
}

std::string Selection::text() const {
  std::string text;
  for (const Stretch& stretch : stretches_) {
    text += fmt::format("{}{}", text.empty() ? "" : ",", stretch.first);
    text += stretch.count > 1 ? fmt::format("-{}", stretch.end() - 1) : "";
  }
  return text;
}

}  // namespace snapsweep
