// Values as the cells of an exported table.
#pragma once

#include <iosfwd>

#include "src/results/file/variable.hpp"

namespace snapsweep {

void append_text(std::string& line, std::string_view text);
bool has_value(const Values& values, std::size_t index);
/// Nothing for no value.
void append_cell(std::string& line, const Variable& variable, const Values& values, std::size_t index);

/// Empties `text`.
void flush_text(std::string& text, std::ostream& out);

}  // namespace snapsweep
