"""The ultimate load of a frame from OpenSees. It reads the tables of a study that has one value for each key."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
import openseespy.opensees as ops

from benchmarks.program import Column

Tables = dict[str, Any]

LOAD_DROP = 0.02
SUPPORTS = {"fixed": "xyzXYZ", "rx": "X", "ry": "Y", "rz": "Z"}


@dataclass(frozen=True)
class Resolution:
    elements: int = 12  # of a member
    points: int = 4  # Lobatto's, of an element
    fibres: int = 40  # through the depth, or around a tube
    step: float = 0.02  # of the largest displacement so far
    tolerance: float = 1e-8
    kind: str = "forceBeamColumn"


def rectangles_of(section: Tables) -> list[tuple[float, float, float, float]]:
    """Each from one height and side to another."""
    half, side, shape = section["thickness"] / 2, section["width"] / 2, section.get("shape", "rectangle")
    if shape == "rectangle":
        return [(-half, -side, half, side)]
    inner = half - section["flange_thickness" if shape == "i" else "wall_thickness"]
    flanges = [(-half, -side, -inner, side), (inner, -side, half, side)]
    if shape == "i":
        return [*flanges, (-inner, -section["web_thickness"] / 2, inner, section["web_thickness"] / 2)]
    wall = section["wall_thickness"]
    return [*flanges, (-inner, -side, inner, wall - side), (-inner, side - wall, inner, side)]


def torsion_constant(section: Tables) -> float:
    """By Roark's formulas."""
    depth, shape = section["thickness"], section.get("shape", "rectangle")
    if shape in ("tube", "circle"):
        return float(math.pi / 32 * (depth**4 - (depth - 2 * section.get("wall_thickness", depth / 2)) ** 4))
    if shape == "box":
        wall = section["wall_thickness"]
        sides = depth - wall, section["width"] - wall
        return float(2 * wall * (sides[0] * sides[1]) ** 2 / sum(sides))
    plates = [sorted((top - bottom, right - left)) for bottom, left, top, right in rectangles_of(section)]
    return sum(wide * thin**3 * (1 / 3 - 0.21 * thin / wide * (1 - (thin / wide) ** 4 / 12)) for thin, wide in plates)


def add_section(tag: int, section: Tables, modulus: float, *, in_space: bool, fibres: int) -> None:
    ops.section("Fiber", tag, *(("-GJ", modulus / 2.6 * torsion_constant(section)) if in_space else ()))
    depth = section["thickness"]
    if section.get("shape") not in ("tube", "circle"):
        for bottom, left, top, right in rectangles_of(section):
            across = max(round(fibres / 2 * (right - left) / section["width"]), 2) if in_space else 1
            ops.patch("rect", tag, max(round(fibres * (top - bottom) / depth), 1), across, bottom, left, top, right)
        return
    radii = np.linspace(
        depth / 2 - section.get("wall_thickness", depth / 2), depth / 2, 2 if "wall_thickness" in section else 12
    )
    around = fibres if in_space else fibres // 2
    for inner, outer in itertools.pairwise(radii):
        radius = math.sqrt((inner**2 + outer**2) / 2)
        for angle in (np.arange(around) + 0.5) * (2 if in_space else 1) * math.pi / around:
            ops.fiber(radius * math.cos(angle), radius * math.sin(angle), math.pi * (outer**2 - inner**2) / around, tag)


