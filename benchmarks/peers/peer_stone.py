"""Ultimate loads of the arches of stone_arches: from OpenSees, and for rigid blocks from a linear programme."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import openseespy.opensees as ops
from scipy.optimize import linprog

from benchmarks.peers import peer_frame
from benchmarks.program import Column

Case = dict[str, Any]

ELEMENTS = 120
LAYERS = 100
MOST_STEPS = 250
MOST_FAILURES = 4
SPRINGS = 1000  # is added to a node's number for its anchor, and for the spring to that


def axis_of(case: Case, pieces: int) -> tuple[float, Column, int]:
    """The radius, the angles of the nodes from the crown, and the node under the load."""
    span, rise = case["arch.span"], case["arch.rise"]
    radius = (span**2 / 4 + rise**2) / (2 * rise)
    half, loaded = 2 * math.atan(2 * rise / span), math.asin(case["loads.live.position"] * span / radius)
    before = max(round(pieces * (loaded + half) / (2 * half)), 2)
    return (
        radius,
        np.append(np.linspace(-half, loaded, before + 1), np.linspace(loaded, half, pieces - before + 1)[1:]),
        before,
    )


def weights_of(case: Case, radius: float, angles: Column) -> Column:
    return np.asarray(case["loads.dead.magnitude"] * radius * np.convolve(np.diff(angles), [0.5, 0.5]))


def add_section(case: Case) -> tuple[float, float]:
    """Returns the least and the largest strain that a face may reach."""
    law, modulus = case["material.law"], case.get("material.youngs_modulus", 0)
    strength, limits = case.get("material.compressive_strength", 0), (-math.inf, math.inf)
    if law == "masonry":
        ops.uniaxialMaterial("ElasticPPGap", 2, modulus, -strength, 0.0, 1e-7, "damage")
        ops.uniaxialMaterial("Elastic", 3, 1e-7 * modulus)
        ops.uniaxialMaterial("Parallel", 1, 2, 3)
    elif law == "concrete":
        ops.uniaxialMaterial("Concrete01", 1, -strength, -0.002, -strength, -0.1)
        ops.uniaxialMaterial("Steel01", 2, 500.0, 2e5, 1e-5)
        limits = -0.0035, math.inf
    elif law == "timber":
        ops.uniaxialMaterial("ElasticPP", 1, modulus, 1.0, -strength / modulus)
        limits = -math.inf, case["material.tensile_strength"] / modulus
    else:
        ops.uniaxialMaterial("Steel01", 1, case["material.yield_stress"], modulus, case["material.hardening_ratio"])
    ops.section("Fiber", 1)
    half, side = case["section.thickness"] / 2, case["section.width"] / 2
    # A hinge that has cracked is pressed on a sliver, so the layers are thinnest at the faces.
    for low, high in itertools.pairwise(-half * np.cos(np.linspace(0, math.pi, LAYERS + 1))):
        ops.patch("rect", 1, 1, 1, low, -side, high, side)
    for face, sign in (("top", 1), ("bottom", -1)) if law == "concrete" else ():
        ops.fiber(sign * (half - case[f"rebars.{face}.cover"]), 0.0, case[f"rebars.{face}.area"], 2)
    return limits


def add_ground(stiffness: float, radius: float, angles: Column) -> None:
    for node, (angle, length) in enumerate(zip(angles, radius * np.convolve(np.diff(angles), [0.5, 0.5]), strict=True)):
        tag, outwards = SPRINGS + node, (math.sin(angle), math.cos(angle))
        ops.node(tag, *ops.nodeCoord(node))
        ops.fix(tag, 1, 1, 1)
        ops.uniaxialMaterial("ENT", tag, stiffness * length)
        way = (*outwards, 0.0, -outwards[1], outwards[0], 0.0)
        ops.element("zeroLength", tag, node, tag, "-mat", tag, "-dir", 1, "-orient", *way)


def advance() -> bool:
    for algorithm in ("Newton", "KrylovNewton", "NewtonLineSearch"):
        ops.algorithm(algorithm)
        if ops.analyze(1) == 0:
            return True
    return False


def face_strains(places: Column, depth: float) -> tuple[float, float]:
    """The least strain of a face, averaged over one depth along the axis, and the largest anywhere."""
    sections = np.array(
        [
            [ops.eleResponse(element + 1, "section", point, "deformation") for point in (1, 2, 3)]
            for element in range(ELEMENTS)
        ]
    )
    faces = np.array([sections[..., 0] + sign * sections[..., 1] * depth / 2 for sign in (1, -1)])
    shares = np.array([1, 4, 1]) / 6
    lengths = np.outer(np.diff(places), shares).ravel()
    edges, starts = np.append(0, np.cumsum(lengths)), np.linspace(0, np.ptp(places) - depth, 2000)
    sums = (np.append(0, np.cumsum(face.ravel() * lengths)) for face in faces)
    means = [(np.interp(starts + depth, edges, each) - np.interp(starts, edges, each)) / depth for each in sums]
    return float(np.min(means)), float(faces.max())


def trace(case: Case) -> Iterator[tuple[float, float]]:
    """The share of the way to a limit, and the load."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    radius, angles, loaded = axis_of(case, ELEMENTS)
    for node, angle in enumerate(angles):
        ops.node(node, radius * math.sin(angle), radius * math.cos(angle))
    for node in (0, ELEMENTS):
        ops.fix(node, 1, 1, int(case["supports.left"] == "fixed"))
    least, most = add_section(case)
    ops.beamIntegration("Lobatto", 1, 1, 3)
    ops.geomTransf("Corotational", 1)
    for element in range(ELEMENTS):
        ops.element("forceBeamColumn", element + 1, element, element + 1, 1, 1, "-iter", 20, 1e-10)
    if "ground.stiffness" in case:
        add_ground(case["ground.stiffness"], radius, angles)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, weight in enumerate(weights_of(case, radius, angles)):
        ops.load(node, 0.0, -weight, 0.0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.test("NormDispIncr", 1e-9 * radius, 30, 0)
    ops.integrator("LoadControl", 0.25)
    ops.analysis("Static")
    if not all(advance() for _ in range(4)):
        return
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    ops.load(loaded, 0.0, -case["loads.live.magnitude"], 0.0)
    origin, step, failures = ops.nodeDisp(loaded, 2), 2e-5 * radius, 0
    for _ in range(MOST_STEPS):
        ops.integrator("DisplacementControl", loaded, 2, -step)
        if not advance():
            step /= 4
            if (failures := failures + 1) > MOST_FAILURES:
                return
            continue
        moved = origin - ops.nodeDisp(loaded, 2)
        share, step = moved / case["arch.rise"], min(2 * step, 0.04 * moved + 2e-5 * radius)
        if least > -math.inf or most < math.inf:
            shortened, stretched = face_strains(radius * angles, case["section.thickness"])
            share = max(share, shortened / least, stretched / most)
        yield share, ops.getTime()


def ultimate_load(case: Case) -> float:
    """A ring with four hinges never recovers, and OpenSees seldom follows it far past its peak."""
    return peer_frame.ultimate_load(trace(case), 0.005 if case["material.law"] == "masonry" else peer_frame.LOAD_DROP)


def load_of_blocks(case: Case) -> float:
    """The largest load whose thrust stays within the ring. The unknowns are it and the left support's three forces."""
    radius, angles, loaded = axis_of(case, 1000)
    x, y, weights = radius * np.sin(angles), radius * np.cos(angles), weights_of(case, radius, angles)
    live = case["loads.live.magnitude"] * (np.arange(len(x)) >= loaded)
    dead, ones = np.cumsum(weights) - weights / 2, np.ones_like(x)
    # Each row holds the factors on the thrust, the support's lift and moment, the load, and 1.
    dead_moment = x * np.cumsum(weights) - np.cumsum(weights * x)
    moment = np.stack([y[0] - y, x - x[0], ones * radius, -live * (x - x[loaded]), -dead_moment], axis=1)
    slope = -np.sin(angles)
    thrust = np.stack([np.cos(angles), slope, 0 * ones, -live * slope, -dead * slope], axis=1)
    rows = np.vstack([sign * moment / (case["section.thickness"] / 2) - thrust for sign in (1, -1)])
    best = linprog([0, 0, 0, -1], rows[:, :4], -rows[:, 4], bounds=(None, None))
    return float(-best.fun) if best.success else math.inf
