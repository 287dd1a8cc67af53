#include "src/drawings/formats/dxf_records.hpp"

#include <charconv>
#include <cmath>

#include "src/base/words.hpp"
#include "src/files/dxf_text.hpp"

namespace snapsweep::drawings {

std::string DxfRecord::text(int code) const {
  constexpr std::size_t longest_name = 2049;
  const auto group = std::ranges::find(groups, code, &DxfGroup::code);
  return group == groups.end() ? "" : without_dxf_escapes(group->value.substr(0, longest_name));
}

double DxfRecord::number_in(const DxfGroup& group) const {
  const double value = parse_number(group.value).value_or(not_given);
  if (!(std::abs(value) < 1e100)) {
    sketch->refuse(fmt::format("must be a finite number, not {}", in_quotes(group.value)), group.line);
  }
  return value;
}

double DxfRecord::number(int code, double fallback) const {
  const auto group = std::ranges::find(groups, code, &DxfGroup::code);
  return group == groups.end() ? fallback : number_in(*group);
}

int DxfRecord::whole(int code, int fallback) const {
  return static_cast<int>(std::clamp(number(code, fallback), -1e9, 1e9));
}

std::vector<double> DxfRecord::numbers(int code) const {
  std::vector<double> values;
  for (const DxfGroup& group : groups) {
    if (group.code == code) {
      values.push_back(number_in(group));
    }
  }
  return values;
}

std::vector<Point> DxfRecord::points(int code) const {
  std::vector<Point> found;
  for (const DxfGroup& group : groups) {
    if (group.code == code) {
      found.push_back({number_in(group), 0, 0});
    } else if (!found.empty() && (group.code == code + 10 || group.code == code + 20)) {
      (group.code == code + 10 ? found.back().y : found.back().z) = number_in(group);
    }
  }
  return found;
}

std::optional<Point> DxfRecord::find_point(int code) const {
  const auto is_part = [code](const DxfGroup& group) {
    return group.code == code || group.code == code + 10 || group.code == code + 20;
  };
  return std::ranges::any_of(groups, is_part) ? std::optional(Point{number(code), number(code + 10), number(code + 20)})
                                              : std::nullopt;
}

DxfRecords::DxfRecords(std::string_view text, const Sketch& sketch) : text_(text), sketch_(&sketch) {
  while (!text_.empty() && trimmed(text_.substr(0, text_.find('\n'))).empty()) {
    take_line();
  }
  take();  // any comments before the first
}

DxfRecord DxfRecords::take() {
  DxfRecord record{sketch_, next_kind_, line_};
  DxfGroup group = take_group();
  for (; group.code != 0; group = take_group()) {
    record.groups.push_back(group);
  }
  next_kind_ = caseless(group.value);
  return record;
}

std::string_view DxfRecords::take_line() {
  const std::string_view line = text_.substr(0, text_.find('\n'));
  text_.remove_prefix(std::min(line.size() + 1, text_.size()));
  ++line_;
  return trimmed(line);
}

DxfGroup DxfRecords::take_group() {
  if (text_.find_first_not_of(" \t\n") == std::string_view::npos) {
    sketch_->refuse("the file ends before its EOF. It is cut short", line_);
  }
  const std::string_view digits = take_line();
  int code = 0;
  if (const auto [end, error] = std::from_chars(digits.begin(), digits.end(), code);
      error != std::errc() || end != digits.end()) {
    sketch_->refuse(fmt::format("this line of a DXF file must be a group code, not {}", in_quotes(digits)), line_);
  }
  const std::string_view value = take_line();
  return {code, value, line_};
}

}  // namespace snapsweep::drawings
