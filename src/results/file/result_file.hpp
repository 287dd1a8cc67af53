// The results of a study, with all that they were made from.
#pragma once

#include "src/results/file/store.hpp"

namespace snapsweep {

class ResultFile {
public:
  enum class Access : std::uint8_t { read, write };

  ResultFile(const std::filesystem::path& path, Access access);
  /// A new file, whose messages name `shown_as`. Its values start as none, and its cases as pending.
  ResultFile(const std::filesystem::path& path, const Blueprint& blueprint, const std::filesystem::path& shown_as);
  /// Likewise, but held in memory.
  explicit ResultFile(const Blueprint& blueprint);

  static bool is_hdf5(const std::filesystem::path& path);

  const std::string& name() const { return name_; }
  const Store& store() const { return *store_; }
  std::int64_t format() const { return store_->format(); }
  /// Empty if there is none.
  std::string attribute(const std::string& name) const { return store_->attribute(name); }
  Sources sources() const { return store_->sources(); }

  /// Of the table of cases.
  bool has_row_names() const { return has({"rows", "name"}); }
  std::string row_name(std::int64_t row) const { return store_->row_name(row); }

  /// The kinds of processor that worked on the file, the first one included.
  std::vector<std::string> processors() const;
  void add_processor(const std::string& processor);

  /// "Case 12: why", for the first case with this status that gave a reason. Empty if none did.
  std::string reason(Status status) const;
  /// Keeps the reason if it is that of an earlier case than the file has.
  void offer_reason(Status status, const std::string& reason);

  /// The variables of a group in their order, and none if there is no such group.
  std::vector<Variable> variables(const std::string& group) const { return store_->variables(group); }
  bool has(const Variable& variable) const { return store_->has(variable); }
  std::int64_t rows(const Variable& variable) const { return store_->rows(variable); }
  /// The name of its first dimension.
  std::string row_dimension(const Variable& variable) const { return store_->row_dimension(variable); }
  Values read(const Variable& variable, Stretch rows) const { return store_->read(variable, rows); }
  void write(const Variable& variable, std::int64_t first_row, const Values& values) {
    store_->write(variable, first_row, values);
  }

private:
  void overwrite(const ReservedText& attribute, const std::string& text);

  std::string name_;
  std::unique_ptr<Store> store_;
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
