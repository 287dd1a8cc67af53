// A TOML document as a tree that keeps the order and the lines of its file.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "src/base/origin.hpp"

namespace snapsweep {

struct Item {
  enum class Kind : std::uint8_t { number, text, list, table };

  Kind kind = Kind::table;
  Origin origin;
  int column = 0;
  std::string name;  ///< its key in the table that holds it
  double number = 0;
  std::string text;  ///< a boolean is the word true or false
  std::vector<Item> items;

  /// The entry of a table, in any letter case.
  const Item* find(std::string_view key) const;

  /// Those of a list, or else itself alone.
  std::span<const Item> as_list() const { return kind == Kind::list ? std::span(items) : std::span(this, 1); }

  /// For messages.
  std::string describe() const;

  /// Refuses entries of this table other than `allowed`, which spaces set apart.
  void allow_only(std::string_view key, std::string_view allowed) const;
};

Item parse_document(std::string_view text, const Origin& origin);

/// One TOML value, or else a bare word.
Item parse_value(std::string_view text, const Origin& origin);

}  // namespace snapsweep
