// Text in the encodings in which programs save it.
#include <iconv.h>

#include <array>
#include <memory>

#include "src/files/text_file.hpp"

namespace snapsweep {

std::optional<Spool> to_utf8(const Spool& bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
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

namespace {

using namespace std::string_view_literals;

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

Spool decode_text(const Spool& bytes, const Origin& origin, const std::string& code_page) {
  const char* wide = wide_encoding(bytes.page(0));
  std::optional<Spool> text = to_utf8(bytes, wide != nullptr ? wide : "UTF-8");
  if (!text && wide == nullptr) {
    text = to_utf8(bytes, code_page);
  }
  if (!text) {
    origin.refuse("", fmt::format("this is not text in UTF-8, UTF-16 or {}. Save it as UTF-8", code_page));
  }
  return plain_lines(*text);
}

}  // namespace snapsweep
