"""The arch in OpenSees, with the fastest settings found that stay near 1%."""

import math
from dataclasses import dataclass

import numpy as np
import openseespy.opensees as ops
from numpy.typing import NDArray

FIBRES = 22
STEPS = 40


@dataclass(frozen=True)
class Arch:
    """Radius, width and Young's modulus are 1."""

    opening_angle: float
    thickness: float
    yield_ratio: float
    hardening_exponent: float
    position: float
    fixed: bool
    uniform: bool = False


@dataclass(frozen=True)
class Resolution:
    elements: int
    last_strain: float  # of the material's polyline, over the yield strain


def graded(count: int, fixed_end: bool) -> list[float]:
    """Fractions of the way from the load to a support."""
    even = [index / count for index in range(count + 1)]
    if not fixed_end:
        return [share**1.5 for share in even]
    return [0.5 * (2 * share) ** 1.5 if share < 0.5 else 1 - 0.5 * (2 - 2 * share) ** 1.5 for share in even]


def add_section(arch: Arch, last_strain: float) -> None:
    exponent = arch.hardening_exponent
    curve = []
    for index in range(16):
        # Even in the logarithm of the power law's base, from yield on.
        base = ((last_strain - 1) / exponent + 1) ** (index / 15)
        curve += [((base - 1) * exponent + 1) * arch.yield_ratio, base**exponent * arch.yield_ratio]
    ops.uniaxialMaterial("MultiLinear", 1, *curve)
    ops.section("Fiber", 1)
    spacing = arch.thickness / (FIBRES - 1)
    for fibre in range(FIBRES):
        weight = 1 if fibre in (0, FIBRES - 1) else 2 if fibre % 3 == 0 else 3
        ops.fiber(fibre * spacing - arch.thickness / 2, 0.0, weight * 3 * spacing / 8, 1)


def trace(arch: Arch, resolution: Resolution) -> NDArray[np.float64]:
    """The load after each of the equal steps to w = 2h, and NaN from the first that fails."""
    elements = resolution.elements
    half_angle = math.radians(arch.opening_angle) / 2
    at_load = math.asin(2 * arch.position * math.sin(half_angle))
    shares = list(np.linspace(0, 1, elements // 2 + 1)) if arch.uniform else graded(elements // 2, arch.fixed)
    angles = [at_load - share * (half_angle + at_load) for share in reversed(shares)]
    angles += [at_load + share * (half_angle - at_load) for share in shares[1:]]

    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, angle in enumerate(angles):
        ops.node(node, math.sin(angle), math.cos(angle))
    for node in (0, elements):
        ops.fix(node, 1, 1, int(arch.fixed))
    add_section(arch, resolution.last_strain)
    ops.geomTransf("Corotational", 1)
    ops.beamIntegration("Legendre", 1, 1, 2)
    for element in range(elements):
        ops.element("dispBeamColumn", element, element, element + 1, 1, 1)

    height = math.cos(at_load) - math.cos(half_angle)
    unit_load = arch.yield_ratio * arch.thickness**2
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    xs = np.sin(angles)
    spread = {node: (xs[node + 1] - xs[node - 1]) / (4 * xs[-1]) for node in range(1, elements)}
    for node, share in (spread if arch.uniform else {elements // 2: 1}).items():
        ops.load(node, 0.0, -unit_load * share, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("EnergyIncr", 1e-4 * unit_load * height, 25)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", elements // 2, 2, -2 * height / STEPS)
    ops.analysis("Static")
    loads = np.full(STEPS, np.nan)
    for step in range(STEPS):
        if ops.analyze(1) != 0:
            break
        loads[step] = ops.getLoadFactor(1) * unit_load
    return loads
