#include "src/base/words.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <clocale>
#include <cwctype>
#include <span>

namespace snapsweep {

namespace {

constexpr std::size_t longest_quote = 60;

}  // namespace

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view no_break_space = "\u00a0";
  const auto is_space = [](char letter) { return letter == ' ' || letter == '\t' || letter == '\r' || letter == '\n'; };
  while (!text.empty() && (is_space(text.front()) || text.starts_with(no_break_space))) {
    text.remove_prefix(is_space(text.front()) ? 1 : no_break_space.size());
  }
  while (!text.empty() && (is_space(text.back()) || text.ends_with(no_break_space))) {
    text.remove_suffix(is_space(text.back()) ? 1 : no_break_space.size());
  }
  return text;
}

std::string folded(std::string_view text) {
  std::string result;
  for (const char letter : trimmed(text)) {
    if (letter == ' ' || letter == '-') {
      if (!result.ends_with('_') && !result.ends_with('.')) {
        result += '_';
      }
    } else if (letter == '.' && result.ends_with('_')) {
      result.back() = '.';
    } else {
      result += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
  }
  return result;
}

std::string caseless(std::string_view text) {
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::string result(trimmed(text));
  for (std::size_t at = 0; at < result.size(); ++at) {
    // The Latin, Greek and Cyrillic letters take two bytes.
    if (unicode != nullptr && (result[at] & 0xe0) == 0xc0 && at + 1 < result.size()) {
      const wint_t lower =
          towlower_l(static_cast<wint_t>(((result[at] & 0x1f) << 6) | (result[at + 1] & 0x3f)), unicode);
      if (lower >= 0x80 && lower < 0x800) {
        result[at] = static_cast<char>(0xc0 | (lower >> 6));
        result[at + 1] = static_cast<char>(0x80 | (lower & 0x3f));
      }
    } else if (result[at] >= 'A' && result[at] <= 'Z') {
      result[at] = static_cast<char>(result[at] - 'A' + 'a');
    }
  }
  return result;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t start = 0; !text.empty() && start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

std::string joined_by(std::string_view separator, const std::vector<std::string>& parts) {
  return fmt::format("{}", fmt::join(parts, separator));
}

std::string listed(const std::vector<std::string>& items, std::string_view last_joint) {
  return items.size() < 2
             ? joined_by("", items)
             : fmt::format("{} {} {}", joined_by(", ", {items.begin(), items.end() - 1}), last_joint, items.back());
}

std::string counted(std::size_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

std::string in_quotes(std::string_view text) {
  std::size_t length = std::min(text.size(), longest_quote);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) {
    --length;  // never inside a UTF-8 sequence
  }
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(shown, [](unsigned char letter) { return letter < ' ' || letter == 0x7f; }, '?');
  return '"' + shown + (length < text.size() ? "...\"" : "\"");
}

std::string some_of(const std::vector<std::string>& names, std::string_view last_joint) {
  constexpr std::size_t most = 30;
  std::vector<std::string> shown = mapped(std::span(names).first(std::min(names.size(), most)), in_quotes);
  if (names.size() > most) {
    shown.push_back(std::to_string(names.size() - most) + " more");
  }
  return listed(shown, last_joint);
}

std::optional<double> parse_number(std::string_view text) {
  std::string digits(trimmed(text));
  constexpr std::string_view typeset_minus = "\u2212";
  if (digits.starts_with(typeset_minus)) {
    digits.replace(0, typeset_minus.size(), "-");
  } else if (digits.starts_with('+') && !digits.starts_with("+-")) {
    digits.erase(0, 1);
  }
  double value = 0;
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, value);
  return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

}  // namespace snapsweep
