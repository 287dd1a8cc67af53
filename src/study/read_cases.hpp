#pragma once

#include "src/study/schema.hpp"
#include "src/study/sources.hpp"

namespace snapsweep {

/// A setting for each column of a table of cases, whose header holds dotted keys.
std::vector<Setting> read_cases(const NamedText& file, const Schema& schema);

}  // namespace snapsweep
