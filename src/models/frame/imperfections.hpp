// A frame's buckling modes, and the imperfections that are made of them.
#pragma once

#include "src/models/frame/frames.hpp"

namespace snapsweep::frame {

/// The highest mode that a case has as an imperfection, or 0.
int highest_mode(const Parts& parts, CaseValues values);

/// Makes the first `count` modes of a case fit for use. The largest displacement of each becomes 1, on the side where
/// the growing loads do positive work, and those with equal loads are set at right angles to each other.
void tidy_modes(const Mesh& mesh, const Shape& perfect, Frames& frames, std::size_t index, int count);

/// Returns why a mode cannot be added, or nothing.
std::optional<std::string> add_modes(const Parts& parts, CaseValues values, Frames& frames, std::size_t index,
                                     Shape& shape);

}  // namespace snapsweep::frame
