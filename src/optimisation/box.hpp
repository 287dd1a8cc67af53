// Searches see each parameter as running from 0 to 1.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace snapsweep::optimisation {

using Place = std::vector<double>;

/// Evenly spread, the centre first, and the same in every run.
std::vector<Place> spread_places(std::size_t count, std::size_t dimensions);

/// The indices of the places from the least merit on. Those that lie near a better one go last.
std::vector<std::size_t> promising_first(std::span<const Place> places, std::span<const double> merits);

}  // namespace snapsweep::optimisation
