#pragma once

#include "src/reliability/search/design_point.hpp"

namespace snapsweep::reliability {

/// The design points, other than the `known` ones, that searches from `starts` arrive at. All advance together.
DesignPoints search_from(const Points& starts, const Margins& margins, const DesignPoints& known);

}  // namespace snapsweep::reliability
