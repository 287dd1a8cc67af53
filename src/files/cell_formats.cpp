#include <algorithm>
#include <chrono>
#include <cmath>
#include <map>

#include "src/base/words.hpp"
#include "src/files/package.hpp"

namespace snapsweep {

namespace {

/// From a code such as 0.0% or dd/mm/yyyy. What is in quotes or brackets, or follows one of \ _ *, is only shown.
CellFormat format_of_code(std::string_view code) {
  std::string active;
  for (std::size_t at = 0; at < code.size(); ++at) {
    if (code[at] == '"' || code[at] == '[') {
      at = std::min(code.find(code[at] == '"' ? '"' : ']', at + 1), code.size());
    } else if (code[at] == '\\' || code[at] == '_' || code[at] == '*') {
      ++at;
    } else {
      active += code[at];
    }
  }
  if (active.find_first_of("0#") != std::string::npos && active.find(':') == std::string::npos) {
    return active.find('%') != std::string::npos ? CellFormat::per_cent : CellFormat::plain;
  }
  const bool is_general = folded(active).starts_with("general") || folded(active).starts_with("standard");
  return !is_general && active.find_first_of("dmyhsDMYHS") != std::string::npos ? CellFormat::date : CellFormat::plain;
}

CellFormat built_in_format(double id) {
  const bool is_date =
      (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) || (id >= 50 && id <= 58);
  if (is_date) {
    return CellFormat::date;
  }
  return id == 9 || id == 10 ? CellFormat::per_cent : CellFormat::plain;
}

std::string text_of_date(double days, bool counts_from_1904) {
  using namespace std::chrono;
  const sys_days start = counts_from_1904 ? 1904y / January / 1 : 1899y / December / 30;
  constexpr double latest = 2'958'465;  // the end of the year 9999
  const sys_seconds moment = start + seconds(std::llround(86400 * std::clamp(days, 0.0, latest)));
  const year_month_day date(floor<std::chrono::days>(moment));
  const hh_mm_ss time(moment - floor<std::chrono::days>(moment));
  return fmt::format("{}-{:02}-{:02}T{:02}:{:02}:{:02}", int{date.year()}, unsigned{date.month()}, unsigned{date.day()},
                     time.hours().count(), time.minutes().count(), time.seconds().count());
}

}  // namespace

std::vector<CellFormat> read_cell_formats(const Package& package, const std::string& styles) {
  std::map<std::string, CellFormat> custom;
  std::vector<CellFormat> formats;
  package.read(styles, [&](const XmlElement& element, const XmlElement& parent) {
    const std::string id = element["numFmtId"];
    if (parent.name == "numFmts") {
      custom[id] = format_of_code(element["formatCode"]);
    } else if (parent.name == "cellXfs") {
      formats.push_back(custom.contains(id) ? custom[id] : built_in_format(parse_number(id).value_or(0)));
    }
  });
  return formats;
}

std::string text_of_cell(double number, CellFormat format, bool counts_from_1904) {
  if (format == CellFormat::date && std::isfinite(number)) {
    return text_of_date(number, counts_from_1904);
  }
  const bool is_per_cent = format == CellFormat::per_cent;
  const std::string text = is_per_cent ? fmt::format("{:.15g}", 100 * number) : fmt::format("{}", number);
  // Three decimals could be taken for thousands.
  const bool has_three_decimals =
      text.size() > 4 && text[text.size() - 4] == '.' && text.find('e') == std::string::npos;
  return text + (has_three_decimals ? "0" : "") + (is_per_cent ? "%" : "");
}

}  // namespace snapsweep
