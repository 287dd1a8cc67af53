// What a new result is made from, wherever it is kept.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "src/design/selection.hpp"
#include "src/results/file/variable.hpp"
#include "src/study/keys/row_names.hpp"
#include "src/study/keys/sources.hpp"

namespace snapsweep {

inline constexpr std::int64_t format_version = 2;

/// Variables that share their first dimension.
struct Sheet {
  Dimension rows;
  std::vector<Variable> variables;
};

struct Blueprint {
  std::map<std::string, std::string> attributes;
  const Sources* sources = nullptr;
  const RowNames* row_names = nullptr;
  std::vector<Sheet> sheets;  ///< the first is that of the cases
  std::vector<Sheet> axes;    ///< one variable each, which is its own dimension
  std::vector<Variable> constants;

  /// Without HDF5's own bookkeeping.
  double bytes() const;
};

/// A root attribute of a fixed size, so that changing it moves nothing in a file.
struct ReservedText {
  std::string name;
  std::size_t size;
};

ReservedText later_processors();
ReservedText first_reason(Status status);
std::vector<ReservedText> reserved_texts();

/// A word or an index that has no value.
inline constexpr double no_word = -1;

/// What is stored until a value is written.
double fill_value(const Variable& variable);

}  // namespace snapsweep
