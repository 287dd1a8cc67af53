"""Random arches of masonry, concrete and timber, and steel ones in the ground. Lengths are in mm and forces in N."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.random import Generator

from benchmarks import program

Cases = dict[str, list[Any]]


def circular(random: Generator, count: int, spans: tuple[float, float], rises: tuple[float, float]) -> dict[str, Any]:
    """With a load of 1 kN that grows somewhere on the left half."""
    span, support = random.uniform(*spans, count), random.choice(["fixed", "pinned"], count)
    return {
        "arch.span": span,
        "arch.rise": span * random.uniform(*rises, count),
        "supports.left": support,
        "supports.right": support,
        "loads.live.kind": "point",
        "loads.live.magnitude": 1000,
        "loads.live.position": random.uniform(-0.4, -0.03, count),
        "loads.dead.kind": "self_weight",
    }


def masonry(random: Generator, count: int) -> dict[str, Any]:
    cases = circular(random, count, (3000, 25_000), (0.15, 0.42))
    depth = cases["arch.span"] * random.uniform(0.035, 0.09, count)
    return cases | {
        "supports.left": "fixed",
        "supports.right": "fixed",
        "section.width": 1000,
        "section.thickness": depth,
        "material.law": "masonry",
        "material.youngs_modulus": random.uniform(1500, 20_000, count),
        "material.compressive_strength": random.uniform(3, 25, count),
        "loads.dead.magnitude": 0.022 * depth * random.uniform(1, 3, count),
    }


def concrete(random: Generator, count: int) -> dict[str, Any]:
    cases = circular(random, count, (10_000, 80_000), (0.1, 0.3))
    depth = cases["arch.span"] * random.uniform(0.012, 0.035, count)
    for face in ("top", "bottom"):
        layer = {"face": face, "cover": 0.1 * depth, "youngs_modulus": 2e5, "yield_stress": 500}
        layer["area"] = 1000 * depth * random.uniform(0.002, 0.015, count)
        cases |= {f"rebars.{face}.{key}": value for key, value in layer.items()}
    return cases | {
        "section.width": 1000,
        "section.thickness": depth,
        "material.law": "concrete",
        "material.compressive_strength": random.uniform(25, 70, count),
        "loads.dead.magnitude": 0.025 * depth * random.uniform(1, 2.5, count),
    }


def timber(random: Generator, count: int) -> dict[str, Any]:
    cases = circular(random, count, (10_000, 60_000), (0.12, 0.35))
    return cases | {
        "section.width": random.uniform(140, 240, count),
        "section.thickness": cases["arch.span"] * random.uniform(0.015, 0.035, count),
        "material.law": "timber",
        "material.youngs_modulus": random.uniform(9000, 14_000, count),
        "material.compressive_strength": random.uniform(18, 30, count),
        "material.tensile_strength": random.uniform(20, 45, count),
        "loads.dead.magnitude": random.uniform(1, 5, count),
    }


def buried(random: Generator, count: int) -> dict[str, Any]:
    cases = circular(random, count, (3000, 12_000), (0.25, 0.5))
    return cases | {
        "section.width": 100,
        "section.thickness": cases["arch.span"] * random.uniform(0.006, 0.02, count),
        "material.law": "bilinear",
        "material.youngs_modulus": 210_000,
        "material.yield_stress": random.uniform(235, 460, count),
        "material.hardening_ratio": random.uniform(0.002, 0.02, count),
        "ground.stiffness": 10 ** random.uniform(-1, 1.3, count),
        "loads.dead.magnitude": random.uniform(1, 10, count),
    }


FAMILIES: dict[str, Callable[[Generator, int], dict[str, Any]]] = {
    family.__name__: family for family in (masonry, concrete, timber, buried)
}


def draw(family: str, count: int, seed: int) -> Cases:
    cases = FAMILIES[family](np.random.default_rng(seed), count)
    return {key: np.broadcast_to(value, count).tolist() for key, value in cases.items()}


def study_of(cases: Cases, folder: Path) -> Path:
    """It ends at the ultimate load. Keys that all cases share stand in the study, and the others in its table."""
    shared = {key: column[0] for key, column in cases.items() if len(set(column)) == 1}
    program.write_cases(folder / "cases.csv", {key: column for key, column in cases.items() if key not in shared})
    lines = ['model = "arch"', 'path.stop = "ultimate"', "loads.dead.constant = true"]
    (study := folder / "stone.toml").write_text("\n".join([*lines, *(f"{key} = {shared[key]!r}" for key in shared)]))
    return study


def solve(cases: Cases, folder: Path, *options: object) -> Path:
    program.run(study_of(cases, folder), result := folder / "stone.h5", "--cases", folder / "cases.csv", *options)
    return result
