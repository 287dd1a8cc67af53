// Sections by their names.
#pragma once

#include <array>
#include <optional>

#include "src/study/keys/setting.hpp"

namespace snapsweep {

/// The keys under `section` that a name stands for.
inline constexpr std::array<std::string_view, 10> section_keys{
    "shape",          "thickness", "width",  "web_thickness", "flange_thickness",
    "wall_thickness", "fillet",    "corner", "area",          "inertia"};

struct NamedSection {
  std::string name;
  std::array<double, section_keys.size()> values;  ///< in the study's units. NaN where a key does not apply
};

class Catalogue {
public:
  /// `own` is the key that names a table of the user's, or null. `shapes` is the domain of a section's shape.
  Catalogue(const Setting* units, const Setting* own, const Domain& shapes);

  /// That section or, for a name that ends with a star, its series. It is refused as a value of `setting`.
  std::vector<NamedSection> find(const std::string& name, const Setting& setting) const;

private:
  void add_own(const Setting& own);
  std::optional<NamedSection> hollow(const std::string& name, const Setting& setting) const;
  double shape_of(std::string_view word) const;
  [[noreturn]] void refuse(const std::string& name, const Setting& setting) const;

  Domain shapes_;
  double per_millimetre_;  ///< NaN without units
  std::vector<NamedSection> sections_;
  std::size_t own_count_ = 0;  ///< which come first
};

}  // namespace snapsweep
