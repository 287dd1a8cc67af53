// The force density method (Schek): where each member pulls with a force in proportion to its length, the
// equilibrium of the nodes is linear in their positions.
#pragma once

#include <optional>
#include <span>

#include "src/models/net/framework/framework.hpp"

namespace snapsweep::net {

/// Moves the nodes, along the directions in which they are not held, to where they balance. If that place is not
/// unique, it returns one such direction, counted over all nodes.
std::optional<int> find_form(const Framework& framework, std::span<const double> densities,
                             std::vector<Vector>& positions);

}  // namespace snapsweep::net
