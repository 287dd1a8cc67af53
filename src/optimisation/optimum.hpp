// The best design in a box, among some choices, that meets its requirements.
#pragma once

#include "src/optimisation/outcome.hpp"

namespace snapsweep::optimisation {

struct Space {
  std::size_t dimensions;
  std::size_t branches;  ///< combinations of the choices
  std::size_t starts;
  std::size_t sample;  ///< designs of a branch from which the starts are picked
};

/// Calls a task with each number below a count, and with a way to evaluate in batches that all of them share.
using Together = std::function<void(std::size_t, const std::function<void(std::size_t, const Evaluate&)>&)>;

// Files hold the numbers of these two.
enum class Standing : std::uint8_t { ok, infeasible, uncertain };
enum class Flaw : std::uint8_t { no_answer, finer_mesh, lone_start, none };

struct Optimum {
  Candidate candidate;  ///< if none is feasible, the one that comes nearest
  Standing standing;
  Flaw flaw = Flaw::none;
  std::vector<bool> binds;  ///< for each requirement
  std::size_t agreed = 0;   ///< starts that came to the same objective
};

Optimum find_optimum(const Space& space, const Evaluate& evaluate, const Together& together);

}  // namespace snapsweep::optimisation
