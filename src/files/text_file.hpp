// Any file that a study names, as plain text. A result file stores that text, and the readers see nothing else.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "src/base/origin.hpp"
#include "src/base/spool.hpp"

namespace snapsweep {

/// A path as a user gives it, which may end in the sheet of a workbook, as in "tests.xlsx#Steel".
struct FileName {
  explicit FileName(const std::filesystem::path& given);

  std::filesystem::path path;
  std::string sheet;
};

void require_at_most(std::size_t mebibytes, std::size_t bytes, const Origin& origin);

/// Of a file of at most `mebibytes`.
Spool read_bytes(const std::filesystem::path& path, std::size_t mebibytes);

/// A workbook's sheet becomes CSV, and a binary DXF the same drawing in ASCII. Neither may grow past `mebibytes`.
Spool text_of_file(const Spool& bytes, const Origin& origin, const std::string& sheet, std::size_t mebibytes);

/// Nothing if the bytes are not text in this encoding, which has iconv's name.
std::optional<Spool> to_utf8(const Spool& bytes, const std::string& encoding);

/// UTF-8 with plain line feeds, from UTF-8, UTF-16, UTF-32 or else `code_page`, with any line ending.
Spool decode_text(const Spool& bytes, const Origin& origin, const std::string& code_page = "Windows-1252");

/// The first line of such a text starts so. It is not counted, so that a line is a row of the sheet. If the sheet was
/// the first of several, and the user did not name it, the line ends in # and its name.
inline constexpr std::string_view sheet_opening = "sep=, sheet";

/// Of the sheet with that name, or else of the first that is not hidden. Numbers keep all their digits, whatever the
/// sheet shows.
Spool text_of_sheet(const Spool& bytes, const Origin& origin, const std::string& sheet, std::size_t mebibytes);

}  // namespace snapsweep
