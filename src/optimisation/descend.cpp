#include "src/optimisation/descend.hpp"

#include <nlopt.h>

#include <algorithm>
#include <exception>
#include <memory>

namespace snapsweep::optimisation {

namespace {

/// The steps end on either side of a requirement, so they aim this far inside it.
constexpr double clearance = 1e-4;
constexpr double shortest_step = 3e-4;
/// Stands for the objective and the requirements of a design without an answer, beside those of the best.
constexpr double penalty = 0.5;

class Descent {
public:
  Descent(Score start, std::span<const double> margins, const Scales& scales, const Evaluate& evaluate)
      : best_(std::move(start)), latest_(best_), margins_(margins), scales_(scales), evaluate_(evaluate) {}

  const Score& best() const { return best_; }

  void run(double reach) {
    Place place = best_.candidate.place;
    const auto dimensions = static_cast<unsigned>(place.size());
    const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> solver(nlopt_create(NLOPT_LN_COBYLA, dimensions),
                                                                   nlopt_destroy);
    solver_ = solver.get();
    nlopt_set_lower_bounds1(solver_, 0);
    nlopt_set_upper_bounds1(solver_, 1);
    nlopt_set_min_objective(solver_, objective_at, this);
    if (!best_.excesses.empty()) {
      nlopt_add_inequality_mconstraint(solver_, static_cast<unsigned>(best_.excesses.size()), excesses_at, this,
                                       nullptr);
    }
    nlopt_set_initial_step1(solver_, reach);
    nlopt_set_xtol_abs1(solver_, shortest_step);
    nlopt_set_maxeval(solver_, static_cast<int>(25 * (dimensions + 1)));
    double least = 0;
    if (nlopt_optimize(solver_, place.data(), &least) == NLOPT_OUT_OF_MEMORY) {
      throw std::bad_alloc();
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

private:
  static double objective_at(unsigned /*dimensions*/, const double* place, double* /*gradient*/, void* descent) {
    auto& self = *static_cast<Descent*>(descent);
    const double objective = self.score_at(place).objective;
    return objective < infinity ? objective : self.best_.objective + penalty;
  }

  static void excesses_at(unsigned count, double* excesses, unsigned /*dimensions*/, const double* place,
                          double* /*gradient*/, void* descent) {
    auto& self = *static_cast<Descent*>(descent);
    const Score& score = self.score_at(place);
    for (std::size_t index = 0; index < count; ++index) {
      const double excess = score.excesses[index];
      excesses[index] = (excess < infinity ? excess : std::max(self.best_.excesses[index], 0.0) + penalty) + clearance +
                        (self.margins_.empty() ? 0 : self.margins_[index]);
    }
  }

  /// No exception may pass through the library.
  const Score& score_at(const double* values) noexcept {
    try {
      const Candidate candidate{best_.candidate.branch, {values, values + best_.candidate.place.size()}};
      if (candidate.place == best_.candidate.place) {
        latest_ = best_;
      } else if (candidate.place != latest_.candidate.place && !failure_) {
        latest_ = scales_.score(candidate, evaluate_({&candidate, 1}, Care::searching).front());
        best_ = latest_.beats(best_, margins_) ? latest_ : best_;
      }
    } catch (...) {
      failure_ = std::current_exception();
      nlopt_force_stop(solver_);
    }
    return latest_;
  }

  Score best_;
  Score latest_;
  std::span<const double> margins_;
  const Scales& scales_;
  const Evaluate& evaluate_;
  nlopt_opt solver_ = nullptr;
  std::exception_ptr failure_;
};

}  // namespace

/// COBYLA's steps only ever shrink, which they do too soon at a kink. So it sets out again while that gains anything.
Score descend(const Score& start, double reach, std::span<const double> margins, const Scales& scales,
              const Evaluate& evaluate) {
  constexpr int most_runs = 8;
  constexpr double least_gain = 2e-4;
  if (start.candidate.place.empty() || start.violation() == infinity) {
    return start;
  }
  Descent descent(start, margins, scales, evaluate);
  for (int run = 0; run < most_runs; ++run) {
    const Score before = descent.best();
    descent.run(run % 2 == 0 ? reach : reach / 3);
    const Score& after = descent.best();
    const double gain = before.is_feasible(margins) ? before.objective - after.objective
                                                    : before.violation(margins) - after.violation(margins);
    if (gain < least_gain && before.is_feasible(margins) == after.is_feasible(margins)) {
      break;
    }
  }
  return descent.best();
}

}  // namespace snapsweep::optimisation
