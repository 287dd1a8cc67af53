"""The ultimate load and the path of an arch, from a fine OpenSees model."""

import math
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import openseespy.opensees as ops

from benchmarks.peers.peer_arch import graded
from benchmarks.program import Column
from benchmarks.structures.steel_arches import MODULUS, PLATEAU, YIELD_STRESS

Case = Mapping[str, Any]

LOAD_DROP = 0.02


def axis_of(case: Case, elements: int) -> tuple[Column, Column]:
    """The nodes, of which the middle one lies under a point load or at the crown."""
    span, rise = case["arch.span"], case["arch.rise"]
    centre = 0.5 + (case["load.position"] if case["load.kind"] == "point" else 0)
    left, right = (np.array(graded(elements // 2, case[f"supports.{end}"] == "fixed")) for end in ("left", "right"))

    def nodes_between(first: float, middle: float, last: float) -> Column:
        return np.concatenate([middle + (first - middle) * left[:0:-1], middle + (last - middle) * right])

    if case["arch.shape"] == "circular":
        radius = rise / 2 + span**2 / (8 * rise)
        angles = nodes_between(*(math.asin((share - 0.5) * span / radius) for share in (0, centre, 1)))
        shares, heights = 0.5 + radius * np.sin(angles) / span, radius * (np.cos(angles) - 1) + rise
    else:
        shares = nodes_between(0, centre, 1)
        heights = rise * (np.sin(np.pi * shares) if case["arch.shape"] == "sine" else 4 * shares * (1 - shares))
    return span * shares, heights + case["arch.imperfection"] * span * np.sin(2 * np.pi * shares)


def widths_at(case: Case, heights: Column) -> Column:
    half, wall, shape = case["section.thickness"] / 2, case["section.wall_thickness"], case["section.shape"]
    if shape in ("circle", "tube"):
        outer, inner = (2 * np.sqrt(np.maximum(radius**2 - heights**2, 0)) for radius in (half, half - wall))
        return np.asarray(outer - inner * (shape == "tube"))
    flange, web = {
        "rectangle": (half, 0),
        "i": (case["section.flange_thickness"], case["section.web_thickness"]),
        "box": (wall, 2 * wall),
    }[shape]
    return np.asarray(np.where(np.abs(heights) >= half - flange, case["section.width"], web))


def add_section(case: Case) -> None:
    if case["material.law"] == "table":
        curve = np.array(case.get("material.curve", PLATEAU))
        ops.uniaxialMaterial("MultiLinear", 1, *curve.ravel(), *(curve[-1] + 100 * (curve[-1] - curve[-2])))
    else:
        ops.uniaxialMaterial("Steel01", 1, YIELD_STRESS, MODULUS, case.get("material.hardening_ratio", 0) or 1e-6)
    ops.section("Fiber", 1)
    slices = case["section.thickness"] * ((np.arange(60_000) + 0.5) / 60_000 - 0.5)
    for layer in slices.reshape(60, -1):
        areas = widths_at(case, layer) * (slices[1] - slices[0])
        ops.fiber(float(areas @ layer / areas.sum()), 0.0, float(areas.sum()), 1)


def build(case: Case, elements: int) -> float:
    """Under a load whose resultant is 1. Returns the height of the middle node."""
    xs, ys = axis_of(case, elements)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, place in enumerate(zip(xs, ys, strict=True)):
        ops.node(node, *place)
    for node, end in ((0, "left"), (elements, "right")):
        ops.fix(node, 1, 1, int(case[f"supports.{end}"] == "fixed"))
    add_section(case)
    ops.geomTransf("Corotational", 1)
    ops.beamIntegration("Legendre", 1, 1, 2)
    for element in range(elements):
        ops.element("dispBeamColumn", element, element, element + 1, 1, 1)
    borders = np.concatenate([[0], (xs[1:] + xs[:-1]) / 2, xs[-1:]]) / xs[-1]
    before = {"point": borders > xs[elements // 2] / xs[-1], "uniform": borders, "sine": -np.cos(np.pi * borders) / 2}
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, share in enumerate(np.diff(1.0 * before[case["load.kind"]])):
        ops.load(node, 0.0, -share, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8 * xs[-1], 30, 0)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1e-9 * YIELD_STRESS * case["section.thickness"] ** 2)
    ops.analysis("Static")
    return float(ys[elements // 2])


def sags(elements: int) -> Column:
    return np.array([-ops.nodeDisp(node, 2) for node in range(elements + 1)])


def trace(case: Case, elements: int, longest: float = math.inf) -> Iterator[tuple[float, float]]:
    """The deflection over the height, and the load, until OpenSees stops. No step moves over `longest` heights.

    Each step controls the node that moved most in the last.
    """
    height = build(case, elements)
    ops.analyze(1)
    before, now = np.zeros(elements + 1), sags(elements)
    step = 1e-5 * case["arch.span"]
    for _ in range(3000):
        node = int(np.abs(now - before).argmax())
        ops.integrator("DisplacementControl", node, 2, -math.copysign(step, now[node] - before[node]))
        if ops.analyze(1) != 0:
            if (step := step / 4) < 1e-9 * case["arch.span"]:
                return
            continue
        before, now = now, sags(elements)
        yield now[elements // 2] / height, ops.getLoadFactor(1)
        step = min(1.5 * step, 0.03 * np.abs(now).max() + 1e-5 * case["arch.span"], longest * height)


def ultimate_load(case: Case, elements: int = 240) -> float:
    """NaN if OpenSees stops before the load is known."""
    last, highest = (0.0, 0.0), 0.0
    for deflection, load in trace(case, elements):
        if deflection >= 1:
            return max(highest, float(np.interp(1, [last[0], deflection], [last[1], load])))
        if load < (1 - LOAD_DROP) * (highest := max(highest, load)):
            return highest
        last = deflection, load
    return math.nan
