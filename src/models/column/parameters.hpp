#pragma once

#include <array>
#include <cstdint>

#include "src/study/inputs.hpp"

namespace snapsweep::column {

enum class End : std::uint8_t { pinned, fixed, free, guided };

inline constexpr Domain ends = one_of("pinned fixed free guided");
inline constexpr Domain along_bar = from_to(0, 1);

// clang-format off
inline constexpr auto parameters = std::to_array<Parameter>({
    {.key = "column.length", .meaning = "Length", .domain = positive, .required = true},
    {.key = "column.bending_stiffness", .meaning = "Bending stiffness EI", .domain = positive, .required = true},
    {.key = "column.foundation_modulus", .meaning = "Foundation's force per length and deflection",
     .domain = not_negative, .fallback = 0},
    {.key = "column.modes", .meaning = "Buckling loads to find", .domain = whole(1, 200), .fallback = 1},
    {.key = "supports.left", .meaning = "Left end", .domain = ends, .fallback = 0},
    {.key = "supports.right", .meaning = "Right end", .domain = ends, .fallback = 0},
    {.key = "hinges.*.position", .meaning = "Position over the length", .domain = along_bar, .required = true},
    {.key = "hinges.*.stiffness", .meaning = "Moment per kink", .domain = not_negative, .fallback = 0},
    {.key = "props.*.position", .meaning = "Position over the length", .domain = along_bar, .required = true},
    {.key = "props.*.stiffness", .meaning = "Force per deflection", .domain = from_to(0, infinity), .fallback = infinity},
    {.key = "segments.*.from", .meaning = "Start over the length", .domain = along_bar, .required = true},
    {.key = "segments.*.to", .meaning = "End over the length", .domain = along_bar, .required = true},
    {.key = "segments.*.bending_stiffness", .meaning = "Bending stiffness EI", .domain = positive},
    {.key = "segments.*.foundation_modulus", .meaning = "Foundation's force per length and deflection",
     .domain = not_negative},
    {.key = "mesh.refinement", .meaning = "Factor on the default number of elements", .domain = from_to(0.25, 8),
     .fallback = 1},
    {.key = "output.points", .meaning = "Points of a stored mode shape", .domain = whole(0, 100000), .fallback = 201,
     .may_vary = false},
});
// clang-format on

using Inputs = InputsOf<parameters>;

}  // namespace snapsweep::column
