// A result file. All of it is laid out when it is made, and after that only values change, each
// write going straight to the system. So a killed run leaves a file that any HDF5 tool opens.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "src/design/selection.hpp"
#include "src/results/file/variable.hpp"
#include "src/study/keys/row_names.hpp"
#include "src/study/keys/sources.hpp"

namespace snapsweep {

inline constexpr std::int64_t format_version = 2;

/// Variables that share their first dimension.
struct Sheet {
  Dimension rows;
  std::vector<Variable> variables;
};

/// What a new file is made from.
struct Blueprint {
  std::map<std::string, std::string> attributes;
  const Sources* sources = nullptr;
  const RowNames* row_names = nullptr;
  std::vector<Sheet> sheets;  ///< the first is that of the cases
  std::vector<Sheet> axes;    ///< one variable each, which is its own dimension
  std::vector<Variable> constants;

  /// Without HDF5's own bookkeeping.
  double bytes() const;
};

class ResultFile {
public:
  enum class Access : std::uint8_t { read, write };

  ResultFile(const std::filesystem::path& path, Access access);
  /// A new file, whose messages name `shown_as`. Its values start as none, and its cases as pending.
  ResultFile(const std::filesystem::path& path, const Blueprint& blueprint, const std::filesystem::path& shown_as);
  ResultFile(ResultFile&&) noexcept;
  ResultFile& operator=(ResultFile&&) noexcept;
  ResultFile(const ResultFile&) = delete;
  ResultFile& operator=(const ResultFile&) = delete;
  ~ResultFile();

  static bool is_hdf5(const std::filesystem::path& path);

  const std::string& name() const;
  std::int64_t format() const;
  std::string attribute(const char* name) const;  ///< empty if there is none
  Sources sources() const;

  /// Of the table of cases.
  bool has_row_names() const;
  std::string row_name(std::int64_t row) const;

  /// The kinds of processor that worked on the file, the first one included.
  std::vector<std::string> processors() const;
  void add_processor(const std::string& processor);

  /// "Case 12: why", for the first case with this status that gave a reason. Empty if none did.
  std::string reason(Status status) const;
  /// Keeps the reason if it is that of an earlier case than the file has.
  void offer_reason(Status status, const std::string& reason);

  /// The variables of a group in their order, and none if there is no such group.
  std::vector<Variable> variables(const std::string& group) const;
  bool has(const Variable& variable) const;
  std::int64_t rows(const Variable& variable) const;
  /// The name of its first dimension.
  std::string row_dimension(const Variable& variable) const;
  Values read(const Variable& variable, Stretch rows) const;
  void write(const Variable& variable, std::int64_t first_row, const Values& values);

private:
  void overwrite(const std::string& attribute, std::string text, std::size_t size);

  struct State;
  std::unique_ptr<State> state_;
};

/// In the form of ResultFile::reason.
std::string reason_of_case(std::int64_t number, const std::string& why);

/// The number of each row's case.
Variable case_variable();

/// Calls `use` with stretches that cover `rows` and keep `row_bytes` of each to a few megabytes.
template <class Use>
void for_each_stretch(std::int64_t rows, std::size_t row_bytes, Use use) {
  const auto step = static_cast<std::int64_t>(1 + ((std::size_t{1} << 20) / (row_bytes + 64)));
  for (std::int64_t first = 0; first < rows; first += step) {
    use(Stretch{first, std::min(step, rows - first)});
  }
}

}  // namespace snapsweep
