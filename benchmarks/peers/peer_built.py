"""The ultimate load of an arch with named loads, hinges, springs and movement, from a fine OpenSees model."""

import math
from itertools import pairwise

import numpy as np
import openseespy.opensees as ops

from benchmarks.peers.peer_steel import LOAD_DROP, Case, add_section
from benchmarks.program import Column
from benchmarks.structures.built_arches import CONSTANT_LOADS
from benchmarks.structures.steel_arches import MODULUS

ELEMENTS = 300
SAME_PLACE = 1e-5
GROUND = 10_000  # where the tags of the nodes that are not on the axis start


def names_in(case: Case, table: str) -> list[str]:
    return sorted({".".join(key.split(".")[:2]) for key in case if key.startswith(table + ".")})


def shares_of(case: Case, elements: int = ELEMENTS) -> Column:
    """Of the span, at the nodes. They crowd towards each support, hinge and end of a load."""
    marks = [0.0]
    for mark in sorted(0.5 + value for key, value in case.items() if key.endswith((".position", ".from", ".to"))):
        marks += [mark] if marks[-1] + SAME_PLACE < mark < 1 - SAME_PLACE else []
    shares = [0.0]
    for start, end in pairwise([*marks, 1.0]):
        count = math.ceil(elements * (end - start) ** 0.7 * min(1, 100 * (end - start)) / 1.5)
        shares += list(start + (end - start) * (1 - np.cos(np.pi * np.arange(1, count + 1) / count)) / 2)
    return np.array(shares)


def heights_at(case: Case, shares: Column) -> Column:
    span, rise = case["arch.span"], case["arch.rise"]
    radius = rise / 2 + span**2 / (8 * rise)
    heights = {
        "circular": np.sqrt(radius**2 - ((shares - 0.5) * span) ** 2) - radius + rise,
        "parabolic": 4 * rise * shares * (1 - shares),
        "sine": rise * np.sin(np.pi * shares),
    }[case["arch.shape"]] + case["arch.imperfection"] * span * np.sin(2 * np.pi * shares)
    for wave in names_in(case, "imperfections"):
        heights += case[f"{wave}.amplitude"] * np.sin(case[f"{wave}.half_waves"] * np.pi * shares)
    return np.asarray(heights)


def forces_of(case: Case, load: str, shares: Column, points: Column) -> Column:
    """On each node, to the right and up."""
    kind, angle = case[f"{load}.kind"], math.radians(case.get(f"{load}.angle", 0))
    forces, direction = np.zeros_like(points), np.array([math.sin(angle), -math.cos(angle)])
    if kind == "point":
        forces[np.abs(shares - 0.5 - case[f"{load}.position"]).argmin()] = direction
    else:
        chords, middles = np.diff(points, axis=0), (shares[1:] + shares[:-1]) / 2 - 0.5
        on_elements = {
            "uniform": chords[:, :1] * direction,
            "self_weight": np.hypot(*chords.T)[:, None] * direction,
            "radial": chords[:, ::-1] * [1, -1],
        }[kind] * ((middles > case.get(f"{load}.from", -0.5)) & (middles < case.get(f"{load}.to", 0.5)))[:, None]
        forces[1:] += on_elements / 2
        forces[:-1] += on_elements / 2
    return np.asarray(case[f"{load}.magnitude"] * forces)


def add_spring(node: int, place: Column, stiffness: float) -> None:
    ops.node(GROUND + node, *place)
    ops.uniaxialMaterial("Elastic", GROUND + node, stiffness)
    ops.element("zeroLength", GROUND + node, node, GROUND + node, "-mat", GROUND + node, "-dir", 3)


def abutment_stiffness(case: Case) -> float:
    """The right support is moved by a force on this spring. Moved directly, it would crush the element beside it."""
    return float(1e4 * MODULUS * case["section.thickness"] ** 2 / case["arch.span"])


