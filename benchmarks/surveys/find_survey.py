"""Optima beside SciPy's differential evolution, the fit's intervals, and the cost of formulas and of a call."""

import argparse
import logging
import tempfile
import timeit
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import differential_evolution

import snapsweep
from benchmarks import program

Study = dict[str, Any]

COST = "volume * (material.yield_stress / 355)^0.7 + supports.horizontal_stiffness * arch.span^2 / 210000"


def random_problem(random: np.random.Generator) -> tuple[Study, dict[str, list[float]], dict[str, float]]:
    """A tied steel rib, the bounds of what may vary in it, and the least that some results must be."""
    span = random.uniform(4000, 30000)
    depth = span / random.uniform(30, 80)
    middle = {
        "arch.rise": span * random.uniform(0.1, 0.25),
        "section.thickness": depth,
        "section.taper": 1.0,
        "section.width": 0.6 * depth,
        "section.flange_thickness": 0.05 * depth,
        "section.web_thickness": 0.03 * depth,
        "material.yield_stress": 355.0,
        "supports.horizontal_stiffness": 210000 * 0.05 * depth**2 / span,
    }
    support = str(random.choice(["pinned", "fixed"]))
    load = {"load.position": random.uniform(0, 0.35)} if random.random() < 0.6 else {"load.kind": "uniform"}
    study: Study = {**middle, **load}
    study |= {"model": "arch", "arch.span": span, "arch.imperfection": 0.002, "section.shape": "i"}
    study |= {"supports.left": support, "supports.right": support, "material.youngs_modulus": 210000}
    study |= {"material.hardening_exponent": random.uniform(0.05, 0.2)}
    study["results"] = {
        "cost": COST,
        "stocky_flange": "section.flange_thickness / section.width",
        "stocky_web": "section.web_thickness / section.thickness",
    }
    keys = random.choice(list(middle), random.integers(2, 9), replace=False)
    bounds = {str(key): [middle[key] / random.uniform(1.5, 3), middle[key] * random.uniform(1.5, 2.5)] for key in keys}
    strengths = ["ultimate_load", *(["first_yield_load"] if random.random() < 0.4 else [])]
    there = snapsweep.function(study, "arch.rise", strengths)([middle["arch.rise"]])
    least = {name: float(value) * random.uniform(0.7, 1) for name, value in zip(strengths, there, strict=True)}
    return study, bounds, least | {"stocky_flange": 0.04, "stocky_web": 0.015}


def evolved(study: Study, bounds: dict[str, list[float]], least: dict[str, float], seed: int) -> float:
    """The least cost of any feasible design that a long run analyses."""
    analyse = snapsweep.function(study, list(bounds), ["status", "cost", *least])
    best = np.inf

    def penalised(designs: NDArray[np.float64]) -> NDArray[np.float64]:
        nonlocal best
        rows = analyse(designs.T)
        shortfall = np.nan_to_num(np.maximum(1 - rows[:, 2:] / list(least.values()), 0).sum(axis=1), nan=1)
        shortfall[rows[:, 0] != 0] = 1
        best = min(best, rows[shortfall == 0, 1].min(initial=np.inf))
        return np.asarray(np.nan_to_num(np.log(rows[:, 1]), nan=100) + 10 * shortfall)

    differential_evolution(
        penalised,
        list(bounds.values()),
        popsize=15,
        maxiter=300,
        tol=0,
        atol=5e-5,
        polish=False,
        vectorized=True,
        updating="deferred",
        rng=seed,
    )
    return best


def optima(count: int, seed: int) -> None:
    random = np.random.default_rng(seed)
    statuses, excesses, analyses = [], [], []
    for number in range(count):
        study, bounds, least = random_problem(random)
        require = [f"{name} >= {value!r}" for name, value in least.items()]
        found = snapsweep.run(study | {"optimise": {"minimise": "cost", "vary": bounds, "require": require}})
        statuses.append(found["optimum_status"].item())
        excesses.append(found["optimum_objective"].item() / evolved(study, bounds, least, number) - 1)
        analyses.append(found["optimum_analyses"].item())
        if statuses[-1] != "ok" or excesses[-1] > 0.005:
            reason = found["optimum_reason"].item()
            print(f"  problem {number} of {len(bounds)} keys: {statuses[-1]} {reason} {excesses[-1]:+.2%}", flush=True)
    of_ok = np.array(excesses)[np.array(statuses) == "ok"]
    print(f"{count} optima: {dict(Counter(statuses))}, in {np.median(analyses):.0f} analyses at the median")
    print(f"  those that are ok, over evolution's: median {np.median(of_ok):+.2%}, worst {of_ok.max():+.2%}")


