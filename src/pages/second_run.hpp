// One case of a result file, solved again with more output.
#pragma once

#include "src/driver/batches/problem.hpp"
#include "src/pages/page_data.hpp"

namespace snapsweep::pages {

class SecondRun {
public:
  /// Of the case in a `row` of the file. None of the `overrides` may change what varies.
  SecondRun(const ResultFile& file, std::int64_t row, const std::vector<std::string>& overrides);

  const Problem& problem() const { return problem_; }
  CaseValues values() const { return cases_[0]; }
  Status status() const { return block_.status(0); }
  /// Why it has that status, or a remark on it.
  const std::string& reason() const { return block_.reasons.at(static_cast<std::size_t>(status())).why; }

  /// NaN if it has no such result.
  double result(const std::string& name) const;
  toml::table path() const;
  /// With the constants among them.
  toml::table arrays() const;
  /// Of a net or a frame that has its fields.
  std::vector<double> node_ids() const;

private:
  Values row_of(const Variable& variable) const;

  Problem problem_;
  CaseTable cases_;
  Block block_;
};

}  // namespace snapsweep::pages
