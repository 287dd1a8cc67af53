#pragma once

#include "src/study/setting.hpp"
#include "src/study/sources.hpp"

namespace snapsweep {

const NamedText& table_named_by(const Item& item, std::string_view key, Sources& sources);

/// Rows of finite numbers, from a list of lists or from the CSV file that `item` names. A header
/// that names the columns of `domain` may give them in any order.
std::vector<NumberRow> read_rows(const Item& item, const Domain& domain, std::string_view key, Sources& sources);

}  // namespace snapsweep
