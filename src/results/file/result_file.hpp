// The results of a study, with all that they were made from. They lie on a disk, or in memory.
#pragma once

#include <filesystem>
#include <memory>

#include "src/base/immovable.hpp"
#include "src/results/file/blueprint.hpp"

namespace snapsweep {

class ResultFile : public Interface {
public:
  enum class Access : std::uint8_t { read, write };

  static std::unique_ptr<ResultFile> open(const std::filesystem::path& path, Access access = Access::read);
  /// A new file, whose messages name `shown_as`. Its values start as none, and its cases as pending.
  static std::unique_ptr<ResultFile> create(const std::filesystem::path& path, const Blueprint& blueprint,
                                            const std::filesystem::path& shown_as);
  static bool is_hdf5(const std::filesystem::path& path);

  virtual std::string name() const = 0;
  virtual std::int64_t format() const = 0;
  /// Empty if there is none.
  virtual std::string attribute(const std::string& name) const = 0;
  virtual Sources sources() const = 0;

  /// Of the table of cases.
  bool has_row_names() const { return has({"rows", "name"}); }
  virtual std::string row_name(std::int64_t row) const = 0;

  /// The kinds of processor that worked on the file, the first one included.
  std::vector<std::string> processors() const;
  void add_processor(const std::string& processor);

  /// "Case 12: why", for the first case with this status that gave a reason. Empty if none did.
  std::string reason(Status status) const;
  /// Keeps the reason if it is that of an earlier case than the file has.
  void offer_reason(Status status, const std::string& reason);

  /// The variables of a group in their order, and none if there is no such group.
  virtual std::vector<Variable> variables(const std::string& group) const = 0;
  virtual bool has(const Variable& variable) const = 0;
  virtual std::int64_t rows(const Variable& variable) const = 0;
  /// The name of its first dimension.
  virtual std::string row_dimension(const Variable& variable) const = 0;
  virtual Values read(const Variable& variable, Stretch rows) const = 0;
  virtual void write(const Variable& variable, std::int64_t first_row, const Values& values) = 0;

  Values read_all(const Variable& variable) const { return read(variable, {0, rows(variable)}); }
  /// Of a variable with one number to a row.
  double value_at(const Variable& variable, std::int64_t row) const { return read(variable, {row, 1}).real.at(0); }
  bool is_pending(std::int64_t row) const {
    return static_cast<Status>(value_at(status_variable(), row)) == Status::pending;
  }

private:
  /// With a text that is shorter than the attribute's size.
  virtual void overwrite(const ReservedText& attribute, const std::string& text) = 0;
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
