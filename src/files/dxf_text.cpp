#include "src/files/dxf_text.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>

#include "src/base/words.hpp"
#include "src/files/text_file.hpp"

namespace snapsweep {

namespace {

constexpr std::string_view binary_sentinel{"AutoCAD Binary DXF\r\n\x1a\0", 22};

enum class GroupType : std::uint8_t { text, real, chunk, flag, int16, int32, int64 };

GroupType type_of_group(std::int64_t code) {
  struct Codes {
    int first;
    int last;
    GroupType type;
  };
  using enum GroupType;
  constexpr auto ranges = std::to_array<Codes>({
      {10, 59, real},      {60, 79, int16},    {90, 99, int32},     {110, 149, real},    {160, 169, int64},
      {170, 179, int16},   {210, 239, real},   {270, 289, int16},   {290, 299, flag},    {310, 319, chunk},
      {370, 389, int16},   {400, 409, int16},  {420, 429, int32},   {440, 459, int32},   {460, 469, real},
      {1004, 1004, chunk}, {1010, 1059, real}, {1060, 1070, int16}, {1071, 1071, int32},
  });
  const auto* const range =
      std::ranges::find_if(ranges, [code](const Codes& each) { return code >= each.first && code <= each.last; });
  return range == ranges.end() ? text : range->type;
}

class BinaryGroups {
public:
  BinaryGroups(const Spool& bytes, const Origin& origin) : reader_(bytes), origin_(origin) {
    reader_.take(binary_sentinel.size());
    // The first code is 0. Up to release 12, a code is one byte.
    has_wide_codes_ = reader_.peek(2).ends_with('\0');
  }

  std::int64_t code() {
    constexpr std::int64_t escape = 255;
    const std::int64_t first = has_wide_codes_ ? escape : integer(1) & escape;
    return first == escape ? integer(2) : first;
  }

  std::string value(GroupType type) {
    switch (type) {
      case GroupType::real:
        return fmt::format("{}", std::bit_cast<double>(integer(8)));
      case GroupType::chunk:
        take(static_cast<std::size_t>(integer(1) & 255));
        return "";
      case GroupType::flag:
        return std::to_string(integer(1));
      case GroupType::int16:
        return std::to_string(integer(2));
      case GroupType::int32:
        return std::to_string(integer(4));
      case GroupType::int64:
        return std::to_string(integer(8));
      default:
        return text();
    }
  }

private:
  std::string_view take(std::size_t count) {
    const std::string_view bytes = reader_.take(count);
    if (bytes.size() < count) {
      origin_.refuse("", "this binary DXF ends before its EOF. It is cut short or damaged");
    }
    return bytes;
  }

  /// Signed, with the lowest byte first.
  std::int64_t integer(std::size_t size) {
    std::uint64_t bits = 0;
    for (const char byte : take(size)) {
      bits = (bits >> 8U) | (std::uint64_t{static_cast<unsigned char>(byte)} << 56U);
    }
    return static_cast<std::int64_t>(bits) >> (64 - (8 * size));
  }

  std::string text() {
    std::string letters;
    for (char letter = take(1)[0]; letter != '\0'; letter = take(1)[0]) {
      letters += letter == '\n' || letter == '\r' ? ' ' : letter;
    }
    return letters;
  }

  SpoolReader reader_;
  const Origin& origin_;
  bool has_wide_codes_;
};

/// The letter that four hexadecimal `digits` stand for, in an encoding of two bytes.
std::optional<std::string> letter_of(std::string_view digits, const char* encoding) {
  unsigned number = 0;
  if (digits.size() != 4 || std::from_chars(digits.begin(), digits.end(), number, 16).ptr != digits.end()) {
    return std::nullopt;
  }
  const std::optional<Spool> letter =
      to_utf8(Spool(std::string{static_cast<char>(number >> 8U), static_cast<char>(number)}), encoding);
  return letter ? std::optional(letter->whole()) : std::nullopt;
}

}  // namespace

bool is_binary_dxf(std::string_view start) { return start.starts_with(binary_sentinel); }

Spool ascii_of_binary_dxf(const Spool& bytes, const Origin& origin, std::size_t mebibytes) {
  BinaryGroups groups(bytes, origin);
  Spool text;
  for (bool has_ended = false; !has_ended;) {
    const std::int64_t code = groups.code();
    const std::string value = groups.value(type_of_group(code));
    text.append(fmt::format("{}\n{}\n", code, value));
    require_at_most(mebibytes, text.size(), origin);
    has_ended = code == 0 && value == "EOF";
  }
  return text;
}

std::string code_page_of_dxf(std::string_view start) {
  const std::string header = folded(start);
  const std::size_t variable = header.find("$dwgcodepage");
  constexpr std::size_t reach = 40;  // past the variable's name, its group code and its value
  const std::string_view near = variable == std::string::npos ? "" : std::string_view(header).substr(variable, reach);
  for (const std::string& number :
       split("874 932 936 949 950 1250 1251 1253 1254 1255 1256 1257 1258 1361 437 850 852 855 857 866", ' ')) {
    if (near.find("ansi_" + number) != std::string_view::npos || near.find("dos" + number) != std::string_view::npos) {
      return "CP" + number;
    }
  }
  return "Windows-1252";
}

std::string without_dxf_escapes(std::string_view text) {
  constexpr std::array asian_pages{"CP932", "CP950", "CP949", "CP1361", "CP936"};  // from 1
  std::string plain;
  while (!text.empty()) {
    const std::string opening = text.starts_with('\\') ? folded(text.substr(0, 3)) : "";
    const bool is_asian = opening == "\\m+" && text.size() > 3 && text[3] >= '1' && text[3] <= '5';
    const std::size_t digits = is_asian ? 4 : 3;
    const std::optional<std::string> letter =
        is_asian || opening == "\\u+"
            ? letter_of(text.substr(digits, 4), is_asian ? asian_pages.at(text[3] - '1') : "UTF-16BE")
            : std::nullopt;
    plain += letter.value_or(std::string(1, text.front()));
    text.remove_prefix(letter ? digits + 4 : 1);
  }
  return plain;
}

}  // namespace snapsweep
