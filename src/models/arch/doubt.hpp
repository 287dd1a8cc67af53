// When one analysis does not settle the ultimate load. All of this concerns materials that flow freely: their hinges
// are shorter than any bar, and their fronts of yielding move from section to section with a ripple in the load.
#pragma once

#include <string>

#include "src/models/arch/output/results.hpp"

namespace snapsweep::arch {

/// A share of the ultimate load. Two meshes that differ by less agree on it.
inline constexpr double trusted_change = 0.0025;

/// Whether a finer mesh may well give another ultimate load.
bool is_sensitive(const Answer& answer);

/// Whether the ultimate load takes such a strain that no mesh gives it reliably.
bool is_past_theory(const Answer& answer);

/// Why the ultimate load is in doubt even if two meshes agree on it, or nothing.
std::string doubt_of(const Answer& answer);

}  // namespace snapsweep::arch
