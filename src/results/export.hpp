#pragma once

#include <iosfwd>
#include <ostream>
#include <string>
#include <string_view>

#include "src/results/file/result_file.hpp"
#include "src/results/file/variable.hpp"

namespace snapsweep {

std::vector<std::string> table_names();

/// Writes one of those tables as CSV.
void export_csv(const ResultFile& file, std::string_view table, std::ostream& out);

/// The group "snapshots" with a line for each fibre, or "modes" with one for each point of a shape.
void export_arrays(const ResultFile& file, const std::string& group, std::ostream& out);

/// A row for each node, or each member, of each net that has its fields.
void export_fields(const ResultFile& file, bool of_nodes, std::ostream& out);

/// Values as the cells of an exported table.
void append_text(std::string& line, std::string_view text);
bool has_value(const Values& values, std::size_t index);
/// Nothing for no value.
void append_cell(std::string& line, const Variable& variable, const Values& values, std::size_t index);

/// Empties `text`.
void flush_text(std::string& text, std::ostream& out);

}  // namespace snapsweep
