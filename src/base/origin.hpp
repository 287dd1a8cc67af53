// Where in the user's input something stands, for messages.
#pragma once

#include <fmt/format.h>

#include <memory>
#include <string>
#include <string_view>

#include "snapsweep/errors.hpp"

namespace snapsweep {

struct Origin {
  std::shared_ptr<const std::string> file;
  int line = 0;  ///< 0 for the file as a whole

  static Origin of(std::string_view name) { return {std::make_shared<const std::string>(name)}; }
  Origin at(int other_line) const { return {file, other_line}; }

  /// "file:line: key: text"
  std::string say(std::string_view key, std::string_view text) const {
    const std::string place = line > 0 ? fmt::format("{}:{}", *file, line) : *file;
    return key.empty() ? fmt::format("{}: {}", place, text) : fmt::format("{}: {}: {}", place, key, text);
  }

  [[noreturn]] void refuse(std::string_view key, std::string_view why) const { throw InputError(say(key, why)); }
};

}  // namespace snapsweep
