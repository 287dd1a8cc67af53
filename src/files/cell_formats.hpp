// What a workbook's number stands for, by the format of its cell.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "src/files/package.hpp"

namespace snapsweep {

enum class CellFormat : std::uint8_t { plain, per_cent, date };

/// By the number of a cell's style.
std::vector<CellFormat> read_cell_formats(const Package& package, const std::string& styles);

/// A date stays one, so that what a spreadsheet has made of a typed 1.5 does not pass for 45413.
std::string text_of_cell(double number, CellFormat format, bool counts_from_1904);

}  // namespace snapsweep
