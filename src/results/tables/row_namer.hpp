#pragma once

#include "src/results/file/result_file.hpp"
#include "src/results/tables/table_writer.hpp"

namespace snapsweep {

/// For the rows of one of a file's tables, the names that the table of cases gave them.
class RowNamer {
public:
  /// `columns` are the table's. If it has a `name` of its own, as from a watch, that stays the only one.
  RowNamer(const ResultFile& file, const std::vector<Variable>& columns);

  bool has_names() const { return run_ > 0; }
  /// `number` is that of a case if the table starts with those, and else that of its row.
  const std::string& name_of(std::int64_t number);
  /// Both add that column, if there are names, and end the row.
  void end_header(TableWriter& out) const;
  void end_row(TableWriter& out, std::int64_t number);

private:
  const ResultFile& file_;
  std::int64_t run_ = 0;  ///< of numbers with one name
  std::int64_t last_row_ = -1;
  std::string last_name_;
};

}  // namespace snapsweep
