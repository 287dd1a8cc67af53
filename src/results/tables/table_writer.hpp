// Where an exported table goes, cell by cell. Its first row is its header.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>

#include "src/base/immovable.hpp"
#include "src/results/file/variable.hpp"

namespace snapsweep {

class TableWriter : public Interface {
public:
  virtual void text(std::string_view text) = 0;
  /// NaN leaves the cell empty, as for the next.
  virtual void number(double value) = 0;
  virtual void single(float value) = 0;
  virtual void end_row() = 0;

  void cell(const Variable& variable, double value) {
    const bool is_word = variable.storage == Storage::word && value >= 0;
    is_word ? text(variable.words[static_cast<std::size_t>(value)]) : number(value);
  }
  void cell(const Variable& variable, const Values& values, std::size_t index) {
    variable.storage == Storage::single ? single(values.single[index]) : cell(variable, values.real[index]);
  }
};

using WriteTable = std::function<void(TableWriter&)>;

void write_csv(const WriteTable& table, std::ostream& out);

struct NamedTable {
  std::string name;
  WriteTable write;
};

/// With a sheet for each table, or more for one that is longer than a sheet.
void write_workbook(const std::vector<NamedTable>& tables, const std::filesystem::path& path);

}  // namespace snapsweep
