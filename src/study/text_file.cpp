#include "src/study/text_file.hpp"

#include <iconv.h>

#include <array>
#include <cerrno>
#include <fstream>
#include <optional>
#include <system_error>

namespace snapsweep {

namespace {

using namespace std::string_view_literals;

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw MachineError(fmt::format("this system cannot convert text from {}", encoding));
  }
  std::string text;
  text.reserve(bytes.size());
  char* from = const_cast<char*>(bytes.data());  // iconv only reads it
  std::size_t from_left = bytes.size();
  std::array<char, 1 << 14> chunk{};
  for (bool full = true; full && from_left > 0;) {
    char* to = chunk.data();
    std::size_t to_left = chunk.size();
    full = iconv(converter, &from, &from_left, &to, &to_left) == std::string::npos && errno == E2BIG;
    text.append(chunk.data(), to);
  }
  iconv_close(converter);
  return from_left == 0 ? std::optional(std::move(text)) : std::nullopt;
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

void use_line_feeds(std::string& text) {
  std::size_t kept = 0;
  char previous = 0;
  for (const char letter : text) {
    if (letter != '\n' || previous != '\r') {
      text[kept++] = letter == '\r' ? '\n' : letter;
    }
    previous = letter;
  }
  text.resize(kept);
}

}  // namespace

std::string decode_text(std::string_view bytes, const Origin& origin) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    origin.refuse("", "this is a workbook or an archive. Save the sheet as CSV");
  }
  const char* wide = wide_encoding(bytes);
  std::optional<std::string> text = to_utf8(bytes, wide != nullptr ? wide : "UTF-8");
  if (!text && wide == nullptr) {
    text = to_utf8(bytes, "WINDOWS-1252");
  }
  if (!text || text->find('\0') != std::string::npos) {
    origin.refuse("", "this is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8");
  }
  constexpr std::string_view byte_order_mark = "\ufeff";
  std::size_t start = 0;
  while (text->compare(start, byte_order_mark.size(), byte_order_mark) == 0) {
    start += byte_order_mark.size();
  }
  text->erase(0, start);
  text->resize(text->size() - (text->ends_with('\x1a') ? 1 : 0));  // the end-of-file mark of DOS tools
  use_line_feeds(*text);
  return std::move(*text);
}

void require_at_most(std::size_t mebibytes, std::size_t bytes, const Origin& origin) {
  if (bytes > mebibytes << 20) {
    origin.refuse("", fmt::format("is larger than the limit of {} MiB", mebibytes));
  }
}

std::string read_text(const std::filesystem::path& path, std::size_t mebibytes) {
  const Origin origin = Origin::of(path.string());
  std::ifstream file(path, std::ios::binary);
  std::string bytes;
  std::array<char, 1 << 16> chunk{};
  while (file.read(chunk.data(), chunk.size()) || file.gcount() > 0) {
    bytes.append(chunk.data(), static_cast<std::size_t>(file.gcount()));
    require_at_most(mebibytes, bytes.size(), origin);
  }
  if (!file.eof()) {
    origin.refuse("", "cannot be read: " + std::generic_category().message(errno));
  }
  return decode_text(bytes, origin);
}

}  // namespace snapsweep
