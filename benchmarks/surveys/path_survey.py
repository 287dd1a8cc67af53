"""Compares whole paths of random arches with far finer analyses and with OpenSees, and follows them along sweeps."""

import argparse
import math
import tempfile
from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import openseespy.opensees as ops

from benchmarks import program
from benchmarks.peers import peer_steel
from benchmarks.structures.steel_arches import MODULUS, Cases
from benchmarks.surveys import path_families
from benchmarks.surveys.path_errors import LoadPath, largest_error, paths_of
from benchmarks.surveys.path_families import Family

STORED = program.sets(path__points=401)
REFERENCE = program.sets(
    mesh__refinement=4, path__steps=160, mesh__tolerance=1e-4, section__fibres=64, path__points=4001
)
SWEEP_POINTS = 101


def trusted_up_to(result: Path) -> program.Column:
    """In heights. Nothing of a case that is not ok is trusted."""
    found = program.columns(result, "results")
    return np.where(found["status"] == 0, found["trusted_deflection"] / found["height"], 0)


def measure_errors(family: Family) -> None:
    result, reference = family.solve("default", *STORED), family.solve("reference", *REFERENCE)
    found, pairs = program.columns(result, "results"), list(zip(paths_of(result), paths_of(reference), strict=True))
    errors = np.array([largest_error(*pair, up_to) for pair, up_to in zip(pairs, trusted_up_to(result), strict=True)])
    to_the_end = np.array([largest_error(*pair, np.inf) for pair in pairs])
    trusted, refined = np.mean(trusted_up_to(result) > 1.9999), np.isfinite(found["discretisation_error"]).mean()
    print(f"{family.name}: {dict(Counter(program.statuses(result)))}")
    print(f"  {trusted:.1%} are trusted to their end, and {refined:.0%} are refined")
    print(f"  the reference: {dict(Counter(program.statuses(reference)))}")
    print(
        f"  where trusted: {program.spread(errors)}; over 2%: {np.sum(errors > 0.02)}, over 6%: {np.sum(errors > 0.06)}"
    )
    print(f"  to the end, {np.sum(to_the_end > 0.02)} are over 2%")
    print(f"  path_error is {np.median(found['path_error'] / to_the_end):.1f} times the error at the median")
    print(f"  the worst is {program.describe(family.cases, int(errors.argmax()))}", flush=True)


def as_the_peer_takes_it(case: dict[str, Any]) -> dict[str, Any]:
    """The power law becomes a fine polyline."""
    unused = ("load.position", "section.wall_thickness", "section.flange_thickness", "section.web_thickness")
    case = dict.fromkeys(unused, 0) | case
    if "material.hardening_exponent" not in case:
        return case
    half_angle, exponent = math.radians(case["arch.opening_angle"]) / 2, case["material.hardening_exponent"]
    bases = np.geomspace(1, 2000 / exponent, 80)
    curve = case["material.yield_ratio"] * np.column_stack([(bases - 1) * exponent + 1, bases**exponent])
    return case | {
        "arch.shape": "circular",
        "arch.span": 2 * math.sin(half_angle),
        "arch.rise": 1 - math.cos(half_angle),
        "section.shape": "rectangle",
        "section.width": 1,
        "section.thickness": case["section.thickness_ratio"],
        "material.law": "table",
        "material.curve": curve * [1, MODULUS],
    }


def compare_with_peer(family: Family) -> None:
    """OpenSees needs an imperfection to sway. It is compared as far as it gets."""
    count = len(family.cases["load.kind"])
    imperfect: Cases = {"arch.imperfection": [1e-4] * count}
    family = replace(family, cases=imperfect | family.cases)
    result = family.solve("default", *STORED)
    unit = MODULUS if family.name in path_families.POWER_LAW else 1
    errors, whole = [], 0
    for row, (ours, up_to) in enumerate(zip(paths_of(result), trusted_up_to(result), strict=True)):
        points = [(0.0, 0.0)]
        for point in peer_steel.trace(
            as_the_peer_takes_it({key: family.cases[key][row] for key in family.cases}), 200, 0.005
        ):
            points.append(point)
            if point[0] >= 2:
                break
        deflections, loads = np.array(points).T
        if deflections.max() >= up_to:
            peer = LoadPath(deflections, loads / unit)
            errors.append(largest_error(ours, peer, up_to, float(np.abs(ours.load).max())))
            whole += up_to > 1.9999
    print(f"  OpenSees gets as far as we trust in {len(errors)} of {count}, and {whole} of those are whole")
    if errors:
        print(f"    the difference: {program.spread(np.array(errors))}", flush=True)


def measure_steps(family: Family) -> None:
    """A step is a change between neighbours, less the mean of the changes before and after it."""
    key = "section.thickness_ratio" if family.name in path_families.POWER_LAW else "section.thickness"
    count = len(family.cases[key])
    cases = {name: list(np.repeat(np.array(column), SWEEP_POINTS)) for name, column in family.cases.items()}
    cases[key] = list(np.array(cases[key]) * np.tile(np.geomspace(2**-0.5, 2**0.5, SWEEP_POINTS), count))
    found = program.columns(replace(family, cases=cases).solve("swept", *program.sets(path__points=0)), "results")
    for name in ("minimum_load", "ultimate_deflection", "work"):
        is_trusted = (found["status"] == 0) & ((found["path_error"] <= 0.02) | (name == "ultimate_deflection"))
        values = np.where(is_trusted, found[name], np.nan).reshape(count, -1)
        changes = np.diff(values)
        steps = np.fmax.reduce(np.abs(changes[:, 1:-1] - (changes[:, :-2] + changes[:, 2:]) / 2), axis=1)
        ranges = np.fmax.reduce(values, axis=1) - np.fmin.reduce(values, axis=1)
        if (known := np.isfinite(steps) & (ranges > 0)).any():
            shares = steps[known] / ranges[known]
            print(f"  largest step in {name}, of its range: {program.spread(shares)}")
            print(f"    over 0.5% in {np.sum(shares > 0.005)} of {known.sum()} sweeps")
            print(f"    of its size: {program.spread(steps[known] / np.fmax.reduce(np.abs(values[known]), axis=1))}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--families", nargs="+", choices=path_families.NAMES, default=path_families.NAMES)
    parser.add_argument("--count", type=int, default=1000, help="paths of each family")
    parser.add_argument("--peer-count", type=int, default=10, help="of them compared with OpenSees")
    parser.add_argument("--sweep-count", type=int, default=30, help="of them swept over a factor of 2 in their depth")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    ops.logFile("/dev/null", "-noEcho")
    with tempfile.TemporaryDirectory() as scratch:
        for name in given.families:
            usual = name not in path_families.ANY_STEEL
            for survey, count in (
                (measure_errors, given.count),
                (compare_with_peer, given.peer_count * usual),
                (measure_steps, given.sweep_count * usual),
            ):
                if count:
                    survey(path_families.draw(name, count, given.seed, Path(scratch)))


if __name__ == "__main__":
    main()
