"""The saddle net of configs/08_saddle_net.toml in OpenSees."""

from dataclasses import dataclass

import numpy as np
import openseespy.opensees as ops

SIDE, AREA = 1600.0, 3.13
MODULUS, INITIAL_MODULUS, STRENGTH, BREAKING_STRAIN, EXPONENT = 1.4e6, 4.48e5, 4000.0, 0.01, 4.0


@dataclass(frozen=True)
class Net:
    free_nodes: int
    rise: float
    prestress: float
    snow: float


def cable_curve() -> tuple[list[float], list[float]]:
    """The cable law as a polyline, with next to nothing in compression."""
    shift = STRENGTH / MODULUS * ((MODULUS / INITIAL_MODULUS) ** (EXPONENT / (EXPONENT + 1)) - 1) ** (1 / EXPONENT)
    strains = np.concatenate([np.linspace(0, 0.012, 61), [0.02, 0.1]])
    shifted = MODULUS * ((1 + shift / BREAKING_STRAIN) * strains - shift)
    knee = shifted / (1 + np.abs(shifted / STRENGTH) ** EXPONENT) ** (1 / EXPONENT)
    return [-1.0, *strains], [-1.0, *((knee - knee[0]) / (1 - knee[0] / STRENGTH))]


STRAINS, STRESSES = cable_curve()


def build(net: Net) -> None:
    count = net.free_nodes + 2
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 3)
    prestrain = float(np.interp(net.prestress / AREA, STRESSES, STRAINS))
    shifted = [(strain - prestrain) / (1 + prestrain) for strain in STRAINS]
    ops.uniaxialMaterial("ElasticMultiLinear", 1, 0.0, "-strain", *shifted, "-stress", *STRESSES)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node in range(count * count):
        row, column = divmod(node, count)
        x, y = column / (count - 1), row / (count - 1)
        ops.node(node + 1, SIDE * x, SIDE * y, net.rise * ((2 * x - 1) ** 2 - (2 * y - 1) ** 2))
        if column in (0, count - 1) or row in (0, count - 1):
            ops.fix(node + 1, 1, 1, 1)
        else:
            ops.load(node + 1, 0.0, 0.0, -net.snow * (SIDE / (count - 1)) ** 2)
        if column > 0 and 0 < row < count - 1:
            ops.element("corotTruss", 2 * node, node, node + 1, AREA, 1)
        if row > 0 and 0 < column < count - 1:
            ops.element("corotTruss", 2 * node + 1, node + 1 - count, node + 1, AREA, 1)


def sag(net: Net, watched: int, system: str) -> float:
    """In as few load steps as converge, or NaN."""
    for steps in (1, 4, 16):
        build(net)
        ops.system(system)
        ops.numberer("RCM")
        ops.constraints("Plain")
        ops.test("NormUnbalance", 1e-6 * net.snow * SIDE**2 / net.free_nodes, 30)
        ops.algorithm("Newton")
        ops.integrator("LoadControl", 1 / steps)
        ops.analysis("Static")
        if ops.analyze(steps) == 0:
            return float(ops.nodeDisp(watched, 3))
    return float("nan")
