// Any file that a study names, as plain text. A result file stores that text, and the readers see nothing else.
#pragma once

#include <cstddef>
#include <filesystem>

#include "src/files/encodings.hpp"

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

}  // namespace snapsweep
