"""One dome of 870 bars on a triangular grid, as a study and in OpenSees."""

import math
from itertools import product
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from benchmarks.peers.peer_dome import Truss

RINGS = 10
SPAN = 40.0
RISE = 5.0
MODULUS = 2e8
LOAD = 1000.0
STEPS = 400


def make_dome() -> Truss:
    """Its first node is the crown."""

    def ring_of(cell: tuple[int, int]) -> int:
        return max(abs(cell[0]), abs(cell[1]), abs(sum(cell)))

    steps = range(-RINGS, RINGS + 1)
    cells = sorted((cell for cell in product(steps, steps) if ring_of(cell) <= RINGS), key=ring_of)
    number = {cell: index for index, cell in enumerate(cells)}
    free = sum(ring_of(cell) < RINGS for cell in cells)
    pairs = [(number[a, b], number.get((a + da, b + db))) for a, b in cells for da, db in ((1, 0), (0, 1), (-1, 1))]
    members = [(first, second) for first, second in pairs if second is not None and min(first, second) < free]
    plan = np.array(cells) @ np.array([[1, 0], [0.5, math.sqrt(0.75)]]) * SPAN / (2 * RINGS)
    radius = RISE / 2 + SPAN**2 / (8 * RISE)
    heights = RISE - radius + np.sqrt(radius**2 - (plan**2).sum(axis=1))
    return Truss(np.column_stack([plan, heights]), np.array(members), free, np.tile([0, 0, -LOAD / MODULUS], (free, 1)))


def write_study(path: Path) -> Path:
    dome = make_dome()
    nodes = list(range(1, len(dome.nodes) + 1))
    lines = [
        'model = "truss"',
        f"geometry.nodes = {[[node, *place] for node, place in zip(nodes, dome.nodes.tolist(), strict=True)]}",
        f"supports.xyz = {nodes[dome.free :]}",
        f"materials.steel.youngs_modulus = {MODULUS}",
        f'groups.bars = {{ material = "steel", area = 1, members = {(dome.members + 1).tolist()} }}',
        f"loads.roof = {{ nodes = {nodes[: dome.free]}, direction = [0, 0, -1], magnitude = {LOAD} }}",
        'analysis.control = { displacement = "z", node = 1, until = -1 }',
    ]
    path.write_text("\n".join(lines))
    return path


def peer_peak() -> float:
    """The highest load on OpenSees's way to the same end, or NaN if it stops before that."""
    dome = make_dome()
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 3)
    ops.uniaxialMaterial("Elastic", 1, MODULUS)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node, place in enumerate(dome.nodes.tolist()):
        ops.node(node, *place)
        ops.load(node, 0.0, 0.0, -LOAD) if node < dome.free else ops.fix(node, 1, 1, 1)
    for member, ends in enumerate(dome.members.tolist()):
        ops.element("corotTruss", member, *ends, 1.0, 1)
    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-8, 25)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", 0, 3, -1 / STEPS)
    ops.analysis("Static")
    highest = 0.0
    for _ in range(STEPS):
        if ops.analyze(1) != 0:
            return math.nan
        highest = max(highest, ops.getLoadFactor(1))
    return highest
