// The few results of an analysis that estimates look at.
#pragma once

#include "src/driver/batches/workers.hpp"
#include "src/driver/estimates/journal.hpp"

namespace snapsweep::estimates {

/// Says where each stands in the row of numbers that an analysis gives.
class Responses {
public:
  explicit Responses(const Problem& problem);

  /// Of the model, in the order of a row. The status is first.
  const std::vector<std::size_t>& variables() const { return variables_; }
  std::span<const double> row(const std::vector<double>& rows, std::size_t index) const {
    return std::span(rows).subspan(index * width_, width_);
  }

  std::size_t place_of(const ResponseName& response) const;
  std::size_t place_of(std::string_view result) const;
  /// Of one of the problem's variables.
  std::size_t place_of(std::size_t variable) const;
  /// For a fit, the loads at the deflections of its curve.
  std::span<const double> path(std::span<const double> row) const { return row.subspan(variables_.size()); }
  static Status status(std::span<const double> row) { return static_cast<Status>(row.front()); }
  bool is_damaged(std::span<const double> row) const { return has_damage_ && row[1] > 0; }

  /// A row for each case, from the journal or else from the workers.
  std::vector<double> analyse(const CaseTable& cases, Workers& workers, Journal& journal) const;

private:
  const Problem& problem_;
  std::vector<std::size_t> variables_{0};
  std::size_t path_variable_ = 0;
  std::size_t width_ = 0;
  bool has_damage_ = false;
};

struct Tally {
  std::int64_t analyses = 0;
  std::int64_t unfinished = 0;
  std::int64_t no_value = 0;

  void add(bool is_unfinished, bool lacks_value) {
    ++analyses;
    unfinished += is_unfinished ? 1 : 0;
    no_value += lacks_value ? 1 : 0;
  }
};

[[noreturn]] void refuse_missing_value(const ResponseName& response, std::string_view method);

}  // namespace snapsweep::estimates
