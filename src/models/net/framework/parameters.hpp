#pragma once

#include <array>
#include <cstdint>

#include "kernels/materials/laws.hpp"
#include "src/study/inputs.hpp"

namespace snapsweep::net {

// Each runs in the order of its parameter's words.
enum class Generator : std::uint8_t { saddle, flat, air_roof, tied_arch, dome };
enum class LoadKind : std::uint8_t { nodal, pressure, snow, surface_weight, line, self_weight };
enum class Method : std::uint8_t { nonlinear, linear, hybrid_penalty };

inline constexpr int most_nodes = 100'000;
inline constexpr int most_modes = 50;
inline constexpr Domain node_ids = whole(-9e15, 9e15);
inline constexpr Condition generated{"geometry.generator", "saddle flat air_roof"};
inline constexpr Condition cable_law{"materials.*.law", "cable"};
inline constexpr Condition on_a_path{"analysis.control.displacement", "x y z"};
inline constexpr Condition nodal{"loads.*.kind", "nodal"};
inline constexpr Condition has_yield_point{"materials.*.law", "power bilinear"};
inline constexpr Condition of_metal{"materials.*.law", "power bilinear table a2017"};

/// The two that nets have always had, and then the other laws of an arch.
inline constexpr auto law_letters = [] {
  constexpr std::string_view first = "elastic cable ";
  constexpr std::string_view all = kernels::Laws::names;
  constexpr std::size_t elastic = all.find("elastic ");
  std::array<char, all.size() + 6> letters{};
  char* next = letters.data() + first.copy(letters.data(), first.size());
  next += all.copy(next, elastic);
  all.copy(next, all.size(), elastic + 8);
  return letters;
}();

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
    {.key = "geometry.generator", .meaning = "Kind of structure", .domain = one_of("saddle flat air_roof tied_arch dome"),
     .rivals = "geometry.nodes geometry.faces geometry.file"},
    {.key = "geometry.length", .meaning = "Size along x", .domain = positive, .required = true, .applies = generated},
    {.key = "geometry.width", .meaning = "Size along y", .domain = positive, .required = true, .applies = generated},
    {.key = "geometry.rise", .meaning = "Rise", .domain = any_number,
     .required = true, .applies = {"geometry.generator", "saddle air_roof tied_arch dome"}},
    {.key = "geometry.nodes_x", .meaning = "Free nodes along x", .domain = whole(1, most_nodes),
     .required = true, .applies = generated, .may_vary = false},
    {.key = "geometry.nodes_y", .meaning = "Free nodes along y", .domain = whole(1, most_nodes),
     .required = true, .applies = generated, .may_vary = false},
    {.key = "geometry.span", .meaning = "Span", .domain = positive,
     .required = true, .applies = {"geometry.generator", "tied_arch dome"}},
    {.key = "geometry.panels", .meaning = "Bays of the deck between hangers", .domain = whole(2, 1000),
     .required = true, .applies = {"geometry.generator", "tied_arch"}, .may_vary = false},
    {.key = "geometry.hangers", .meaning = "How the hangers run", .domain = one_of("upright crossing"), .fallback = 0,
     .applies = {"geometry.generator", "tied_arch"}, .may_vary = false},
    {.key = "geometry.rings", .meaning = "Rings of nodes around the crown", .domain = whole(1, 150),
     .required = true, .applies = {"geometry.generator", "dome"}, .may_vary = false},
    {.key = "geometry.scale_x", .meaning = "Factor on every x", .domain = positive, .fallback = 1},
    {.key = "geometry.scale_y", .meaning = "Factor on every y", .domain = positive, .fallback = 1},
    {.key = "geometry.scale_z", .meaning = "Factor on every z", .domain = positive, .fallback = 1},
    {.key = "imperfections.*.mode", .meaning = "Number of a buckling mode", .domain = whole(1, most_modes), .required = true},
    {.key = "imperfections.*.amplitude", .meaning = "Its largest displacement", .domain = any_number, .required = true},

    {.key = "supports.x", .meaning = "Nodes held along x", .domain = any_item},
    {.key = "supports.y", .meaning = "Nodes held along y", .domain = any_item},
    {.key = "supports.z", .meaning = "Nodes held along z", .domain = any_item},
    {.key = "supports.xy", .meaning = "Nodes held along x and y", .domain = any_item},
    {.key = "supports.xz", .meaning = "Nodes held along x and z", .domain = any_item},
    {.key = "supports.yz", .meaning = "Nodes held along y and z", .domain = any_item},
    {.key = "supports.xyz", .meaning = "Nodes held along all axes", .domain = any_item},
    {.key = "supports.rx", .meaning = "Nodes held against turning about x", .domain = any_item},
    {.key = "supports.ry", .meaning = "Nodes held against turning about y", .domain = any_item},
    {.key = "supports.rz", .meaning = "Nodes held against turning about z", .domain = any_item},
    {.key = "supports.fixed", .meaning = "Nodes held in every way", .domain = any_item},
    {.key = "springs.*.nodes", .meaning = "Nodes that each have such a spring", .domain = any_item, .required = true},
    {.key = "springs.*.direction", .meaning = "Direction, or rx, ry or rz", .domain = any_item, .required = true},
    {.key = "springs.*.stiffness", .meaning = "Force per length, or moment per radian", .domain = not_negative},
    {.key = "springs.*.movement", .meaning = "Movement of the spring's foot", .domain = any_number, .fallback = 0},

