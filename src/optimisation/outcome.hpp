// What an optimiser knows of a design, and how it weighs that.
#pragma once

#include <cstdint>
#include <functional>

#include "src/optimisation/box.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep::optimisation {

struct Candidate {
  std::size_t branch = 0;  ///< which of the combinations of all choices
  Place place;
};

/// A requirement is met where `low` is at most `high`.
struct Sides {
  double low;
  double high;
};

/// NaN is no answer.
struct Outcome {
  double objective = not_given;  ///< which is to be least
  std::vector<Sides> requirements;
};

/// A search may skip the checks of an estimate, which the design that is stored gets.
enum class Care : std::uint8_t { searching, as_stored, finer_mesh };

using Evaluate = std::function<std::vector<Outcome>(std::span<const Candidate>, Care)>;

/// An outcome on scales along which 0.01 is about one per cent.
struct Score {
  Candidate candidate;
  double objective = infinity;
  std::vector<double> excesses;  ///< above 0 where a requirement is not met, and infinite without an answer

  /// Of the worst requirement, with `margins` added. Infinite without an objective too.
  double violation(std::span<const double> margins = {}) const;
  bool is_feasible(std::span<const double> margins = {}) const { return violation(margins) == 0; }
  /// A feasible design beats any other.
  bool beats(const Score& other, std::span<const double> margins = {}) const;
};

/// Sizes and strengths are near to powers of the parameters, which a logarithm makes straight. A quantity that may
/// change its sign keeps a straight scale around zero.
class Scales {
public:
  /// From a sample of the whole box.
  explicit Scales(std::span<const Outcome> sample);

  Score score(Candidate candidate, const Outcome& outcome) const;

private:
  double objective_;
  std::vector<double> requirements_;
};

}  // namespace snapsweep::optimisation
