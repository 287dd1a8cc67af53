#pragma once

#include <optional>
#include <string>
#include <vector>

#include "src/base/origin.hpp"
#include "src/study/keys/parameter.hpp"
#include "src/study/keys/setting.hpp"
#include "src/study/keys/sources.hpp"
#include "src/study/values/record_columns.hpp"

namespace snapsweep {

/// The file that `item` names. A text of several lines is the file itself.
NamedText table_named_by(const Item& item, std::string_view key, Sources& sources);

std::vector<NumberRow> rows_of_list(const Item& item, const Domain& domain, std::string_view key);

/// Rows of finite numbers, from a list of lists or from a table's file, whose header may give the columns of `domain`
/// in any order.
std::vector<NumberRow> read_rows(const Item& item, const Domain& domain, std::string_view key, Sources& sources,
                                 std::vector<std::string>& notes);

/// From a list of [strain, stress], the name of a file, or the text of one.
Record read_record(const RecordKeys& keys, Sources& sources);

/// Which cells of a table of nodes, members or faces hold what.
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
