// A frame is analysed on finer and finer meshes, until two of them agree.
#pragma once

#include "src/models/frame/answer.hpp"

namespace snapsweep::frame {

/// The most by which the results of two meshes may differ, relatively.
double accuracy_of(CaseValues values);

/// It is infinite if a value is missing on one side only.
double largest_change(std::span<const double> before, std::span<const double> now);

/// The search of one case.
class Refinement {
public:
  /// Gives the answer its errors. Returns nothing if a finer mesh is to follow.
  std::optional<Verdict> judge(Answer& answer, bool is_last);

private:
  /// What is compared of an analysis, in the user's units.
  struct Record {
    Status status;
    std::vector<double> chief;
    std::optional<kernels::Probes> probes;
  };

  static Record record_of(const Answer& answer, Status status);

  std::optional<Record> last_;
};

}  // namespace snapsweep::frame
