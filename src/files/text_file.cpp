#include "src/files/text_file.hpp"

#include <array>
#include <cerrno>
#include <fstream>
#include <system_error>

#include "src/base/words.hpp"
#include "src/files/dxf_text.hpp"

namespace snapsweep {

FileName::FileName(const std::filesystem::path& given) : path(given) {
  const std::string text = given.string();
  for (std::size_t at = text.find('#'); at != std::string::npos; at = text.find('#', at + 1)) {
    const std::string before = folded(std::string_view(text).substr(0, at));
    if (before.ends_with(".xlsx") || before.ends_with(".xlsm")) {
      path = text.substr(0, at);
      sheet = text.substr(at + 1);
      return;
    }
  }
}

void require_at_most(std::size_t mebibytes, std::size_t bytes, const Origin& origin) {
  if (bytes > mebibytes << 20) {
    origin.refuse("", fmt::format("is larger than the limit of {} MiB", mebibytes));
  }
}

Spool read_bytes(const std::filesystem::path& path, std::size_t mebibytes) {
  const Origin origin = Origin::of(path.string());
  std::error_code unknown;  // a pipe has no size
  const std::uintmax_t size = std::filesystem::file_size(path, unknown);
  require_at_most(mebibytes, unknown ? 0 : size, origin);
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
  return bytes;
}

Spool text_of_file(const Spool& bytes, const Origin& origin, const std::string& sheet, std::size_t mebibytes) {
  const std::string start = bytes.page(0);
  if (start.starts_with("PK\x03\x04")) {
    return text_of_sheet(bytes, origin, sheet, mebibytes);
  }
  if (start.starts_with("\xd0\xcf\x11\xe0")) {
    origin.refuse("", "this is an old .xls workbook, or one with a password. Save it as a plain .xlsx or as CSV");
  }
  if (start.starts_with("AC10") && start.size() > 6 && start[6] == '\0') {
    origin.refuse("", "this is a DWG drawing. Save it as DXF");
  }
  if (!sheet.empty()) {
    origin.refuse("", "this is no .xlsx workbook, so it has no sheets");
  }
  if (is_binary_dxf(start)) {
    const Spool ascii = ascii_of_binary_dxf(bytes, origin, mebibytes);
    return decode_text(ascii, origin, code_page_of_dxf(ascii.page(0)));
  }
  return decode_text(bytes, origin, code_page_of_dxf(start));
}

}  // namespace snapsweep
