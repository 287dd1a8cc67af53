#pragma once

#include <string>

#include "src/results/file/result_file.hpp"

namespace snapsweep {

/// For people: counts by status, the results' ranges, the weakest cases, and any estimates.
std::string summarise(const ResultFile& file, bool all);

/// What the user must know about the estimates in a file.
struct Caveat {
  std::string text;
  bool lacks_answer = false;  ///< some estimate does
};

std::vector<Caveat> caveats_of(const ResultFile& file);

}  // namespace snapsweep
