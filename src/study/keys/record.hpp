// Strains and stresses as a study gives them, whether a short table or a testing machine's whole record.
#pragma once

#include <vector>

#include "src/base/origin.hpp"
#include "src/base/words.hpp"

namespace snapsweep {

/// A shorter table is taken as typed, so a fault in it is an error and not noise.
inline constexpr std::size_t shortest_raw_record = 20;

struct RecordRow {
  double strain;
  double stress;
  int line = 0;

  bool operator==(const RecordRow& other) const { return strain == other.strain && stress == other.stress; }
};

struct Record {
  Origin origin;
  std::vector<RecordRow> rows;
  bool is_plastic = false;            ///< its strains leave out the elastic part
  std::vector<std::string> found;     ///< how its columns were understood
  std::vector<std::string> left_out;  ///< such as "a units row"
  std::vector<std::string> notes;

  bool operator==(const Record& other) const { return rows == other.rows && is_plastic == other.is_plastic; }
};

}  // namespace snapsweep
