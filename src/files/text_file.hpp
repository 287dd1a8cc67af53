// Text files as editors and spreadsheets save them.
#pragma once

#include <cstddef>
#include <filesystem>

#include "src/base/origin.hpp"
#include "src/base/spool.hpp"

namespace snapsweep {

/// UTF-8 with plain line feeds, from UTF-8, UTF-16, UTF-32 or Windows-1252 with any line ending.
Spool decode_text(const Spool& bytes, const Origin& origin);

void require_at_most(std::size_t mebibytes, std::size_t bytes, const Origin& origin);

/// The decoded text of a file of at most `mebibytes`.
Spool read_text(const std::filesystem::path& path, std::size_t mebibytes);

}  // namespace snapsweep
