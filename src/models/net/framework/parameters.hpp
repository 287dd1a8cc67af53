#pragma once

#include <array>
#include <cstdint>

#include "src/study/inputs.hpp"

namespace snapsweep::net {

// Each runs in the order of its parameter's words.
enum class Generator : std::uint8_t { saddle, flat, air_roof };
enum class LoadKind : std::uint8_t { nodal, pressure, snow, surface_weight };
enum class Method : std::uint8_t { nonlinear, linear, hybrid_penalty };

inline constexpr int most_nodes = 100'000;
inline constexpr Domain node_ids = whole(-9e15, 9e15);
inline constexpr Condition generated{"geometry.generator", "saddle flat air_roof"};
inline constexpr Condition cable_law{"materials.*.law", "cable"};
inline constexpr Condition on_a_path{"analysis.control.displacement", "x y z"};
inline constexpr Condition nodal{"loads.*.kind", "nodal"};

// clang-format off
inline constexpr auto parameters = std::to_array<Parameter>({
    {.key = "geometry.nodes", .meaning = "Nodes", .domain = rows_of("id x y z"),
     .required = true, .rivals = "geometry.generator geometry.file"},
    {.key = "geometry.faces", .meaning = "Faces, each by its nodes", .domain = ragged_rows_of("a b c d"),
     .rivals = "geometry.generator geometry.file"},
    {.key = "geometry.file", .meaning = "An OBJ or DXF drawing", .domain = any_file,
     .rivals = "geometry.nodes geometry.faces geometry.generator"},
    {.key = "geometry.up", .meaning = "Axis that points up in the file", .domain = one_of("z y"), .fallback = 0,
     .may_vary = false},
    {.key = "geometry.curve_angle", .meaning = "Degrees by which a straight piece of a drawn curve may turn",
     .domain = from_to(0.1, 120), .may_vary = false},
    {.key = "geometry.generator", .meaning = "Kind of grid", .domain = one_of("saddle flat air_roof"),
     .rivals = "geometry.nodes geometry.faces geometry.file"},
    {.key = "geometry.length", .meaning = "Size along x", .domain = positive, .required = true, .applies = generated},
    {.key = "geometry.width", .meaning = "Size along y", .domain = positive, .required = true, .applies = generated},
    {.key = "geometry.rise", .meaning = "Rise", .domain = any_number,
     .required = true, .applies = {"geometry.generator", "saddle air_roof"}},
    {.key = "geometry.nodes_x", .meaning = "Free nodes along x", .domain = whole(1, most_nodes),
     .required = true, .applies = generated, .may_vary = false},
    {.key = "geometry.nodes_y", .meaning = "Free nodes along y", .domain = whole(1, most_nodes),
     .required = true, .applies = generated, .may_vary = false},

    {.key = "supports.x", .meaning = "Nodes held along x", .domain = any_item},
    {.key = "supports.y", .meaning = "Nodes held along y", .domain = any_item},
    {.key = "supports.z", .meaning = "Nodes held along z", .domain = any_item},
    {.key = "supports.xy", .meaning = "Nodes held along x and y", .domain = any_item},
    {.key = "supports.xz", .meaning = "Nodes held along x and z", .domain = any_item},
    {.key = "supports.yz", .meaning = "Nodes held along y and z", .domain = any_item},
    {.key = "supports.xyz", .meaning = "Nodes held every way", .domain = any_item},

    {.key = "materials.*.law", .meaning = "Material law", .domain = one_of("elastic cable"), .fallback = 0},
    {.key = "materials.*.youngs_modulus", .meaning = "Young's modulus", .domain = positive, .required = true},
    {.key = "materials.*.initial_modulus", .meaning = "Modulus while the strands bed in", .domain = positive,
     .required = true, .applies = cable_law},
    {.key = "materials.*.strength", .meaning = "Strength", .domain = positive, .required = true, .applies = cable_law},
    {.key = "materials.*.breaking_strain", .meaning = "Strain at which a cable breaks", .domain = between(0, 10),
     .required = true, .applies = cable_law},
    {.key = "materials.*.knee_exponent", .meaning = "Sharpness of the curve's knees", .domain = from_to(0.5, 100),
     .required = true, .applies = cable_law},

    {.key = "groups.*.material", .meaning = "Name of a material", .domain = any_item, .required = true},
    {.key = "groups.*.area", .meaning = "Area of a member", .domain = positive},
    {.key = "groups.*.area_factor", .meaning = "Factor on every area", .domain = positive, .fallback = 1},
    {.key = "groups.*.members", .meaning = "Members, each by its two nodes",
     .domain = rows_of("i j", "area prestress rest_length force_density"), .rivals = "groups.*.along groups.*.layer"},
    {.key = "groups.*.along", .meaning = "Which of a generator's members", .domain = one_of("all x y"), .fallback = 0,
     .rivals = "groups.*.members groups.*.layer", .may_vary = false},
    {.key = "groups.*.layer", .meaning = "Which of a drawing's members", .domain = any_item,
     .rivals = "groups.*.members groups.*.along"},
    {.key = "groups.*.type", .meaning = "Type of member", .domain = one_of("bar cable")},
    {.key = "groups.*.prestress", .meaning = "Force in the input geometry", .domain = any_number, .fallback = 0,
     .rivals = "groups.*.force_density"},
    {.key = "groups.*.force_density", .meaning = "Force per length, from which the shape is found", .domain = any_number,
     .rivals = "groups.*.prestress"},
    {.key = "groups.*.prestress_factor", .meaning = "Factor on every prestress or force density", .domain = not_negative,
     .fallback = 1},
    {.key = "groups.*.free_strain", .meaning = "Strain without stress, as from heat", .domain = between(-0.5, 0.5),
     .fallback = 0},
    {.key = "groups.*.inertia", .meaning = "Second moment of area of a bar", .domain = positive},
    {.key = "groups.*.weight", .meaning = "Weight per length", .domain = any_number, .fallback = 0},
    {.key = "groups.*.axial_load", .meaning = "Load per length, from a member's first node to its second",
     .domain = any_number, .fallback = 0},

    {.key = "loads.*.kind", .meaning = "Kind of load", .domain = one_of("nodal pressure snow surface_weight"),
     .fallback = 0},
    {.key = "loads.*.nodes", .meaning = "Loaded nodes", .domain = any_item, .applies = nodal},
    {.key = "loads.*.within", .meaning = "Box in which the load acts", .domain = any_item},
    {.key = "loads.*.direction", .meaning = "Direction", .domain = any_item, .required = true, .applies = nodal},
    {.key = "loads.*.magnitude", .meaning = "Force at each node, or per area", .domain = any_number, .required = true},

    {.key = "analysis.method", .meaning = "Method", .domain = one_of("nonlinear linear hybrid_penalty"), .fallback = 0},
    {.key = "analysis.penalty", .meaning = "Stiffness of the penalty springs", .domain = positive,
     .applies = {"analysis.method", "hybrid_penalty"}},
    {.key = "analysis.collapse_strain", .meaning = "Strain past which an equilibrium does not count", .domain = positive},
    {.key = "analysis.control.displacement", .meaning = "Direction that is plotted", .domain = one_of("x y z"), .may_vary = false},
    {.key = "analysis.control.node", .meaning = "Node that is plotted", .domain = node_ids, .may_vary = false},
    {.key = "analysis.control.until", .meaning = "Last displacement", .domain = any_number},
    {.key = "path.points", .meaning = "Points of a stored path", .domain = whole(0, 100000), .fallback = 161,
     .applies = on_a_path, .rivals = "path.at", .may_vary = false},
    {.key = "path.at", .meaning = "Deflections at which the path is stored", .domain = any_item,
     .applies = on_a_path, .rivals = "path.points"},
    {.key = "path.stop", .meaning = "Where a path stops", .domain = one_of("end critical ultimate"), .fallback = 0,
     .applies = on_a_path},
    {.key = "path.method", .meaning = "How an unstable stretch is passed",
     .domain = one_of("displacement arc_length"), .fallback = 0, .applies = on_a_path},
    {.key = "limits.load_drop", .meaning = "Share of the highest load by which it must fall to end the ultimate state",
     .domain = between(0, 1), .fallback = 0.02, .applies = on_a_path},
    {.key = "limits.deflection", .meaning = "Deflection that ends the ultimate state", .domain = positive,
     .applies = on_a_path},
    {.key = "limits.strain", .meaning = "Strain that ends the ultimate state", .domain = positive,
     .applies = on_a_path},
    {.key = "limits.displacement", .meaning = "Displacement of any node that ends the ultimate state",
     .domain = positive, .applies = on_a_path},

    {.key = "watch.*", .meaning = "A displacement, reaction or force to report", .domain = any_item},
    {.key = "output.fields", .meaning = "Whether every displacement, force and reaction is stored", .domain = boolean,
     .fallback = 0, .may_vary = false},
});
// clang-format on

using Inputs = InputsOf<parameters>;

}  // namespace snapsweep::net
