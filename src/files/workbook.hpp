// A sheet of an .xlsx workbook as CSV. Neither Debian nor conda-forge has a library that reads one.
#pragma once

#include <string>
#include <string_view>

#include "src/base/origin.hpp"
#include "src/base/spool.hpp"

namespace snapsweep {

/// The first line of such a text starts so. It is not counted, so that a line is a row of the sheet. If the sheet was
/// the first of several, and the user did not name it, the line ends in # and its name.
inline constexpr std::string_view sheet_opening = "sep=, sheet";

/// Of the sheet with that name, or else of the first that is not hidden. Numbers keep all their digits, whatever the
/// sheet shows.
Spool text_of_sheet(const Spool& bytes, const Origin& origin, const std::string& sheet, std::size_t mebibytes);

}  // namespace snapsweep
