#pragma once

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

}  // namespace snapsweep
