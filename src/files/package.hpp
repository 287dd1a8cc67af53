// A zip archive of XML parts, as a workbook is. libzip unpacks it, and expat reads each part as it comes.
#pragma once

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

}  // namespace snapsweep
