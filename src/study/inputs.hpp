// The values of one case, by key.
#pragma once

#include <algorithm>
#include <cmath>

#include "src/study/settings.hpp"

namespace snapsweep {

template <const auto& table>
class InputsOf {
public:
  /// The compiler finds its row in the table, so a misspelt key does not build.
  struct Key {
    consteval Key(const char* key) {  // NOLINT(google-explicit-constructor): written as a plain string
      while (table.at(row).key != key) {
        ++row;
      }
    }
    std::size_t row = 0;
  };

  explicit InputsOf(CaseValues values) : values_(values) {}

  CaseValues values() const { return values_; }
  double operator[](Key key) const { return values_[key.row]; }
  bool has(Key key) const { return !std::isnan(values_[key.row]); }

  /// Multiplies a value, as far as its domain allows.
  static void scale(std::span<double> values, Key key, double factor) {
    const Domain& domain = table.at(key.row).domain;
    values[key.row] = std::clamp(values[key.row] * factor, domain.low, domain.high);
  }

  template <class Choice>
  Choice as(Key key) const {
    return static_cast<Choice>(static_cast<int>(values_[key.row]));
  }

private:
  CaseValues values_;
};

/// A parameter of a table that the user named, such as hinges.NAME.position.
struct NamedKey {
  NamedKey(const Settings& settings, std::string_view table, std::string_view name, std::string_view leaf)
      : key(fmt::format("{}.{}.{}", table, name, leaf)), slot(settings.slot_of(key)) {}

  double operator()(CaseValues values) const { return values[slot]; }
  double or_else(CaseValues values, double fallback) const {
    return std::isnan(values[slot]) ? fallback : values[slot];
  }

  std::string key;
  std::size_t slot;
};

}  // namespace snapsweep
