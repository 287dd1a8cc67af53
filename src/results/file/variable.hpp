// What a result file holds, apart from how it is stored.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace snapsweep {

/// A file holds these numbers, so a new status goes last.
enum class Status : std::uint8_t { ok, not_converged, invalid, collapsed, mechanism, pending, snapped, uncertain };
inline constexpr std::size_t status_count = 8;

std::vector<std::string> status_words();
/// What any case with this status means.
std::string_view meaning_of(Status status);

/// Whether the results of the case's last state are there.
constexpr bool has_results(Status status) { return status == Status::ok || status == Status::snapped; }

/// Collapse and a mechanism are answers about the structure too.
constexpr bool is_finished(Status status) {
  return has_results(status) || status == Status::collapsed || status == Status::mechanism;
}

enum class Storage : std::uint8_t { real, single, word, index };

struct Variable;

struct Dimension {
  std::string name;
  std::string long_name;
  std::int64_t size = 0;
  std::vector<double> labels;  ///< its coordinate, if that is not 0, 1, 2, ...

  /// The variable that holds its coordinates.
  Variable scale() const;
  std::vector<double> coordinates() const;
};

/// How much of a path must be traced.
enum class PathExtent : std::uint8_t { whole, critical, ultimate, none };

/// What the program knows of a result, and the file does not hold.
struct ResultTraits {
  PathExtent needs = PathExtent::whole;
  bool counts_damage = false;        ///< above 0, the case has failed in any estimate
  bool fails_without_value = false;  ///< as the response of an estimate
  bool is_diagnostic = false;        ///< tells of the solver's own steps, so processors may differ in it
  double noise = 0;                  ///< about how much it jumps, relatively, if that is more than Model::noise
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
  Values(const Variable& variable, std::size_t rows) { clear_for(variable, rows); }

  void clear_for(const Variable& variable, std::size_t rows);
};

/// Why a case is not ok.
struct Reason {
  std::size_t row = 0;
  std::string why;
};

/// The results of some cases: one Values for each of a model's variables, the status first.
struct Block {
  Block() = default;
  Block(const std::vector<Variable>& variables, std::size_t rows);
  /// In the memory of a `spent` one for the same variables, which saves a page fault for each case.
  Block(const std::vector<Variable>& variables, std::size_t rows, Block spent);

  std::vector<Values> values;
  /// For each status, that of the first case that gave one.
  std::array<Reason, status_count> reasons;

  std::size_t rows() const { return values.front().real.size(); }
  Status status(std::size_t row) const { return static_cast<Status>(values.front().real[row]); }
  /// Copies all of `part` to the rows from `first` on.
  void insert(std::size_t first, const Block& part);
  void set_status(std::size_t row, Status status, const std::string& why = {});
};

}  // namespace snapsweep
