// The tables of a result file.
#pragma once

#include <cmath>
#include <string>
#include <string_view>

#include "src/results/file/result_file.hpp"
#include "src/results/tables/table_writer.hpp"

namespace snapsweep {

std::vector<std::string> table_names();
/// Those that the file has.
std::vector<std::string> tables_in(const ResultFile& file);

void export_table(const ResultFile& file, std::string_view table, TableWriter& out);

/// Arrays of each case that share their dimensions, with a row for each place in the one that has most.
void export_arrays(const ResultFile& file, const std::vector<Variable>& arrays, TableWriter& out);

/// Calls `use(row, case, load)` for each case that has its fields.
void for_each_state(const ResultFile& file, const std::function<void(std::int64_t, double, double)>& use);

/// A row for each node, or each member, of each net that has its fields. With `of_supports`, for each support.
void export_fields(const ResultFile& file, bool of_nodes, bool of_supports, TableWriter& out);

/// A row for each station of each member of a frame, or for each end of those of a net.
void export_member_forces(const ResultFile& file, TableWriter& out);

void export_envelope(const ResultFile& file, TableWriter& out);

inline bool has_value(const Values& values, std::size_t index) {
  return values.single.empty() ? !std::isnan(values.real[index]) : !std::isnan(values.single[index]);
}

}  // namespace snapsweep
