#include "src/driver/estimates/responses.hpp"

#include <algorithm>

namespace snapsweep::estimates {

Responses::Responses(const Problem& problem) : problem_(problem) {
  const std::vector<Variable>& all = problem.model().variables();
  const auto damage = std::ranges::find(all, true, [](const Variable& each) { return each.traits.counts_damage; });
  has_damage_ = damage != all.end();
  if (has_damage_) {
    variables_.push_back(static_cast<std::size_t>(damage - all.begin()));
  }
  for (const ResponseName& response : problem.question().responses()) {
    if (place_of(response) == variables_.size()) {
      variables_.push_back(find_response(all, response));
    }
  }
}

std::size_t Responses::place_of(const ResponseName& response) const {
  return static_cast<std::size_t>(std::ranges::find(variables_, find_response(problem_.model().variables(), response)) -
                                  variables_.begin());
}

std::vector<double> Responses::analyse(const CaseTable& cases, Workers& workers, Journal& journal) const {
  const std::size_t width = variables_.size();
  std::vector<double> answers(cases.size() * width);
  const std::vector<bool> replayed = journal.replay(cases, answers);
  const auto deliver = [&](Stretch rows, const Block& block) {
    const auto part = std::span(answers).subspan(static_cast<std::size_t>(rows.first) * width, block.rows() * width);
    for (std::size_t index = 0; index < part.size(); ++index) {
      part[index] = block.values[variables_[index % width]].real[index / width];
    }
    journal.record(rows, part);
  };
  const auto next_open = [&replayed](Stretch rows) {
    const auto end = replayed.begin() + rows.end();
    const auto first = std::find(replayed.begin() + rows.first, end, false);
    return Stretch{first - replayed.begin(), std::find(first, end, true) - first};
  };
  workers.run({.rows = static_cast<std::int64_t>(cases.size()),
               .cases =
                   [&cases](Stretch rows) {
                     return cases.part(static_cast<std::size_t>(rows.first), static_cast<std::size_t>(rows.count));
                   },
               .deliver = deliver,
               .next_open = next_open});
  return answers;
}

void refuse_missing_value(const ResponseName& response, std::string_view method) {
  const Item& item = *response.item;
  const std::string_view advice = item.text.starts_with("critical")
                                      ? "A structure that never loses stability has none: use ultimate_load"
                                      : "Choose a result that every case has";
  item.origin.refuse(response.key, fmt::format("{} has no value in some of the cases, and {} one everywhere. {}",
                                               item.describe(), method, advice));
}

}  // namespace snapsweep::estimates
