#pragma once

#include <optional>
#include <string>

#include "src/results/file/result_file.hpp"

namespace snapsweep {

/// For people: counts by status, the results' ranges, the weakest cases, and any estimates.
std::string summarise(const ResultFile& file, bool all);

/// A line for each status that is not ok, and for each thing that may mislead.
std::string warnings_of(const ResultFile& file);

/// What the user must know about the estimates in a file.
struct Caveat {
  std::string text;
  bool lacks_answer = false;  ///< some estimate does
};

std::vector<Caveat> caveats_of(const ResultFile& file);

/// What a study's checks come to. Both are empty if it has none.
struct Verdicts {
  std::vector<std::vector<std::string>> table;  ///< a header, and each check where it is worst
  std::string conclusion;
  std::optional<std::int64_t> governing;  ///< the case with the largest utilisation
};

/// With a case's `number`, for the design that it is a case of.
Verdicts verdicts_of(const ResultFile& file, std::optional<std::int64_t> number);

/// -1 if the file lacks that case.
std::int64_t row_of_case(const ResultFile& file, std::int64_t number);

}  // namespace snapsweep
