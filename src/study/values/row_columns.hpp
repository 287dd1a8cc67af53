// Which cells of a table of nodes, members or faces hold what.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/base/origin.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep {

using Places = std::vector<std::optional<std::size_t>>;

struct RowColumns {
  Places wanted;  ///< by Domain::words. Only an id may be missing before the last that is there
  Places own;     ///< by Domain::own_columns, or empty if the table has none of them
  std::vector<std::string> notes;
};

/// How many of the domain's columns the headings name.
std::size_t count_named(const std::vector<std::string>& headings, const Domain& domain);

/// By their usual names. A column that is not named so is taken by its place, if all the others stand in theirs.
RowColumns find_row_columns(const std::vector<std::string>& headings, const Domain& domain, std::string_view key,
                            const Origin& origin);

}  // namespace snapsweep
