#include "src/results/export.hpp"

#include <algorithm>

#include "src/base/origin.hpp"
#include "src/base/words.hpp"
#include "src/results/row_namer.hpp"

namespace snapsweep {

namespace {

std::vector<Variable> columns_of(const ResultFile& file, std::string_view table) {
  const Origin origin = Origin::of(file.name());
  std::vector<Variable> columns;
  if (table == "cases" || table == "paths") {
    columns.push_back(case_variable());
  } else if (std::ranges::count(table_names(), table) == 0) {
    Origin::of("--table").refuse("", fmt::format("must be {}, not {}", listed(table_names()), in_quotes(table)));
  }
  const std::size_t leading = columns.size();
  std::ranges::copy(file.variables(std::string(table)), std::back_inserter(columns));
  if (table == "cases") {
    std::ranges::copy(file.variables("results"), std::back_inserter(columns));
  }
  if (columns.size() == leading) {
    origin.refuse("", fmt::format("has no table of {}, since its study asked for none", table));
  }
  const std::size_t points = table == "paths" ? columns.back().row_size() : 1;
  if (!std::all_of(columns.begin() + static_cast<std::ptrdiff_t>(leading), columns.end(),
                   [points](const Variable& column) { return column.row_size() == points; })) {
    origin.refuse("", fmt::format("the result file is damaged: the columns of {} differ in shape", table));
  }
  return columns;
}

}  // namespace

std::vector<std::string> table_names() {
  return split("cases paths snapshots modes nodes members reliability target optimum fit sensitivity", ' ');
}

void export_csv(const ResultFile& file, std::string_view table, std::ostream& out) {
  if (table == "nodes" || table == "members") {
    export_fields(file, table == "nodes", out);
    return;
  }
  if (table == "snapshots" || table == "modes") {
    export_arrays(file, std::string(table), out);
    return;
  }
  const std::vector<Variable> columns = columns_of(file, table);
  const std::size_t points = columns.back().row_size();
  const bool of_paths = table == "paths";
  const bool of_cases = of_paths || table == "cases";
  RowNamer namer(file, columns);
  std::string text;
  for (const Variable& column : columns) {
    append_text(text, column.name);
    text += ',';
  }
  text += namer.has_names() ? "name," : "";
  text.back() = '\n';
  for_each_stretch(file.rows(columns.front()), columns.size() * points * sizeof(double), [&](Stretch rows) {
    std::vector<Values> values;
    values.reserve(columns.size());
    for (const Variable& column : columns) {
      values.push_back(file.read(column, rows));
    }
    // A killed run may have written a path without the status that vouches for it.
    const Values status = of_paths ? file.read(status_variable(), rows) : Values();
    for (std::size_t index = 0; index < static_cast<std::size_t>(rows.count) * points; ++index) {
      if (of_paths &&
          (!has_value(values[1], index) || static_cast<Status>(status.real[index / points]) == Status::pending)) {
        continue;
      }
      for (std::size_t column = 0; column < columns.size(); ++column) {
        append_cell(text, columns[column], values[column], column == 0 ? index / points : index);
        text += ',';
      }
      text.pop_back();
      namer.end_line(text, of_cases ? static_cast<std::int64_t>(values[0].real[index / points])
                                    : rows.first + static_cast<std::int64_t>(index));
    }
    flush_text(text, out);
  });
}

}  // namespace snapsweep
