// Text in the encodings in which programs save it.
#pragma once

#include <optional>
#include <string>

#include "src/base/origin.hpp"
#include "src/base/spool.hpp"

namespace snapsweep {

/// Nothing if the bytes are not text in this encoding, which has iconv's name.
std::optional<Spool> to_utf8(const Spool& bytes, const std::string& encoding);

/// UTF-8 with plain line feeds, from UTF-8, UTF-16, UTF-32 or else `code_page`, with any line ending.
Spool decode_text(const Spool& bytes, const Origin& origin, const std::string& code_page = "Windows-1252");

}  // namespace snapsweep
