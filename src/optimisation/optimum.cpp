#include "src/optimisation/optimum.hpp"

#include <algorithm>
#include <optional>

#include "src/base/lists.hpp"
#include "src/optimisation/descend.hpp"

namespace snapsweep::optimisation {

namespace {

constexpr double first_reach = 0.15;
constexpr double correcting_reach = 0.01;
/// Objectives that differ by less agree, and a requirement with less to spare binds.
constexpr double agreement = 0.003;
/// Each branch gets one start, and so many of the best get them all.
constexpr std::size_t branches_searched_fully = 3;

struct Branch {
  std::vector<Score> starts;  ///< the most promising first
  std::vector<Score> ends;    ///< of the searches from the first so many

  const Score& best() const {
    return *std::ranges::min_element(ends, [](const Score& one, const Score& other) { return one.beats(other); });
  }
  std::size_t agreed() const {
    const Score& top = best();
    return static_cast<std::size_t>(std::ranges::count_if(ends, [&top](const Score& end) {
      return top.is_feasible() ? end.is_feasible() && end.objective <= top.objective + agreement
                               : end.violation() <= top.violation() + agreement;
    }));
  }
};

class Search {
public:
  Search(const Space& space, const Evaluate& evaluate, const Together& together)
      : space_(space),
        evaluate_(evaluate),
        together_(together),
        places_(spread_places(space.dimensions > 0 ? space.sample : 1, space.dimensions)),
        sample_(evaluate(all_candidates(), Care::searching)),
        scales_(sample_) {
    for (std::size_t branch = 0; branch < space.branches; ++branch) {
      branches_.push_back({starts_of(branch), {}});
    }
  }

  Optimum run() {
    search(branches_.size(), branches_.size() > branches_searched_fully ? 1 : space_.starts);
    search(branches_searched_fully, space_.starts);
    if (is_lone(branches_.front())) {
      search(1, 3 * space_.starts);
    }
    const Score& first = branches_.front().best();
    if (!first.is_feasible()) {
      const bool has_answer = first.violation() < infinity;
      return found(branches_.front(), first, {}, has_answer ? Standing::infeasible : Standing::uncertain,
                   has_answer ? Flaw::none : Flaw::no_answer);
    }
    return best_confirmed().value_or(found(branches_.front(), first, {}, Standing::uncertain, Flaw::finer_mesh));
  }

private:
  std::vector<Candidate> all_candidates() const {
    std::vector<Candidate> all;
    for (std::size_t index = 0; index < space_.branches * places_.size(); ++index) {
      all.push_back({index / places_.size(), places_[index % places_.size()]});
    }
    return all;
  }

  std::vector<Score> starts_of(std::size_t branch) const {
    std::vector<Score> scores;
    std::vector<double> merits;
    for (const Place& place : places_) {
      scores.push_back(scales_.score({branch, place}, sample_[(branch * places_.size()) + scores.size()]));
      merits.push_back(scores.back().objective + (2 * scores.back().violation()));
    }
    return mapped(promising_first(places_, merits), [&](std::size_t index) { return scores[index]; });
  }

  /// Until the first `count` branches have had so many starts. It leaves the best branch first.
  void search(std::size_t count, std::size_t starts) {
    std::vector<std::pair<Branch*, std::size_t>> tasks;
    for (Branch& branch : std::span(branches_).first(std::min(count, branches_.size()))) {
      while (branch.ends.size() < std::min(starts, branch.starts.size())) {
        tasks.emplace_back(&branch, branch.ends.size());
        branch.ends.push_back(branch.starts[branch.ends.size()]);
      }
    }
    together_(space_.dimensions > 0 ? tasks.size() : 0, [&](std::size_t task, const Evaluate& shared) {
      Score& end = tasks[task].first->ends[tasks[task].second];
      end = descend(end, first_reach, {}, scales_, shared);
    });
    std::ranges::stable_sort(branches_,
                             [](const Branch& one, const Branch& other) { return one.best().beats(other.best()); });
  }

  bool is_lone(const Branch& branch) const { return branch.agreed() < 2 && space_.starts > 1 && space_.dimensions > 0; }

  /// A correction may make a branch worse than the next.
  std::optional<Optimum> best_confirmed() const {
    std::optional<Optimum> optimum;
    double least = infinity;
    for (const Branch& branch : branches_) {
      if (!branch.best().is_feasible() || branch.best().objective >= least) {
        break;
      }
      std::vector<double> margins(branch.best().excesses.size());
      if (const std::optional<Score> score = confirm(branch.best(), margins); score && score->objective < least) {
        least = score->objective;
        optimum = is_lone(branch) ? found(branch, *score, margins, Standing::uncertain, Flaw::lone_start)
                                  : found(branch, *score, margins, Standing::ok, Flaw::none);
      }
    }
    return optimum;
  }

  /// A search seeks out the places where its mesh errs in its favour. So each requirement that a finer mesh does not
  /// meet gets the difference as a margin, and the design is corrected.
  std::optional<Score> confirm(Score score, std::vector<double>& margins) const {
    constexpr int most_corrections = 6;
    double spare = 1e-4;
    for (int round = 0; round <= most_corrections && score.is_feasible(margins); ++round, spare *= 2) {
      bool holds = true;
      for (const Care care : {Care::as_stored, Care::finer_mesh}) {
        const Score check = scales_.score(score.candidate, evaluate_({&score.candidate, 1}, care).front());
        holds = holds && check.is_feasible();
        for (std::size_t index = 0; index < margins.size(); ++index) {
          const double error =
              check.excesses[index] < infinity ? check.excesses[index] - score.excesses[index] : margins[index] + spare;
          margins[index] = check.excesses[index] > 0 ? std::max(margins[index], error + spare) : margins[index];
        }
      }
      if (holds) {
        return score;
      }
      score = descend(score, correcting_reach, margins, scales_, evaluate_);
    }
    return std::nullopt;
  }

  static Optimum found(const Branch& branch, const Score& score, std::span<const double> margins, Standing standing,
                       Flaw flaw) {
    Optimum optimum{score.candidate, standing, flaw, {}, flaw == Flaw::no_answer ? 0 : branch.agreed()};
    for (const double excess : score.excesses) {
      optimum.binds.push_back(excess + (margins.empty() ? 0 : margins[optimum.binds.size()]) > -agreement);
    }
    return optimum;
  }

  Space space_;
  const Evaluate& evaluate_;
  const Together& together_;
  std::vector<Place> places_;
  std::vector<Outcome> sample_;
  Scales scales_;
  std::vector<Branch> branches_;
};

}  // namespace

Optimum find_optimum(const Space& space, const Evaluate& evaluate, const Together& together) {
  return Search(space, evaluate, together).run();
}

}  // namespace snapsweep::optimisation
