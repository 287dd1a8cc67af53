// An arch is analysed on finer and finer meshes until its results stop changing: to mesh.accuracy, or unasked where its
// ultimate load is sensitive or its path may be off.
#pragma once

#include <cstdint>
#include <string>

#include "src/models/arch/output/results.hpp"
#include "src/models/common/model.hpp"

namespace snapsweep::arch {

/// The search of one case.
class Refinement {
public:
  struct Ruling {
    std::optional<Verdict> verdict;  ///< nothing if another analysis is to follow
    bool keeps_answer = true;        ///< in place of the one before
  };

  Variant next() const { return next_; }

  /// What must be analysed beside an answer before that is judged, if anything.
  std::optional<Variant> nudge_for(const Answer& answer) const;
  void take_nudged(const Answer& perfect, const Answer& nudged);

  /// Takes the analysis of next(), and gives it the errors that those before it show.
  Ruling judge(Answer& answer);

private:
  enum class Nudging : std::uint8_t { untried, turned_the_sway, done };

  /// What is compared of an analysis.
  struct Record {
    double critical_load;
    double ultimate_load;
    double final_load;
    kernels::Probes probes;
  };

  static Record record_of(const Answer& answer);
  static kernels::Trust compare(const Record& before, const Answer& answer, double share);
  Ruling seek_accuracy(Answer& answer, double accuracy);
  Ruling check_unasked(Answer& answer);

  Variant next_;
  double last_change_ = 0;
  double agreement_ = infinity;  ///< the closest that any mesh has needed
  std::optional<Record> last_;   ///< that was complete
  Nudging nudging_ = Nudging::untried;
  kernels::Trust by_nudge_;
};

/// A share of the ultimate load. Two meshes that differ by less agree on it.
inline constexpr double trusted_change = 0.0025;

/// The share of the ultimate load within which a finer mesh must confirm it. It is infinite where one mesh will do.
double agreement_needed(const Answer& answer);

/// Whether the ultimate load takes such a strain that no mesh gives it reliably.
bool is_past_theory(const Answer& answer);

/// Why the ultimate load is in doubt even if two meshes agree on it, or nothing.
std::string doubt_of(const Answer& answer);

}  // namespace snapsweep::arch
