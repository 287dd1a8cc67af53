// A zip archive of XML parts, as a workbook is. libzip unpacks it, and expat reads each part as it comes.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "src/base/origin.hpp"
#include "src/base/spool.hpp"

struct zip;

namespace snapsweep {

/// Names are without their namespace's prefix.
struct XmlElement {
  std::string name;
  std::vector<std::pair<std::string, std::string>> attributes;
  std::string text;

  std::string operator[](std::string_view attribute) const;
};

class Package {
public:
  /// One that would unpack to over `mebibytes` is refused before any of it is.
  Package(const Spool& bytes, Origin origin, std::size_t mebibytes);

  bool has(const std::string& part) const;

  /// Visits each element as it ends, so after those within it. `parent` is the element that holds it.
  using Visit = std::function<void(const XmlElement& element, const XmlElement& parent)>;
  void read(const std::string& part, const Visit& visit) const;

  struct Relation {
    std::string id;
    std::string kind;  ///< the last word of its type, such as "worksheet"
    std::string part;
  };
  /// Of a part, or of the whole package if `part` is empty.
  std::vector<Relation> relations_of(const std::string& part) const;

  [[noreturn]] void refuse_as_damaged(std::string_view detail) const;

private:
  std::string bytes_;
  Origin origin_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

/// What a workbook's number stands for, by the format of its cell.
enum class CellFormat : std::uint8_t { plain, per_cent, date };

/// By the number of a cell's style.
std::vector<CellFormat> read_cell_formats(const Package& package, const std::string& styles);

/// A date stays one, so that what a spreadsheet has made of a typed 1.5 does not pass for 45413.
std::string text_of_cell(double number, CellFormat format, bool counts_from_1904);

}  // namespace snapsweep
