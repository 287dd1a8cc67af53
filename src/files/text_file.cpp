#include "src/files/text_file.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <memory>
#include <optional>
#include <system_error>

namespace snapsweep {

namespace {

using namespace std::string_view_literals;

/// Nothing if the bytes are not text in this encoding.
std::optional<Spool> to_utf8(const Spool& bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw MachineError(fmt::format("this system cannot convert text from {}", encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  Spool text;
  std::array<char, Spool::page_size> chunk{};
  for (SpoolReader reader(bytes); !reader.done();) {
    // iconv stops before a character that is cut or has no room, and the next turn starts there.
    const std::string_view offered = reader.peek(chunk.size());
    char* from = const_cast<char*>(offered.data());  // iconv only reads it
    std::size_t from_left = offered.size();
    char* to = chunk.data();
    std::size_t to_left = chunk.size();
    iconv(converter.get(), &from, &from_left, &to, &to_left);
    const std::string_view converted(chunk.data(), to);
    if (from_left == offered.size() || converted.find('\0') != std::string_view::npos) {
      return std::nullopt;
    }
    text.append(converted);
    reader.take(offered.size() - from_left);
  }
  return text;
}

/// Without a byte-order mark, the zero half of the first character gives UTF-16 away.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) {
    return "UTF-32LE";
  }
  if (bytes.starts_with("\0\0\xfe\xff"sv)) {
    return "UTF-32BE";
  }
  if (bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[1] == '\0')) {
    return "UTF-16LE";
  }
  return bytes.starts_with("\xfe\xff") || bytes.starts_with('\0') ? "UTF-16BE" : nullptr;
}

/// With line feeds, and without the marks that tools put at the start and the end.
Spool plain_lines(const Spool& text) {
  constexpr std::string_view byte_order_mark = "\ufeff";
  constexpr char end_of_dos_file = '\x1a';
  SpoolReader reader(text);
  while (reader.peek(byte_order_mark.size()) == byte_order_mark) {
    reader.take(byte_order_mark.size());
  }
  Spool plain;
  for (char previous = 0; !reader.done();) {
    std::string kept;
    for (const char letter : reader.take(Spool::page_size)) {
      if (letter != '\n' || previous != '\r') {
        kept += letter == '\r' ? '\n' : letter;
      }
      previous = letter;
    }
    if (previous == end_of_dos_file && reader.done()) {
      kept.pop_back();
    }
    plain.append(kept);
  }
  return plain;
}

}  // namespace

Spool decode_text(const Spool& bytes, const Origin& origin) {
  const std::string start = bytes.page(0);
  if (start.starts_with("PK\x03\x04") || start.starts_with("\xd0\xcf\x11\xe0")) {
    origin.refuse("", "this is a workbook or an archive. Save the sheet as CSV");
  }
  const char* wide = wide_encoding(start);
  std::optional<Spool> text = to_utf8(bytes, wide != nullptr ? wide : "UTF-8");
  if (!text && wide == nullptr) {
    text = to_utf8(bytes, "WINDOWS-1252");
  }
  if (!text) {
    origin.refuse("", "this is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8");
  }
  return plain_lines(*text);
}

void require_at_most(std::size_t mebibytes, std::size_t bytes, const Origin& origin) {
  if (bytes > mebibytes << 20) {
    origin.refuse("", fmt::format("is larger than the limit of {} MiB", mebibytes));
  }
}

Spool read_text(const std::filesystem::path& path, std::size_t mebibytes) {
  const Origin origin = Origin::of(path.string());
  std::ifstream file(path, std::ios::binary);
  Spool bytes;
  std::array<char, 1 << 16> chunk{};
  while (file.read(chunk.data(), chunk.size()) || file.gcount() > 0) {
    bytes.append({chunk.data(), static_cast<std::size_t>(file.gcount())});
    require_at_most(mebibytes, bytes.size(), origin);
  }
  if (!file.eof()) {
    origin.refuse("", "cannot be read: " + std::generic_category().message(errno));
  }
  return decode_text(bytes, origin);
}

}  // namespace snapsweep
