// A sheet of an .xlsx workbook as CSV. Neither Debian nor conda-forge has a library that reads one.
#pragma once

#include <string>
#include <string_view>

#include "src/base/origin.hpp"
#include "src/base/spool.hpp"

namespace snapsweep {

/// The first line of such a text. It names the separator, and is not counted, so that a line is a row of the sheet.
inline constexpr std::string_view sheet_opening = "sep=, sheet\n";

/// Of the sheet with that name, or else of the first that is not hidden. Numbers keep all their digits, whatever the
/// sheet shows.
Spool text_of_sheet(const Spool& bytes, const Origin& origin, const std::string& sheet, std::size_t mebibytes);

}  // namespace snapsweep
