// A user's formula. It has no way to do anything but compute one number from some others.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "src/study/keys/document.hpp"

namespace snapsweep {

class Formula {
public:
  static constexpr std::size_t most_letters = 1000;

  /// Whether `item` is a text that starts with an equals sign.
  static bool is_marked(const Item& item);
  /// Whether a formula can call something by this name.
  static bool can_name(std::string_view name);

  /// From a number or a text, with or without that sign. Bad input is refused as that of `key`.
  Formula(const Item& item, std::string key);

  /// Folded, in the order of the arguments.
  const std::vector<std::string>& names() const { return names_; }
  const std::string& text() const { return text_; }

  /// NaN if an argument is, or if the value is not finite. Any threads may call it at once.
  double operator()(std::span<const double> arguments) const;

  [[noreturn]] void refuse(std::string_view why) const;

private:
  class Machines;

  std::string text_;
  std::string key_;
  Origin origin_;
  std::vector<std::string> names_;
  std::shared_ptr<Machines> machines_;
};

}  // namespace snapsweep
