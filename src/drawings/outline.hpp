// The one line that a drawing of an arch's axis holds, in its own plane.
#pragma once

#include "src/study/keys/setting.hpp"

namespace snapsweep::drawings {

struct Outline {
  std::vector<NumberRow> corners;  ///< [x, y], from left to right
  std::vector<std::string> findings;
  std::vector<std::string> notes;
};

/// `layer` may be null, for all of them.
Outline read_outline(const Setting& file, const Setting* layer);

}  // namespace snapsweep::drawings
