#include "src/driver/searches/target_table.hpp"

#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"
#include "src/design/probability.hpp"

namespace snapsweep::estimates {

namespace {

using reliability::Hit;
using reliability::Obstacle;

/// 1 if more of a result is worse, -1 if less is, and 0 if that cannot be told.
double harm_of(const ResponseName& response, const Problem& problem) {
  const Variable& result = problem.variables()[find_response(problem.variables(), response)];
  const std::string name = folded(result.name);
  if (problem.settings().find("results." + name) != nullptr) {
    return 0;
  }
  if (result.traits.fails_without_value || name.starts_with("utilisation") || name.starts_with("max_")) {
    return 1;
  }
  return name.ends_with("_load") || name == "capacity" || name == "stable_share" ? -1 : 0;
}

/// Half the width of its interval, if it has one.
double noise_in_index(const reliability::Estimate& estimate) {
  const double half_width = 0.5 * (normal_quantile(estimate.upper) - normal_quantile(estimate.lower));
  return std::max(std::isfinite(half_width) ? half_width : 0, 0.01);
}

}  // namespace

TargetTable::TargetTable(const Problem& problem, const Target& target)
    : SearchTable(problem, "target"),
      target_(target),
      harm_(target.response ? harm_of(*target.response, problem) : -1) {
  if (target.response && harm_ == 0 && problem.envelope().members() > 1) {
    problem.settings()
        .origin_of("target.response")
        .refuse("target.response",
                "it is not known whether more or less of this is worse, so it has no worst case. Make it a check, and "
                "seek a utilisation of 1");
  }
  table_.add_column("status", "Whether the demand is met", {"ok", "out_of_range", "not_converged"});
  table_.add_column("value", "Value of " + target.sought->key + " that meets the demand");
  table_.add_column("achieved", target.response ? "Response of the case" : "Reliability index of the case");
  table_.add_column("analyses", "Analyses that the search took");
  table_.add_column("reason", "What stands in the way", {"not_monotonic", "jump", "no_response", "uncertain_estimate"});
}

std::vector<double> TargetTable::values_in(const Attempt& attempt) const {
  return values_of(attempt.group, attempt.member, {&attempt.trial.value, 1});
}

reliability::Trial TargetTable::worst_of(std::span<const Attempt> members) const {
  std::optional<reliability::Trial> worst;
  for (const Attempt& member : members) {
    const double excess = member.trial.excess;
    if (member.applies && (!worst || std::isnan(excess) || harm_ * excess > harm_ * worst->excess)) {
      worst = member.trial;
    }
  }
  return worst.value_or(members.front().trial);
}

/// The response of a structure that has snapped or broken meets no demand.
void TargetTable::try_responses(std::span<Attempt> attempts, const ResponseName& response,
                                const Analyse& analyse) const {
  constexpr double relative_noise = 2e-3;
  CaseTable cases(problem_.settings(), 0);
  for (const Attempt& attempt : attempts) {
    cases.append(median_case(values_in(attempt)));
  }
  const Responses responses(problem_);
  const std::size_t place = responses.place_of(response);
  const std::vector<double> rows = analyse(cases);
  for (std::size_t index = 0; index < attempts.size(); ++index) {
    const std::span<const double> row = responses.row(rows, index);
    const double achieved = Responses::status(row) == Status::ok && !responses.is_damaged(row) ? row[place] : not_given;
    attempts[index].trial.excess = achieved - cases[index][target_.demand->slot];
    attempts[index].trial.noise = std::isinf(achieved) ? 0 : relative_noise * std::abs(achieved);
    attempts[index].applies = problem_.derived().applies(responses.variables()[place], cases[index]);
    attempts[index].tally.analyses = 1;
  }
}

void TargetTable::try_indices(std::span<Attempt> attempts, const Analyse& analyse) const {
  const Failure failure(problem_);
  run_in_lockstep(std::ssize(attempts), failure.at_once(), analyse, [&](std::int64_t index, const Analyse& shared) {
    Attempt& attempt = attempts[static_cast<std::size_t>(index)];
    const std::vector<double> values = values_in(attempt);
    const reliability::Estimate estimate = failure.estimate(values, shared, attempt.tally, false);
    const bool has_structure = 2 * attempt.tally.unfinished < attempt.tally.analyses;
    attempt.trial.excess = has_structure ? estimate.index - median_case(values)[0][target_.demand->slot] : not_given;
    // Where the probability is next to 0 or 1, the index tells only on which side it is.
    constexpr double telling_index = 7;
    attempt.trial.noise = noise_in_index(estimate) + std::fmin(std::fdim(std::abs(estimate.index), telling_index), 1e9);
  });
}

/// One step of the searches of some groups. Returns whether any took one.
bool TargetTable::advance(Stretch groups, const Analyse& analyse) {
  const std::int64_t members = problem_.envelope().members();
  std::vector<Attempt> attempts;
  for (std::int64_t group = groups.first; group < groups.end(); ++group) {
    for (const double value : rows_[static_cast<std::size_t>(group)].search.wanted()) {
      for (std::int64_t member = 0; member < members; ++member) {
        attempts.push_back({group, member, {.value = value}, {}});
      }
    }
  }
  if (attempts.empty()) {
    return false;
  }
  target_.response ? try_responses(attempts, *target_.response, analyse) : try_indices(attempts, analyse);
  std::vector<reliability::Trial> trials;
  for (auto attempt = attempts.begin(); attempt != attempts.end(); ++attempt) {
    Row& row = rows_[static_cast<std::size_t>(attempt->group)];
    row.analyses += attempt->tally.analyses;
    if (attempt->member == members - 1) {
      trials.push_back(worst_of({attempt + 1 - members, attempt + 1}));
    }
    if (trials.size() == row.search.wanted().size()) {
      row.search.take(trials);
      trials.clear();
    }
  }
  return true;
}

std::vector<std::vector<double>> TargetTable::search(const Analyse& analyse) {
  const std::int64_t points_at_once = 1 + (4095 / problem_.envelope().members());
  const Range& range = target_.sought->range;
  // An index takes a whole estimate for each value, and one by sampling is rough in its third digit.
  Row fresh{{range.from, range.to, target_.response ? 17 : 5, target_.response ? 0 : 0.003}};
  if (target_.response && folded(target_.response->item->text).starts_with("utilisation")) {
    fresh.search.stay_below();  // so that the design passes
  }
  const std::int64_t points = problem_.envelope().groups();
  for (std::int64_t first = 0; first < points; first += points_at_once) {
    const Stretch some{first, std::min(points_at_once, points - first)};
    rows_.resize(static_cast<std::size_t>(some.end()), fresh);
    while (advance(some, analyse)) {
    }
  }
  return mapped(rows_, [](const Row& row) { return std::vector{row.search.best().value}; });
}

void TargetTable::fill(const FailureTable* failures) {
  table_.start();
  const Envelope& envelope = problem_.envelope();
  for (std::int64_t point = 0; point < std::ssize(rows_); ++point) {
    const auto& [search, analyses] = rows_[static_cast<std::size_t>(point)];
    bool rests_on_doubt = false;
    for (std::int64_t member = 0; member < envelope.members() && search.hit() == Hit::ok && !target_.response;
         ++member) {
      rests_on_doubt = rests_on_doubt || failures->is_uncertain(envelope.grid_point(point, member));
    }
    const Hit hit = rests_on_doubt ? Hit::not_converged : search.hit();
    const double achieved =
        search.best().excess + median_case(values_of(point, 0, {&search.best().value, 1}))[0][target_.demand->slot];
    set_row(point, {static_cast<double>(hit), hit == Hit::ok ? search.best().value : not_given,
                    std::isfinite(achieved) ? achieved : not_given, static_cast<double>(analyses),
                    cell_of(rests_on_doubt ? Obstacle::uncertain_estimate : search.obstacle())});
  }
}

}  // namespace snapsweep::estimates
