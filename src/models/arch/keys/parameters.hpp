#pragma once

#include <array>
#include <cstdint>

#include "kernels/materials/laws.hpp"
#include "src/models/common/occasion.hpp"
#include "src/models/section/section.hpp"
#include "src/study/inputs.hpp"

namespace snapsweep::arch {

// Each runs in the order of its parameter's words.
enum class AxisShape : std::uint8_t { circular, sine, parabolic, points, cosine };
enum class Support : std::uint8_t { pinned, fixed };
enum class Mode : std::uint8_t { free, symmetric };
enum class Method : std::uint8_t { displacement, arc_length };
enum class Scheme : std::uint8_t { converged, incremental };

inline constexpr int usual_points = 161;
inline constexpr int most_bars = 2000;
inline constexpr int most_ground_waves = 24;  ///< that the first mesh has bars for
inline constexpr int highest_level = 16;      ///< of mesh.accuracy's refinement
inline constexpr double least_tolerance = 1e-5;
inline constexpr Domain up_to_rigid{.low = 0, .low_allowed = true, .high_allowed = true};
inline constexpr Domain along_the_span = from_to(-0.5, 0.5);
inline constexpr Condition is_distributed{"loads.*.kind", "uniform self_weight radial fill pressure"};
inline constexpr Condition has_depth{"section.shape", "rectangle circle tube i box t"};
inline constexpr Condition curved{"arch.shape", "circular sine parabolic cosine"};
inline constexpr Condition may_crack{"material.law", "masonry concrete"};
inline constexpr Condition has_yield_point{"material.law", "power bilinear"};

// clang-format off
inline constexpr auto parameters = std::to_array<Parameter>({
    {.key = "arch.shape", .meaning = "Shape of the axis", .domain = one_of("circular sine parabolic points cosine"),
     .fallback = 0},
    {.key = "arch.radius", .meaning = "Radius", .domain = positive,
     .required = true, .applies = curved, .rivals = "arch.span arch.rise"},
    {.key = "arch.opening_angle", .meaning = "Full opening angle in degrees", .domain = between(0, 360),
     .required = true, .applies = curved, .rivals = "arch.span arch.rise"},
    {.key = "arch.span", .meaning = "Span", .domain = positive,
     .required = true, .applies = curved, .rivals = "arch.radius arch.opening_angle"},
    {.key = "arch.rise", .meaning = "Rise", .domain = positive,
     .required = true, .applies = curved, .rivals = "arch.radius arch.opening_angle"},
    {.key = "arch.points", .meaning = "Corners of the axis", .domain = outline,
     .required = true, .applies = {"arch.shape", "points"}},
    {.key = "arch.layer", .meaning = "Which lines of a drawing make the axis", .domain = any_item,
     .applies = {"arch.shape", "points"}},
    {.key = "arch.imperfection", .meaning = "Amplitude of a full sine wave in the axis, divided by the span",
     .domain = between(-0.5, 0.5), .fallback = 0},
    {.key = "arch.free_strain", .meaning = "Strain without stress, as from heat", .domain = between(-0.5, 0.5),
     .fallback = 0},
    {.key = "imperfections.*.half_waves", .meaning = "Half sine waves along the span", .domain = whole(1, 100),
     .required = true},
    {.key = "imperfections.*.amplitude", .meaning = "Height of those waves", .domain = any_number, .required = true},

    {.key = "section.name", .meaning = "Section", .domain = any_name,
     .rivals = "section.shape section.thickness section.thickness_ratio section.width section.web_thickness "
               "section.flange_thickness section.wall_thickness section.fillet section.corner section.area section.inertia"},
    {.key = "section.catalogue", .meaning = "Table of sections by name", .domain = any_file},
    {.key = "section.shape", .meaning = "Shape of the section", .domain = one_of("rectangle circle tube i box t properties"),
     .fallback = 0},
    {.key = "section.width", .meaning = "Width", .domain = positive,
     .required = true, .applies = {"section.shape", "rectangle i box t"}},
    {.key = "section.thickness", .meaning = "Depth in the plane of the arch", .domain = positive,
     .required = true, .applies = has_depth, .rivals = "section.thickness_ratio"},
    {.key = "section.thickness_ratio", .meaning = "Thickness over radius", .domain = between(0, 2),
     .required = true, .applies = has_depth, .rivals = "section.thickness"},
    {.key = "section.wall_thickness", .meaning = "Thickness of the wall", .domain = positive,
     .required = true, .applies = {"section.shape", "tube box"}},
    {.key = "section.flange_thickness", .meaning = "Thickness of a flange", .domain = positive,
     .required = true, .applies = {"section.shape", "i t"}},
    {.key = "section.web_thickness", .meaning = "Thickness of the web", .domain = positive,
     .required = true, .applies = {"section.shape", "i t"}},
    {.key = "section.fillet", .meaning = "Radius of the inner corners", .domain = not_negative, .fallback = 0,
     .applies = {"section.shape", "i box"}},
    {.key = "section.corner", .meaning = "Radius of the outer corners", .domain = not_negative, .fallback = 0,
     .applies = {"section.shape", "box"}},
    {.key = "section.area", .meaning = "Area", .domain = positive, .required = true, .applies = {"section.shape", "properties"}},
    {.key = "section.inertia", .meaning = "Second moment of area", .domain = positive,
     .required = true, .applies = {"section.shape", "properties"}},
    {.key = "section.fibres", .meaning = "Points through the thickness", .domain = whole(3, 256), .fallback = 22},
    {.key = "section.taper", .meaning = "Thickness at the supports over that at the crown", .domain = positive,
     .fallback = 1},
    {.key = "section.residual_stress", .meaning = "Peak residual stress over the yield stress",
     .domain = between(-1, 1), .fallback = 0, .applies = {"material.law", "power bilinear table a2017"}},
    {.key = "rebars.*.area", .meaning = "Area of a layer of bars", .domain = not_negative, .required = true},
    {.key = "rebars.*.face", .meaning = "Face that it lies under", .domain = one_of("top bottom"), .required = true},
    {.key = "rebars.*.cover", .meaning = "From that face to the bars' centre", .domain = not_negative, .required = true},
    {.key = "rebars.*.youngs_modulus", .meaning = "Young's modulus", .domain = positive, .required = true},
    {.key = "rebars.*.yield_stress", .meaning = "Yield stress", .domain = positive, .required = true},

    {.key = "ground.stiffness", .meaning = "Force per length and per movement", .domain = not_negative, .fallback = 0},
    {.key = "ground.pulls", .meaning = "Whether the ground pulls too", .domain = boolean, .fallback = 0},
    {.key = "supports.left", .meaning = "Left support", .domain = one_of("pinned fixed"), .fallback = 0},
    {.key = "supports.right", .meaning = "Right support", .domain = one_of("pinned fixed"), .fallback = 0},
    {.key = "supports.horizontal_stiffness", .meaning = "Thrust per spread of the supports", .domain = up_to_rigid,
     .fallback = infinity},
    {.key = "supports.left_stiffness", .meaning = "Moment per radian at the left support", .domain = up_to_rigid,
     .fallback = 0, .applies = {"supports.left", "pinned"}},
    {.key = "supports.right_stiffness", .meaning = "Moment per radian at the right support", .domain = up_to_rigid,
     .fallback = 0, .applies = {"supports.right", "pinned"}},
    {.key = "supports.spread", .meaning = "Outward movement of the right support", .domain = any_number, .fallback = 0},
    {.key = "supports.settlement", .meaning = "Downward movement of the right support", .domain = any_number,
     .fallback = 0},
    {.key = "hinges.*.position", .meaning = "Distance of the hinge from mid-span, divided by the span",
     .domain = along_the_span, .required = true},
    {.key = "hinges.*.stiffness", .meaning = "Moment per radian in the hinge", .domain = up_to_rigid, .fallback = 0},

    {.key = "material.law", .meaning = "Material law", .domain = one_of(kernels::Laws::names),
     .fallback = 0},
    {.key = "material.youngs_modulus", .meaning = "Young's modulus", .domain = positive,
     .required = true, .applies = {"material.law", "power elastic bilinear table a2017 timber masonry"},
     .optional_when = {"material.law", "table a2017 concrete"}},
    {.key = "material.shear_modulus", .meaning = "Shear modulus", .domain = positive},
    {.key = "material.unit_weight", .meaning = "Weight per volume", .domain = not_negative},
    {.key = "material.peak_strain", .meaning = "Strain at which concrete reaches its strength", .domain = between(1e-6, 1),
     .fallback = 0.002, .applies = {"material.law", "concrete"}},
    {.key = "material.yield_ratio", .meaning = "Yield stress over Young's modulus", .domain = between(0, 1),
     .required = true, .applies = has_yield_point, .rivals = "material.yield_stress"},
    {.key = "material.yield_stress", .meaning = "Yield stress", .domain = positive,
     .required = true, .applies = has_yield_point, .rivals = "material.yield_ratio"},
    {.key = "material.hardening_exponent", .meaning = "Hardening exponent",
     .domain = {.low = 0, .high = 1, .high_allowed = true}, .required = true, .applies = {"material.law", "power"}},
    {.key = "material.hardening_ratio", .meaning = "Slope past yield over Young's modulus", .domain = from_to(0, 1),
     .required = true, .applies = {"material.law", "bilinear"}},
    {.key = "material.compressive_strength", .meaning = "Strength in compression", .domain = positive,
     .required = true, .applies = {"material.law", "timber masonry concrete"},
     .optional_when = {"material.law", "power elastic bilinear table a2017 masonry"}},
    {.key = "material.tensile_strength", .meaning = "Stress at which it breaks in tension", .domain = positive,
     .required = true, .applies = {"material.law", "timber"}},
    {.key = "material.curve", .meaning = "Measured stress-strain curve", .domain = test_record,
     .required = true, .applies = {"material.law", "table"}},
    {.key = "material.curve_columns", .meaning = "Columns of the strain and the stress", .domain = any_item,
     .applies = {"material.law", "table"}},
    {.key = "material.curve_scale", .meaning = "Factors on the strain and the stress", .domain = any_item,
     .applies = {"material.law", "table"}},
    {.key = "material.reverse_yield", .meaning = "Whether a fibre yields again after a reversal", .domain = boolean,
     .fallback = 1, .applies = {"material.law", "power bilinear table a2017"}},

    {.key = "load.kind", .meaning = "Kind of load", .domain = one_of("point uniform sine"), .fallback = 0},
    {.key = "load.position", .meaning = "Distance of the load from mid-span, over the span",
     .domain = between(-0.5, 0.5), .fallback = 0, .applies = {"load.kind", "point"}},
    {.key = "loads.*.kind", .meaning = "Kind of load", .domain = one_of("point uniform self_weight radial fill pressure"),
     .fallback = 0},
    {.key = "loads.*.magnitude", .meaning = "Force, or force per length", .domain = any_number, .required = true,
     .optional_when = {"loads.*.kind", "self_weight"}},
    {.key = "loads.*.factor", .meaning = "Factor on the load", .domain = any_number, .fallback = 1},
    {.key = "loads.*.position", .meaning = "Distance of the load from mid-span, divided by the span",
     .domain = between(-0.5, 0.5), .fallback = 0, .applies = {"loads.*.kind", "point"}},
    {.key = "loads.*.offset", .meaning = "Length that is added to the place of the load", .domain = any_number,
     .fallback = 0, .applies = {"loads.*.kind", "point"}},
    {.key = "loads.*.level", .meaning = "Height of the top of the fill", .domain = any_number,
     .required = true, .applies = {"loads.*.kind", "fill"}},
    {.key = "loads.*.from", .meaning = "Where the load starts", .domain = along_the_span, .fallback = -0.5,
     .applies = is_distributed},
    {.key = "loads.*.to", .meaning = "Where the load ends", .domain = along_the_span, .fallback = 0.5,
     .applies = is_distributed},
    {.key = "loads.*.angle", .meaning = "Degrees from straight down, towards the right", .domain = from_to(-360, 360),
     .fallback = 0, .applies = {"loads.*.kind", "point uniform self_weight"}},
    {.key = "loads.*.constant", .meaning = "Whether the load is put on first and stays", .domain = boolean,
     .fallback = 0, .may_vary = false},

    {.key = "path.until", .meaning = "Last deflection over the height", .domain = between(0, 1000), .fallback = 2},
    {.key = "path.then", .meaning = "Where the deflection goes after that", .domain = any_item,
     .applies = {"path.stop", "end"}},
    {.key = "path.points", .meaning = "Points of a stored path", .domain = whole(0, 100000),
     .fallback = usual_points, .rivals = "path.at"},
    {.key = "path.at", .meaning = "Deflections at which the path is stored", .domain = any_item,
     .rivals = "path.points"},
    {.key = "path.stop", .meaning = "Where a path stops", .domain = one_of("end critical ultimate"), .fallback = 0},
    {.key = "path.mode", .meaning = "Whether the arch may leave symmetry", .domain = one_of("free symmetric"),
     .fallback = 0},
    {.key = "path.method", .meaning = "How an unstable stretch is passed",
     .domain = one_of("displacement arc_length"), .fallback = 0},
    {.key = "path.scheme", .meaning = "Whether each step is iterated to equilibrium",
     .domain = one_of("converged incremental"), .fallback = 0},
    {.key = "path.steps", .meaning = "Fewest steps over a deflection of twice the height",
     .domain = whole(8, 10000), .fallback = 20},

    {.key = "limits.load_drop", .meaning = "Share of the highest load by which it must fall to end the ultimate state",
     .domain = between(0, 1), .fallback = 0.02},
    {.key = "limits.deflection", .meaning = "Deflection that ends the ultimate state", .domain = positive},
    {.key = "limits.strain", .meaning = "Strain that ends the ultimate state", .domain = positive},
    {.key = "limits.displacement", .meaning = "Displacement of any point that ends the ultimate state", .domain = positive},

    {.key = "mesh.bars", .meaning = "Bars along the arch", .domain = whole(4, most_bars)},
    {.key = "mesh.refinement", .meaning = "Factor on the default number of bars", .domain = from_to(0.25, 16),
     .fallback = 1},
    {.key = "mesh.tolerance", .meaning = "Relative tolerance of an equilibrium", .domain = from_to(least_tolerance, 0.02),
     .fallback = 3e-3},
    {.key = "mesh.accuracy", .meaning = "Relative error to which the loads and the path are refined",
     .domain = between(0, 1)},
    {.key = "mesh.memory", .meaning = "Open loops that a fibre remembers", .domain = whole(2, 256), .fallback = 8},

    {.key = "watch.*.load_at", .meaning = "Deflection at which the load is reported", .domain = positive,
     .required = true, .rivals = "watch.*.deflection_at watch.*.of"},
    {.key = "watch.*.deflection_at", .meaning = "Load at which the deflection is reported", .domain = positive,
     .required = true, .rivals = "watch.*.load_at watch.*.of"},
    {.key = "watch.*.of", .meaning = "What is measured at a load", .domain = measures,
     .rivals = "watch.*.load_at watch.*.deflection_at", .may_vary = false},
    {.key = "watch.*.load", .meaning = "Load at which it is measured", .domain = any_item},
    {.key = "output.snapshots", .meaning = "Events or deflections at which the state is stored", .domain = any_item},
    {.key = "output.snapshot_fields", .meaning = "What is stored of each state", .domain = any_item},
});
// clang-format on

using Inputs = InputsOf<parameters>;

}  // namespace snapsweep::arch
