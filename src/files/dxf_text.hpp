// The ways in which a DXF file holds its text.
#pragma once

#include <string>
#include <string_view>

#include "src/base/origin.hpp"
#include "src/base/spool.hpp"

namespace snapsweep {

bool is_binary_dxf(std::string_view start);

/// The same groups, with a line for each code and each value. Its strings stay in their code page.
Spool ascii_of_binary_dxf(const Spool& bytes, const Origin& origin, std::size_t mebibytes);

/// The one that the header at the `start` of a file names, as iconv calls it. Any other text is in Windows-1252.
std::string code_page_of_dxf(std::string_view start);

/// With letters in place of \U+0119 and \M+182A0, by which older files spell what their code page lacks.
std::string without_dxf_escapes(std::string_view text);

}  // namespace snapsweep
