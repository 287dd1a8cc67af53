// What the user must know about the estimates in a file.
#pragma once

#include "src/results/file/result_file.hpp"

namespace snapsweep {

struct Caveat {
  std::string text;
  bool lacks_answer = false;  ///< some estimate does
};

std::vector<Caveat> caveats_of(const ResultFile& file);

}  // namespace snapsweep
