#include "src/driver/estimates/responses.hpp"

#include <algorithm>

#include "src/base/words.hpp"

namespace snapsweep::estimates {

Responses::Responses(const Problem& problem) : problem_(problem) {
  const std::vector<Variable>& all = problem.variables();
  const auto damage = std::ranges::find(all, true, [](const Variable& each) { return each.traits.counts_damage; });
  has_damage_ = damage != all.end();
  if (has_damage_) {
    variables_.push_back(static_cast<std::size_t>(damage - all.begin()));
  }
  const std::vector<std::string> needs = problem.question().needs();
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (all[index].group == "results" && std::ranges::count(needs, folded(all[index].name)) > 0 &&
        place_of(index) == variables_.size()) {
      variables_.push_back(index);
    }
    path_variable_ = problem.question().measured && all[index].path() == "paths/load" ? index : path_variable_;
  }
  width_ = variables_.size() + (path_variable_ > 0 ? all[path_variable_].row_size() : 0);
}

std::size_t Responses::place_of(std::size_t variable) const {
  return static_cast<std::size_t>(std::ranges::find(variables_, variable) - variables_.begin());
}

std::size_t Responses::place_of(const ResponseName& response) const {
  return place_of(find_response(problem_.variables(), response));
}

std::size_t Responses::place_of(std::string_view result) const {
  const Item item{.kind = Item::Kind::text, .origin = problem_.settings().origin_of(""), .text = std::string(result)};
  return place_of(ResponseName{&item, ""});
}

std::vector<double> Responses::analyse(const CaseTable& cases, Workers& workers, Journal& journal) const {
  const std::size_t numbers = variables_.size();
  std::vector<double> answers(cases.size() * width_);
  const std::vector<bool> replayed = journal.replay(cases, answers);
  Job job = Job::over(cases);
  job.deliver = [&](Stretch rows, const Block& block) {
    const auto part = std::span(answers).subspan(static_cast<std::size_t>(rows.first) * width_, block.rows() * width_);
    for (std::size_t index = 0; index < part.size(); ++index) {
      const std::size_t row = index / width_;
      const std::size_t place = index % width_;
      part[index] = place < numbers ? block.values[variables_[place]].real[row]
                                    : block.values[path_variable_].single[(row * (width_ - numbers)) + place - numbers];
    }
    journal.record(rows, part);
  };
  job.next_open = [&replayed](Stretch rows) {
    const auto end = replayed.begin() + rows.end();
    const auto first = std::find(replayed.begin() + rows.first, end, false);
    return Stretch{first - replayed.begin(), std::find(first, end, true) - first};
  };
  workers.run(job);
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
