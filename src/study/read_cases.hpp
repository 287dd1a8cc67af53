#pragma once

#include "src/study/keys/row_names.hpp"
#include "src/study/keys/sources.hpp"
#include "src/study/schema.hpp"

namespace snapsweep {

/// A setting for each column of a table of cases. Its header holds dotted keys, unless `columns` names them, with a
/// minus for one to pass over.
std::vector<Setting> read_cases(const NamedText& file, const std::string& columns, const Schema& schema,
                                RowNames& names);

}  // namespace snapsweep