def fits(count: int, seed: int) -> None:
    """The true curve is that of a mesh four times as fine, and its noise 0.5% to 2% of the largest load."""
    random = np.random.default_rng(seed)
    bounds = {"material.yield_stress": [250, 500], "arch.imperfection": [-0.004, 0.004]}
    statuses, errors = [], []
    for _ in range(count):
        rise = random.uniform(200, 500)
        study = {"model": "arch", "arch": {"span": 4000, "rise": rise}, "load.position": random.uniform(0.05, 0.3)}
        study |= {"section": {"width": 200, "thickness": random.uniform(50, 110)}}
        study |= {"material": {"youngs_modulus": 210000, "hardening_exponent": random.uniform(0.05, 0.2)}}
        truth = np.array([random.uniform(300, 450), random.uniform(-0.002, 0.002)])
        deflections = np.linspace(0.02, random.uniform(0.6, 1.2), random.integers(30, 120)) * rise
        fine = {"path.at": deflections.tolist(), "mesh.refinement": 4, "mesh.tolerance": 1e-4, "path.steps": 100}
        loads = snapsweep.function(study | fine, list(bounds), "path_load")(truth)
        loads += random.normal(0, random.uniform(0.005, 0.02) * loads.max(), loads.size)
        curve = np.column_stack([deflections, loads]).tolist()
        found = snapsweep.run(study | {"fit": {"curve": curve, "vary": bounds}})
        statuses.append(found["fit_status"].item())
        values = np.array([found[key].item() for key in bounds])
        errors.append((values - truth) / [found[f"fit_std.{key}"].item() for key in bounds])
    held = (np.abs(errors) < 1.96).sum(axis=0)
    print(f"{count} fits: {dict(Counter(statuses))}")
    print(
        "  95% intervals that hold the truth: "
        + ", ".join(f"{n} of {key}" for key, n in zip(bounds, held, strict=True))
    )


def speeds(folder: Path) -> None:
    """The second sweep has the same cases, with two keys and two results by formulas."""
    sweep = program.ROOT / "benchmarks" / "arch_sweep.toml"
    formulas = program.sets(
        variables__unit=1,
        section__width="= unit + 0 * arch.opening_angle",
        material__youngs_modulus="= unit * cos(0 * section.thickness_ratio)",
        results__reserve="ultimate_load / first_yield_load",
        results__per_volume="ultimate_load / volume^(2 / 3)",
    )
    result = folder / "sweep.h5"
    times = program.best_times(
        {
            "plain": lambda: program.run(sweep, result, *program.ONE_CORE),
            "formulas": lambda: program.run(sweep, result, *program.ONE_CORE, *formulas),
        }
    )
    print(f"formulas cost a sweep {times['formulas'] / times['plain'] - 1:+.1%}")


def latency() -> None:
    study = program.ROOT / "benchmarks" / "arch_sweep.toml"
    one = {"arch.opening_angle": 30, "section.thickness_ratio": 0.02, "load.position": 0.2}
    one |= {"material.yield_ratio": 0.001, "material.hardening_exponent": 0.1}
    seconds = timeit.repeat(lambda: snapsweep.run(study, overrides=one), number=1, repeat=100)
    print(f"snapsweep.run takes {1e3 * np.median(seconds):.1f} ms on one case")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--optima", type=int, default=50)
    parser.add_argument("--fits", type=int, default=200)
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    logging.disable()
    with tempfile.TemporaryDirectory() as scratch:
        for survey, count in ((optima, given.optima), (fits, given.fits)):
            if count:
                survey(count, given.seed)
        speeds(Path(scratch))
    latency()


if __name__ == "__main__":
    main()