    {.key = "materials.*.law", .meaning = "Material law", .domain = one_of({law_letters.data(), law_letters.size()}), .fallback = 0},
    {.key = "materials.*.youngs_modulus", .meaning = "Young's modulus", .domain = positive,
     .required = true, .applies = {"materials.*.law", "elastic cable power bilinear table a2017 timber masonry"},
     .optional_when = {"materials.*.law", "table a2017 concrete"}},
    {.key = "materials.*.peak_strain", .meaning = "Strain at which concrete reaches its strength", .domain = between(1e-6, 1),
     .fallback = 0.002, .applies = {"materials.*.law", "concrete"}},
    {.key = "materials.*.shear_modulus", .meaning = "Shear modulus, for torsion", .domain = positive},
    {.key = "materials.*.unit_weight", .meaning = "Weight per volume", .domain = not_negative},
    {.key = "materials.*.yield_ratio", .meaning = "Yield stress over Young's modulus", .domain = between(0, 1),
     .required = true, .applies = has_yield_point, .rivals = "materials.*.yield_stress"},
    {.key = "materials.*.yield_stress", .meaning = "Yield stress", .domain = positive,
     .required = true, .applies = has_yield_point, .rivals = "materials.*.yield_ratio"},
    {.key = "materials.*.hardening_exponent", .meaning = "Hardening exponent",
     .domain = {.low = 0, .high = 1, .high_allowed = true}, .required = true, .applies = {"materials.*.law", "power"}},
    {.key = "materials.*.hardening_ratio", .meaning = "Slope past yield over Young's modulus", .domain = from_to(0, 1),
     .required = true, .applies = {"materials.*.law", "bilinear"}},
    {.key = "materials.*.compressive_strength", .meaning = "Strength in compression", .domain = positive,
     .required = true, .applies = {"materials.*.law", "timber masonry concrete"},
     .optional_when = {"materials.*.law", "elastic cable power bilinear table a2017 masonry"}},
    {.key = "materials.*.tensile_strength", .meaning = "Stress at which it breaks in tension", .domain = positive,
     .required = true, .applies = {"materials.*.law", "timber"}},
    {.key = "materials.*.curve", .meaning = "Measured stress-strain curve", .domain = test_record,
     .required = true, .applies = {"materials.*.law", "table"}},
    {.key = "materials.*.curve_columns", .meaning = "Columns of the strain and the stress", .domain = any_item,
     .applies = {"materials.*.law", "table"}},
    {.key = "materials.*.curve_scale", .meaning = "Factors on the strain and the stress", .domain = any_item,
     .applies = {"materials.*.law", "table"}},
    {.key = "materials.*.reverse_yield", .meaning = "Whether a fibre yields again after a reversal", .domain = boolean,
     .fallback = 1, .applies = of_metal},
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
    {.key = "groups.*.type", .meaning = "Type of member", .domain = one_of("bar cable beam")},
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
    {.key = "groups.*.section.name", .meaning = "Section", .domain = any_name,
     .rivals = "groups.*.area groups.*.section.shape groups.*.section.thickness groups.*.section.width "
               "groups.*.section.web_thickness groups.*.section.flange_thickness groups.*.section.wall_thickness "
               "groups.*.section.fillet groups.*.section.corner groups.*.section.area groups.*.section.inertia"},
    {.key = "groups.*.section.catalogue", .meaning = "Table of sections by name", .domain = any_file},
    {.key = "groups.*.section.shape", .meaning = "Shape of the section", .domain = one_of("rectangle circle tube i box t properties"),
     .fallback = 0},
    {.key = "groups.*.section.width", .meaning = "Width", .domain = positive,
     .applies = {"groups.*.section.shape", "rectangle i box t"}},
    {.key = "groups.*.section.thickness", .meaning = "Depth", .domain = positive,
     .applies = {"groups.*.section.shape", "rectangle circle tube i box t"}, .rivals = "groups.*.area"},
    {.key = "groups.*.section.wall_thickness", .meaning = "Thickness of the wall", .domain = positive,
     .applies = {"groups.*.section.shape", "tube box"}},
    {.key = "groups.*.section.flange_thickness", .meaning = "Thickness of a flange", .domain = positive,
     .applies = {"groups.*.section.shape", "i t"}},
    {.key = "groups.*.section.web_thickness", .meaning = "Thickness of the web", .domain = positive,
     .applies = {"groups.*.section.shape", "i t"}},
    {.key = "groups.*.section.fillet", .meaning = "Radius of the inner corners", .domain = not_negative, .fallback = 0,
     .applies = {"groups.*.section.shape", "i box"}},
    {.key = "groups.*.section.corner", .meaning = "Radius of the outer corners", .domain = not_negative, .fallback = 0,
     .applies = {"groups.*.section.shape", "box"}},
    {.key = "groups.*.section.area", .meaning = "Area", .domain = positive,
     .applies = {"groups.*.section.shape", "properties"}, .rivals = "groups.*.area"},
    {.key = "groups.*.section.inertia", .meaning = "Second moment of area", .domain = positive,
     .applies = {"groups.*.section.shape", "properties"}},
    {.key = "groups.*.section.rebars.*.area", .meaning = "Area of a layer of bars",
     .domain = not_negative, .required = true},
    {.key = "groups.*.section.rebars.*.face", .meaning = "Face that it lies under",
     .domain = one_of("top bottom"), .required = true},
    {.key = "groups.*.section.rebars.*.cover", .meaning = "From that face to the bars' centre",
     .domain = not_negative, .required = true},
    {.key = "groups.*.section.rebars.*.youngs_modulus", .meaning = "Young's modulus",
     .domain = positive, .required = true},
    {.key = "groups.*.section.rebars.*.yield_stress", .meaning = "Yield stress",
     .domain = positive, .required = true},
    {.key = "groups.*.section.fibres", .meaning = "Points through the depth", .domain = whole(3, 256), .fallback = 22},
    {.key = "groups.*.section.residual_stress", .meaning = "Peak residual stress over the yield stress",
     .domain = between(-1, 1), .fallback = 0},
    {.key = "groups.*.depth_along", .meaning = "Direction of the depth", .domain = any_item},
    {.key = "groups.*.ends", .meaning = "How a beam is joined", .domain = one_of("rigid pinned"), .fallback = 0,
     .may_vary = false},
    {.key = "groups.*.end_stiffness", .meaning = "Moment per radian at each end", .domain = positive},
    {.key = "groups.*.bow", .meaning = "Half sine along each beam, over its length", .domain = from_to(-0.1, 0.1),
     .fallback = 0},

