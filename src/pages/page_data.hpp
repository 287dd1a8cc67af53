// What a page's script reads, in the forms that pages/data.js describes. It is built as TOML, and written as JSON.
#pragma once

#include <toml++/toml.h>

#include <functional>
#include <span>

#include "src/results/file/result_file.hpp"

namespace snapsweep::pages {

/// Gives one case's row of a variable.
using ReadRow = std::function<Values(const Variable&)>;

toml::array array_of(const std::vector<std::string>& texts);

/// With every digit. A column with few different values has a byte for each row.
toml::table column_of(const Variable& variable, std::span<const double> values);

/// From the variables of the group "paths", in four bytes a point. Empty if the case has none.
toml::table path_of(const std::vector<Variable>& variables, const ReadRow& read);

/// The arrays from which a structure is drawn, from the variables of any groups. The states of an arch's fibres become
/// the share of each section that has yielded.
toml::table arrays_of(const std::vector<Variable>& variables, const ReadRow& read);
bool is_drawn(const Variable& variable);

/// What both pages say of a file: its name and version, its warnings, and its estimates.
toml::table about(const ResultFile& file);

/// The table of verdicts_of, and its conclusion.
toml::table checks_of(const ResultFile& file, std::optional<std::int64_t> number);

struct PageSource {
  std::string_view title;
  std::string_view style;
  std::string_view script;
};

void write_page(const PageSource& source, const toml::table& data, std::ostream& out);

}  // namespace snapsweep::pages
