#include "src/results/tables/export.hpp"

#include <algorithm>

#include "src/base/origin.hpp"
#include "src/base/words.hpp"
#include "src/results/tables/row_namer.hpp"

namespace snapsweep {

namespace {

std::vector<Variable> columns_of(const ResultFile& file, std::string_view table) {
  const Origin origin = Origin::of(file.name());
  std::vector<Variable> columns;
  if (table == "cases" || table == "paths") {
    columns.push_back(case_variable());
  }
  const std::size_t leading = columns.size();
  std::ranges::copy(file.variables(std::string(table)), std::back_inserter(columns));
  if (table == "cases") {
    std::ranges::copy(file.variables("results"), std::back_inserter(columns));
  }
  const std::size_t points = table == "paths" ? columns.back().row_size() : 1;
  if (!std::all_of(columns.begin() + static_cast<std::ptrdiff_t>(leading), columns.end(),
                   [points](const Variable& column) { return column.row_size() == points; })) {
    origin.refuse("", fmt::format("the result file is damaged: the columns of {} differ in shape", table));
  }
  return columns;
}

std::vector<Variable> picked(const std::vector<Variable>& stored, std::string_view names) {
  std::vector<Variable> some;
  for (const std::string& name : split(names, ' ')) {
    std::ranges::copy_if(stored, std::back_inserter(some), [&name](const Variable& each) { return each.name == name; });
  }
  return some;
}

/// Those that make up one of an arch's or a column's tables, or none if the file lacks it.
std::vector<Variable> arrays_of(const ResultFile& file, std::string_view table) {
  std::vector<Variable> stored = file.variables(table == "modes" ? "modes" : "snapshots");
  if (table != "forces" && table != "reactions") {
    return stored;
  }
  const std::string own = table == "forces" ? "force shear moment" : "reaction_x reaction_y reaction_moment";
  const std::string places = table == "forces" ? "initial_x initial_y displacement_x displacement_y " : "";
  return picked(stored, own).empty() ? std::vector<Variable>() : picked(stored, "event load " + places + own);
}

bool has_table(const ResultFile& file, const std::string& table) {
  const bool has_fields = !file.variables("fields").empty();
  if (table == "nodes" || table == "members") {
    return has_fields;
  }
  if (table == "forces" || table == "reactions") {
    return has_fields || !arrays_of(file, table).empty();
  }
  return table == "cases" ||
         (table == "envelope" ? !file.attribute("envelope").empty() : !file.variables(table).empty());
}

std::string source_of(std::string_view table) {
  if (table == "nodes" || table == "members") {
    return "nodes or members. They come from a net, a truss or a frame with output.fields = true";
  }
  if (table == "forces" || table == "reactions") {
    return fmt::format("{}. They come from the states of an arch's output.snapshots, or of output.fields", table);
  }
  if (table == "modes" || table == "snapshots") {
    return table == "modes" ? "modes. They come from a column"
                            : "snapshots. They come from an arch with output.snapshots";
  }
  return fmt::format("{}, since its study asked for none", table);
}

void export_columns(const ResultFile& file, std::string_view table, TableWriter& out) {
  const std::vector<Variable> columns = columns_of(file, table);
  const std::size_t points = columns.back().row_size();
  const bool of_paths = table == "paths";
  const bool of_cases = of_paths || table == "cases";
  RowNamer namer(file, columns);
  std::ranges::for_each(columns, [&out](const Variable& column) { out.text(column.name); });
  namer.end_header(out);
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
        out.cell(columns[column], values[column], column == 0 ? index / points : index);
      }
      namer.end_row(out, of_cases ? static_cast<std::int64_t>(values[0].real[index / points])
                                  : rows.first + static_cast<std::int64_t>(index));
    }
  });
}

}  // namespace

std::vector<std::string> table_names() {
  return split(
      "cases envelope target optimum fit reliability sensitivity forces reactions paths nodes members modes snapshots",
      ' ');
}

std::vector<std::string> tables_in(const ResultFile& file) {
  std::vector<std::string> names = table_names();
  std::erase_if(names, [&file](const std::string& name) { return !has_table(file, name); });
  return names;
}

void export_table(const ResultFile& file, std::string_view table, TableWriter& out) {
  if (std::ranges::count(table_names(), table) == 0) {
    Origin::of("--table").refuse("", fmt::format("must be {}, not {}", listed(table_names()), in_quotes(table)));
  }
  // Without axes to take the worst over, each case is an envelope by itself.
  if (table != "envelope" && !has_table(file, std::string(table))) {
    Origin::of(file.name()).refuse("", "has no table of " + source_of(table));
  }
  const bool has_fields = !file.variables("fields").empty();
  if (table == "envelope") {
    export_envelope(file, out);
  } else if (table == "forces" && has_fields) {
    export_member_forces(file, out);
  } else if (table == "nodes" || table == "members" || (table == "reactions" && has_fields)) {
    export_fields(file, table != "members", table == "reactions", out);
  } else if (table == "snapshots" || table == "modes" || table == "forces" || table == "reactions") {
    export_arrays(file, arrays_of(file, table), out);
  } else {
    export_columns(file, table, out);
  }
}

}  // namespace snapsweep