class Model:
    def __init__(self, study: Tables, resolution: Resolution) -> None:
        self.study, self.resolution = study, resolution
        self.places = {row[0]: np.array(row[1:], float) for row in study["geometry"]["nodes"]}
        self.size = float(np.ptp(list(self.places.values()), axis=0).max())
        self.axes = len(next(iter(self.places.values())))
        self.ways = "xyZ" if self.axes == 2 else "xyzXYZ"
        self.tags = itertools.count(100_000)
        self.pieces: dict[str, list[tuple[int, int, int, Column]]] = {}  # an element, its nodes and its depth
        self.free: set[int] = set()
        self.turned: set[int] = set()
        ops.wipe()
        ops.model("basic", "-ndm", self.axes, "-ndf", len(self.ways))
        for node, place in self.places.items():
            ops.node(node, *place)
        for name, group in study["groups"].items():
            self.add_group(name, group)
        self.add_supports()

    def add_node(self, place: Column) -> int:
        self.places[node := next(self.tags)] = place
        ops.node(node, *place)
        return node

    def add_group(self, name: str, group: Tables) -> None:
        tag, material = next(self.tags), self.study["materials"][group["material"]]
        modulus = material["youngs_modulus"]
        if "yield_stress" in material:
            ops.uniaxialMaterial("Steel01", tag, material["yield_stress"], modulus, material["hardening_ratio"] or 1e-6)
        else:
            ops.uniaxialMaterial("Elastic", tag, modulus, 0.0, modulus * (1e-9 if group.get("type") == "cable" else 1))
        if "section" not in group:
            for near, far in group["members"]:
                ops.element("corotTruss", next(self.tags), near, far, group["area"], tag)
            return
        add_section(tag, group["section"], modulus, in_space=self.axes == 3, fibres=self.resolution.fibres)
        ops.beamIntegration("Lobatto", tag, tag, self.resolution.points)
        for ends in group["members"]:
            self.pieces.setdefault(name, []).extend(self.add_beam(group, tag, ends))

    def add_beam(self, group: Tables, section: int, ends: list[int]) -> Iterator[tuple[int, int, int, Column]]:
        start, chord = self.places[ends[0]], self.places[ends[1]] - self.places[ends[0]]
        length = float(np.linalg.norm(chord))
        depth = np.eye(self.axes)[-1 if np.abs(chord[:-1]).max() > 1e-4 * length else 0]
        depth = depth - chord * (depth @ chord) / length**2
        depth /= np.linalg.norm(depth)
        if group.get("ends") == "pinned":  # in a plane
            copies = [self.add_node(self.places[end]) for end in ends]
            for end, copy in zip(ends, copies, strict=True):
                ops.equalDOF(end, copy, 1, 2)
            ends = copies
        self.turned.update(ends)
        shares = np.linspace(0, 1, self.resolution.elements + 1)[1:-1]
        bow = group.get("bow", 0) * length * depth
        nodes = [
            ends[0],
            *(self.add_node(start + share * chord + math.sin(math.pi * share) * bow) for share in shares),
            ends[1],
        ]
        ops.geomTransf(
            "Corotational", turning := next(self.tags), *(np.cross(chord / length, depth) if self.axes == 3 else ())
        )
        for near, far in itertools.pairwise(nodes):
            ops.element(self.resolution.kind, element := next(self.tags), near, far, turning, section)
            yield element, near, far, depth

    def add_supports(self) -> None:
        held = {row[0]: "" if row[0] in self.turned else "XYZ" for row in self.study["geometry"]["nodes"]}
        for name, nodes in self.study["supports"].items():
            for node in nodes:
                held[node] += SUPPORTS.get(name, name)
        for node, ways in held.items():
            if ways:
                ops.fix(node, *(int(way in ways) for way in self.ways))

    def add_loads(self, *, constant: bool) -> None:
        """A line load goes to the nodes, with the end moments of a cubic. Its box may only end it along x."""
        ops.timeSeries("Linear", tag := next(self.tags))
        ops.pattern("Plain", tag, tag)
        turns = len(self.ways) - self.axes
        for load in self.study["loads"].values():
            force = load["magnitude"] * np.array(load["direction"]) / np.linalg.norm(load["direction"])
            for node in load.get("nodes", []) if load.get("constant", False) == constant else []:
                ops.load(node, *force, *[0.0] * turns)
            for _, near, far, _ in (
                self.pieces.get(load.get("group"), []) if load.get("constant", False) == constant else []
            ):
                if self.places[near][0] >= load.get("within", {"x": [0, math.inf]})["x"][1] - 1e-9 * self.size:
                    continue
                chord = self.places[far] - self.places[near]
                length = np.linalg.norm(chord)
                padding = (0, 3 - self.axes)
                moment = np.cross(np.pad(chord, padding), np.pad(force, padding))[-turns:] * length / 12
                ops.load(near, *(force * length / 2), *moment)
                ops.load(far, *(force * length / 2), *-moment)

    def displacements(self) -> Column:
        return np.array([ops.nodeDisp(node)[: self.axes] for node in self.places if node in self.free]).ravel()

    def start(self) -> bool:
        """Puts the constant loads on."""
        self.free = set(self.places) - set(ops.getConstrainedNodes())
        ops.system("UmfPack" if len(self.places) > (100 if self.axes == 3 else 1000) else "BandGeneral")
        ops.numberer("RCM")
        ops.constraints("Transformation" if len(self.free) < len(self.places) else "Plain")
        ops.test("NormDispIncr", self.resolution.tolerance * self.size, 12, 0)
        ops.algorithm("Newton")
        has_constants = any(load.get("constant") for load in self.study["loads"].values())
        ops.integrator("LoadControl", 0.1 if self.resolution.step < 0.05 else 1.0)
        ops.analysis("Static")
        if has_constants:
            self.add_loads(constant=True)
            if ops.analyze(10 if self.resolution.step < 0.05 else 1) != 0:
                return False
            ops.loadConst("-time", 0.0)
        self.add_loads(constant=False)
        return True

    def trace(self) -> Iterator[tuple[float, float]]:
        """The share of the way to the end or the limit, and the load. A step controls what moved most before it."""
        if not self.start():
            return
        control = self.study["analysis"]["control"]
        nodes = [node for node in self.places if node in self.free]
        origin = self.displacements()
        ops.integrator("LoadControl", 1e-4)
        ops.analyze(1)
        before, now, step = origin, self.displacements(), 1e-4 * self.size
        for _ in range(600):
            place = int(np.abs(now - before).argmax())
            way = math.copysign(step, now[place] - before[place])
            ops.integrator("DisplacementControl", nodes[place // self.axes], place % self.axes + 1, way)
            if ops.analyze(1) != 0:
                if (step := step / 4) < 1e-9 * self.size:
                    return
                continue
            before, now = now, self.displacements()
            plotted = ops.nodeDisp(control["node"], "xyz".index(control["displacement"]) + 1) / control["until"]
            furthest = np.linalg.norm(now.reshape(-1, self.axes), axis=1).max()
            yield max(plotted, furthest / self.study.get("limits", {}).get("displacement", math.inf)), ops.getTime()
            step = min(1.5 * step, self.resolution.step * np.abs(now - origin).max() + 1e-5 * self.size)

    def trace_evenly(self, steps: int) -> Iterator[tuple[float, float]]:
        """Likewise in equal steps of the plotted node, which is the quickest. One that fails is cut."""
        if not self.start():
            return
        control = self.study["analysis"]["control"]
        way = control["node"], "xyz".index(control["displacement"]) + 1
        share = 1.0
        while share > 1e-3:
            ops.integrator("DisplacementControl", *way, share * control["until"] / steps)
            if ops.analyze(1) != 0:
                share /= 4
                continue
            share = min(2 * share, 1)
            yield ops.nodeDisp(*way) / control["until"], ops.getTime()


def ultimate_load(path: Iterator[tuple[float, float]], drop: float = LOAD_DROP) -> float:
    """NaN if OpenSees stops before the load is known."""
    last, highest = (0.0, 0.0), 0.0
    for share, load in path:
        if share >= 1:
            return max(highest, float(np.interp(1, [last[0], share], [last[1], load])))
        if load < (1 - drop) * (highest := max(highest, load)):
            return highest
        last = share, load
    return math.nan
