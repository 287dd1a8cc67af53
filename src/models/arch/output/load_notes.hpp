// What the user is told about the named loads of a study's first case.
#pragma once

#include "src/models/arch/mesh/structure.hpp"

namespace snapsweep::arch {

/// On loads that come to nothing, and on keys that take the deflection of named loads.
std::vector<std::string> notes_on_loads(const Settings& settings, const SharedInput& shared, CaseValues values);

/// The total of each.
std::vector<std::string> describe_loads(const SharedInput& shared, CaseValues values);

}  // namespace snapsweep::arch
