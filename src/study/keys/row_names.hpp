// The names that a table of cases gives its rows.
#pragma once

#include <cstdint>
#include <utility>

#include "src/base/spool.hpp"

namespace snapsweep {

class RowNames {
public:
  void append(std::string_view name) {
    text_.append(name);
    text_.append(std::string(1, '\0'));
    ++count_;
  }

  std::int64_t count() const { return count_; }

  /// Calls `use` with each in turn.
  template <class Use>
  void for_each(Use use) const {
    std::string name;
    for (SpoolReader reader(text_); !reader.done();) {
      if (const char letter = reader.take(1)[0]; letter != '\0') {
        name += letter;
      } else {
        use(std::exchange(name, {}));
      }
    }
  }

private:
  Spool text_;  ///< each ends in a null, which no decoded text holds
  std::int64_t count_ = 0;
};

}  // namespace snapsweep
