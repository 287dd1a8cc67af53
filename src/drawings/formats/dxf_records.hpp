// The text of a DXF file as records, each a list of codes and values.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "src/drawings/formats/sketch.hpp"

namespace snapsweep::drawings {

struct DxfGroup {
  int code;
  std::string_view value;
  int line;
};

struct DxfRecord {
  const Sketch* sketch = nullptr;  ///< which refuses a bad value
  std::string kind;                ///< in lower case
  int line = 0;
  std::vector<DxfGroup> groups;

  std::string text(int code) const;
  double number_in(const DxfGroup& group) const;
  double number(int code, double fallback = 0) const;
  int whole(int code, int fallback = 0) const;
  bool has_flag(int bit) const { return (whole(70) & bit) != 0; }
  std::vector<double> numbers(int code) const;
  /// With its x under `code`, and its y and z under the codes 10 and 20 above.
  std::vector<Point> points(int code) const;
  std::optional<Point> find_point(int code) const;
  Point point(int code) const { return find_point(code).value_or(Point{}); }

  [[noreturn]] void refuse(std::string_view why) const { sketch->refuse(why, line); }
};

class DxfRecords {
public:
  DxfRecords(std::string_view text, const Sketch& sketch);

  /// The kind of the next record. The last is "eof".
  const std::string& next_kind() const { return next_kind_; }
  DxfRecord take();

private:
  std::string_view take_line();
  DxfGroup take_group();

  std::string_view text_;
  const Sketch* sketch_;
  int line_ = 0;
  std::string next_kind_;
};

}  // namespace snapsweep::drawings