    {.key = "loads.*.kind", .meaning = "Kind of load", .domain = one_of("nodal pressure snow surface_weight line self_weight"),
     .fallback = 0},
    {.key = "loads.*.nodes", .meaning = "Loaded nodes", .domain = any_item, .applies = nodal},
    {.key = "loads.*.within", .meaning = "Box in which the load acts", .domain = any_item},
    {.key = "loads.*.direction", .meaning = "Direction", .domain = any_item,
     .required = true, .applies = {"loads.*.kind", "nodal line"}},
    {.key = "loads.*.group", .meaning = "Group whose members are loaded", .domain = any_item,
     .required = true, .applies = {"loads.*.kind", "line self_weight"}, .optional_when = {"loads.*.kind", "self_weight"}},
    {.key = "loads.*.constant", .meaning = "Whether the load is put on first and stays", .domain = boolean,
     .fallback = 0, .may_vary = false},
    {.key = "loads.*.magnitude", .meaning = "Force at each node, per area or per length", .domain = any_number,
     .required = true, .optional_when = {"loads.*.kind", "self_weight"}},
    {.key = "loads.*.factor", .meaning = "Factor on the load", .domain = any_number, .fallback = 1},

    {.key = "analysis.method", .meaning = "Method", .domain = one_of("nonlinear linear hybrid_penalty"), .fallback = 0},
    {.key = "analysis.penalty", .meaning = "Stiffness of the penalty springs", .domain = positive,
     .applies = {"analysis.method", "hybrid_penalty"}},
    {.key = "analysis.collapse_strain", .meaning = "Strain past which an equilibrium does not count", .domain = positive},
    {.key = "analysis.modes", .meaning = "Linear buckling loads to find", .domain = whole(0, most_modes), .fallback = 1,
     .may_vary = false},
    {.key = "mesh.refinement", .meaning = "Factor on the least number of elements", .domain = from_to(1, 16), .fallback = 1,
     .may_vary = false},
    {.key = "mesh.accuracy", .meaning = "Relative change at which the mesh is fine enough", .domain = between(0, 1)},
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
    {.key = "output.fields", .meaning = "The state whose displacements, forces and reactions are stored",
     .domain = any_item},
});
// clang-format on

using Inputs = InputsOf<parameters>;

}  // namespace snapsweep::net
