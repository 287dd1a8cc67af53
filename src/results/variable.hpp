// What a result file holds, apart from how it is stored.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace snapsweep {

enum class Status : std::uint8_t { ok, not_converged, invalid, collapsed, mechanism, pending };

std::vector<std::string> status_words();

/// Collapse and a mechanism are answers about the structure.
constexpr bool is_finished(Status status) {
  return status == Status::ok || status == Status::collapsed || status == Status::mechanism;
}

enum class Storage : std::uint8_t { real, single, word, index };

struct Dimension {
  std::string name;
  std::string long_name;
  std::int64_t size = 0;
  std::vector<double> labels;  ///< its coordinate, if that is not 0, 1, 2, ...
};

/// How much of a path must be traced.
enum class PathExtent : std::uint8_t { whole, critical, ultimate, none };

/// When a result makes its case a failure, whatever an estimate asks about.
enum class Failure : std::uint8_t { never, if_positive };

/// What the program knows of a result, and the file does not hold.
struct ResultTraits {
  PathExtent needs = PathExtent::whole;
  Failure failure = Failure::never;
  bool fails_without_value = false;  ///< as the response of an estimate
  bool is_diagnostic = false;        ///< tells of the solver's own steps, so processors may differ in it
};

struct Variable {
  std::string group;
  std::string name;
  std::string long_name;
  Storage storage = Storage::real;
  std::vector<std::string> words;
  std::vector<Dimension> dimensions;  ///< of one row
  std::vector<double> constant;       ///< the values of a variable that has no rows
  ResultTraits traits;

  std::string path() const { return group.empty() ? name : group + "/" + name; }
  std::size_t row_size() const;
  std::size_t row_bytes() const;
};

Variable status_variable();
Variable result_variable(std::string name, std::string long_name, std::vector<std::string> words = {});

/// Rows of one variable. NaN is no value, and a word is its place in the variable's list.
struct Values {
  std::vector<double> real;
  std::vector<float> single;  ///< in place of `real` for Storage::single

  Values() = default;
  Values(const Variable& variable, std::size_t rows);
};

/// The results of some cases: one Values for each of a model's variables, the status first.
struct Block {
  Block() = default;
  Block(const std::vector<Variable>& variables, std::size_t rows);

  std::vector<Values> values;
  /// Why the first case that needs explaining is not ok.
  std::size_t remark_row = 0;
  std::string remark;

  std::size_t rows() const { return values.front().real.size(); }
  Status status(std::size_t row) const { return static_cast<Status>(values.front().real[row]); }
  /// Copies all of `part` to the rows from `first` on.
  void insert(std::size_t first, const Block& part);
  void set_status(std::size_t row, Status status, const std::string& why = {});
};

}  // namespace snapsweep