def build(case: Case, shares: Column, points: Column) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, place in enumerate(points):
        ops.node(node, *place)
    flexibilities: dict[int, float] = {}
    for hinge in names_in(case, "hinges"):
        node = int(np.abs(shares - 0.5 - case[f"{hinge}.position"]).argmin())
        flexibilities[node] = flexibilities.get(node, 0) + 1 / (case[f"{hinge}.stiffness"] + 1e-30)
    for node, flexibility in flexibilities.items():
        add_spring(node, points[node], 1 / flexibility)
        ops.equalDOF(node, GROUND + node, 1, 2)
    for node, end in ((0, "left"), (len(points) - 1, "right")):
        ops.fix(node, int(node == 0), int(node == 0), int(case[f"supports.{end}"] == "fixed"))
        add_spring(node, points[node], case[f"supports.{end}_stiffness"])
        ops.fix(GROUND + node, 1, 1, 1)
    ops.uniaxialMaterial("Elastic", 2, abutment_stiffness(case))
    ops.element("zeroLength", 2 * GROUND, node, GROUND + node, "-mat", 2, 2, "-dir", 1, 2)
    add_section(case)
    ops.geomTransf("Corotational", 1)
    ops.beamIntegration("Legendre", 1, 1, 2)
    for element in range(len(points) - 1):
        ops.element("dispBeamColumn", element, element + GROUND * (element in flexibilities), element + 1, 1, 1)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Transformation")
    ops.test("NormDispIncr", 1e-8 * case["arch.span"], 30, 0)
    ops.algorithm("Newton")


def add_pattern(tag: int, forces: Column) -> None:
    ops.timeSeries("Linear", tag)
    ops.pattern("Plain", tag, tag)
    for node, force in enumerate(forces):
        ops.load(node, *force, 0.0)


def carry_constant_actions(case: Case, forces: Column) -> bool:
    """An arch that grows by a free strain is stressed as one whose supports close in by as much."""
    spread = case.get("supports.spread", 0) - case.get("arch.free_strain", 0) * case["arch.span"]
    forces[-1] += abutment_stiffness(case) * np.array([spread, -case.get("supports.settlement", 0)])
    add_pattern(1, forces)
    share, step = 0.0, 1e-3
    ops.integrator("LoadControl", step)
    ops.analysis("Static")
    while share < 1 - 1e-12 and step > 1e-5:
        ops.integrator("LoadControl", min(step, 1 - share))
        failed = ops.analyze(1) != 0
        share += 0 if failed else step
        step = step / 4 if failed else min(1.5 * step, 0.05)
    ops.loadConst("-time", 0.0)
    return share >= 1 - 1e-12


def follow(forces: Column, size: float, height: float, span: float) -> float:
    """Each step controls what moved most in the last. NaN if OpenSees stops before the load is known."""

    def displacements() -> Column:
        return np.array([ops.nodeDisp(node)[:2] for node in range(len(forces))])

    start = before = displacements()
    add_pattern(2, forces)
    ops.integrator("LoadControl", 1e-2 / size)
    ops.analyze(1)
    now, load, deflection, highest, step = displacements(), 0.0, 0.0, 0.0, 1e-5 * span
    for _ in range(600):
        node, axis = (int(index) for index in np.unravel_index(np.abs(now - before).argmax(), now.shape))
        ops.integrator("DisplacementControl", node, axis + 1, math.copysign(step, (now - before)[node, axis]))
        if ops.analyze(1) != 0:
            if (step := step / 4) < 1e-9 * span:
                break
            continue
        before, now, last, load = now, displacements(), (deflection, load), ops.getLoadFactor(2)
        if (deflection := float(np.sum(forces * (now - start))) / size) >= height:
            return max(highest, float(np.interp(height, [last[0], deflection], [last[1], load])))
        if load < (1 - LOAD_DROP) * (highest := max(highest, load)):
            return highest
        step = min(1.5 * step, 0.03 * np.abs(now - start).max() + 1e-5 * span)
    return math.nan


def ultimate_load(case: Case) -> float:
    shares = shares_of(case)
    points = np.column_stack([case["arch.span"] * shares, heights_at(case, shares)])
    loads = {name: forces_of(case, name, shares, points) for name in names_in(case, "loads")}
    constant = sum((loads.pop(f"loads.{name}", 0) for name in CONSTANT_LOADS), np.zeros_like(points))
    sizes = np.sum([np.hypot(*forces.T) for forces in loads.values()], axis=0)
    build(case, shares, points)
    if not carry_constant_actions(case, np.asarray(constant)):
        return math.nan
    growing = np.sum(list(loads.values()), axis=0)
    return follow(growing, sizes.sum(), sizes @ points[:, 1] / sizes.sum(), case["arch.span"])
