// The keys of a named material or section, under the names that an arch has for them.
#pragma once

#include <algorithm>

#include "src/base/words.hpp"
#include "src/study/inputs.hpp"

namespace snapsweep::net {

class KeysUnder {
public:
  /// Those of one case.
  struct Values {
    const KeysUnder& keys;
    CaseValues values;

    double operator[](std::string_view name) const {
      const std::string_view leaf = name.substr(name.find('.') + 1);
      return values[std::ranges::find(keys.slots_, leaf, &Slots::value_type::first)->second];
    }
    bool has(std::string_view name) const { return !std::isnan((*this)[name]); }
  };

  /// `pattern` is the table with a star for its name, and a dot after it.
  KeysUnder(const Settings& settings, std::string_view pattern, std::string_view name)
      : table_(std::string(pattern).replace(pattern.find('*'), 1, name)) {
    for (const Parameter* parameter : settings.schema().parameters()) {
      if (parameter->key.starts_with(pattern) && parameter->key.find('*', pattern.size()) == std::string_view::npos) {
        const std::string_view leaf = parameter->key.substr(pattern.size());
        slots_.emplace_back(leaf, settings.slot_of(table_ + std::string(leaf)));
      }
    }
  }

  Values operator()(CaseValues values) const { return {*this, values}; }
  /// As the study has it.
  std::string key(std::string_view name) const { return table_ + std::string(name.substr(name.find('.') + 1)); }

private:
  using Slots = std::vector<std::pair<std::string_view, std::size_t>>;

  std::string table_;
  Slots slots_;
};

}  // namespace snapsweep::net
