// A [target], an [optimise] and a [fit] each find the values that the cases then take.
#pragma once

#include "src/base/immovable.hpp"
#include "src/driver/estimates/failure_table.hpp"

namespace snapsweep::estimates {

class SearchTable : public Interface {
public:
  const GridTable& table() const { return table_; }

  /// Returns the values of the sought keys for each group of the envelope.
  virtual std::vector<std::vector<double>> search(const Analyse& analyse) = 0;
  /// `failures` has the estimates at those values, if the study asks for any.
  virtual void fill(const FailureTable* failures) = 0;

protected:
  /// With a row for each group.
  SearchTable(const Problem& problem, const std::string& name);

  /// With the keys that are sought at `found`, if that is not empty.
  std::vector<double> values_of(std::int64_t group, std::int64_t member, std::span<const double> found = {}) const;
  void set_row(std::int64_t group, const std::vector<double>& cells) {
    table_.set_row(group, values_of(group, 0), cells);
  }
  /// The case of some `values`, with the random inputs at their medians.
  CaseTable median_case(CaseValues values) const;

  const Problem& problem_;
  GridTable table_;
};

}  // namespace snapsweep::estimates
