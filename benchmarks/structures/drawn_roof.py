"""A random roof of cables, and the ways in which a drawing can hold it."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from ezdxf.layouts.blocklayout import BlockLayout
from ezdxf.layouts.layout import Modelspace
from ezdxf.math import OCS, Matrix44, Vec3, fit_points_to_cad_cv
from ezdxf.transform import inplace

from benchmarks.program import Column

Layout = Modelspace | BlockLayout
Attributes = dict[str, object]
EAVES = 3.0  # only the held nodes are as high


class Roof(NamedTuple):
    """Each cable lies in an upright plane, so that flat figures can draw it."""

    points: Column  # by row, column and axis
    base: float

    @classmethod
    def drawn_by(cls, random: np.random.Generator) -> "Roof":
        x, y = np.meshgrid(*(np.cumsum(random.uniform(2, 5, random.integers(4, 8))) for _ in "xy"))
        z = EAVES + random.uniform(0, 0.5, x.shape)
        z[1:-1, 1:-1] -= 1.5
        plan = (x + 1j * y) * np.exp(1j * random.uniform(0, 7))
        offset = random.choice([0, 1]) * random.uniform([2e5, 4e6, 0], [8e5, 6e6, 2000])
        return cls(np.stack([plan.real, plan.imag, z], axis=-1) + offset, float(offset[2]))

    def cables(self) -> Iterator[list[int]]:
        rows, columns, _ = self.points.shape
        yield from (list(range(row * columns, (row + 1) * columns)) for row in range(rows))
        yield from (list(range(column, rows * columns, columns)) for column in range(columns))

    def faces(self) -> list[list[int]]:
        rows, columns, _ = self.points.shape
        corners = (row * columns + column for row in range(rows - 1) for column in range(columns - 1))
        return [[first, first + 1, first + columns + 1, first + columns] for first in corners]

    def at(self, numbers: list[int] | None = None) -> list[Vec3]:
        return [Vec3(point) for point in self.points.reshape(-1, 3)[numbers or slice(None)]]


def flattened(cable: list[Vec3], own: Attributes) -> tuple[list[Vec3], Attributes]:
    """In the coordinates of its own plane."""
    normal = (cable[-1] - cable[0]).cross(Vec3(0, 0, 1)).normalize()
    return list(OCS(normal).points_from_wcs(cable)), own | {"extrusion": normal}


def lines(layout: Layout, cable: list[Vec3], own: Attributes) -> None:
    for start, end in pairwise(cable):
        layout.add_line(end, start, dxfattribs=own)


def light_polyline(layout: Layout, cable: list[Vec3], own: Attributes, bulge: float = 0) -> None:
    flat, own = flattened(cable, own)
    layout.add_lwpolyline([(each.x, each.y, bulge) for each in flat], "xyb", dxfattribs=own | {"elevation": flat[0].z})


def flat_polyline(layout: Layout, cable: list[Vec3], own: Attributes) -> None:
    flat, own = flattened(cable, own)
    layout.add_polyline2d([each.vec2 for each in flat], dxfattribs=own | {"elevation": (0, 0, flat[0].z)})


def arcs(layout: Layout, cable: list[Vec3], own: Attributes) -> None:
    flat, own = flattened(cable, own)
    for start, end in pairwise(flat):
        centre = start.lerp(end) + (end - start).orthogonal() * 3
        layout.add_arc(
            centre, centre.distance(start), (start - centre).angle_deg, (end - centre).angle_deg, dxfattribs=own
        )


def splines(layout: Layout, cable: list[Vec3], own: Attributes) -> None:
    for start, end in pairwise(cable):
        through = [start, start.lerp(end) - Vec3(0, 0, 0.1), end]
        if start.x < end.x:
            layout.add_spline(through, dxfattribs=own)
        else:
            layout.add_spline(dxfattribs=own).apply_construction_tool(fit_points_to_cad_cv(through))


def scaled_blocks(layout: Layout, cable: list[Vec3], own: Attributes) -> None:
    """One line of unit length, placed for each member."""
    if "member" not in layout.doc.blocks:
        layout.doc.blocks.new("member", base_point=(3, 4, 5)).add_line((3, 4, 5), (4, 4, 5))
    flat, own = flattened(cable, own)
    for start, end in pairwise(flat):
        shape = {"xscale": start.distance(end), "rotation": (end - start).angle_deg}
        layout.add_blockref("member", start, dxfattribs=own | shape)


CABLE_WAYS: dict[str, Callable[[Layout, list[Vec3], Attributes], object]] = {
    "lines": lines,
    "3D polylines": lambda layout, cable, own: layout.add_polyline3d(cable, dxfattribs=own),
    "2D polylines": flat_polyline,
    "arcs": arcs,
    "scaled blocks": scaled_blocks,
    "light polylines": light_polyline,
    "bulges": lambda layout, cable, own: light_polyline(layout, cable, own, -0.1),
    "splines": splines,
    "splines of degree 1": lambda layout, cable, own: layout.add_open_spline(cable, 1, dxfattribs=own),
}
NOT_IN_R12 = ("light polylines", "bulges", "splines", "splines of degree 1", "mesh")


def lone_faces(layout: Layout, roof: Roof, own: Attributes) -> None:
    for face in roof.faces() + roof.faces()[:2]:
        layout.add_3dface(roof.at(face), dxfattribs=own)


def polyface(layout: Layout, roof: Roof, own: Attributes) -> None:
    layout.add_polyface(dxfattribs=own).append_faces(map(roof.at, roof.faces()))


def polygon_mesh(layout: Layout, roof: Roof, own: Attributes) -> None:
    rows, columns, _ = roof.points.shape
    grid = layout.add_polymesh((columns, rows), dxfattribs=own)
    for row, column in np.ndindex(rows, columns):
        grid.set_mesh_vertex((column, row), Vec3(roof.points[row, column]))


def mesh(layout: Layout, roof: Roof, own: Attributes) -> None:
    with layout.add_mesh(dxfattribs=own).edit_data() as data:
        data.vertices, data.faces = roof.at(), list(roof.faces())


FACE_WAYS = {"3D faces": lone_faces, "polyface": polyface, "polygon mesh": polygon_mesh, "mesh": mesh}


def nest_in_blocks(layout: Modelspace, own: Attributes, random: np.random.Generator) -> None:
    """Moves all that is drawn into a turned and scaled block, twice over."""
    for name in ("inner", "outer"):
        block, drawn = layout.doc.blocks.new(name), list(layout)
        shape = dict.fromkeys(("xscale", "yscale", "zscale"), random.uniform(0.5, 2))
        shape["rotation"] = random.uniform(0, 360)
        matrix: Matrix44 = layout.add_blockref(name, Vec3(random.uniform(-9, 9, 3)), own | shape).matrix44()
        matrix.inverse()
        if len(inplace(drawn, matrix)):
            raise SystemExit("ezdxf could not move a figure into a block")
        for entity in drawn:
            layout.move_to_layout(entity, block)
