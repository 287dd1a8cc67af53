"""Counts the random arches that do not finish, and measures the error of the default settings."""

import argparse
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from benchmarks import program

STUDY = """model = "arch"
arch.radius = 1
section.width = 1
material.youngs_modulus = 1
"""

BACK_ENDS = ("cpu", "cuda-host")

Range = tuple[float, float]


@dataclass(frozen=True)
class Space:
    name: str
    angle: Range
    thickness: Range
    position: Range
    exponent: Range
    yield_ratio: Range


SPACES = (
    Space("usual", (15, 45), (0.005, 0.1), (0, 0.4), (0.05, 0.2), (0.0005, 0.002)),
    Space("wide", (10, 120), (0.002, 0.1), (-0.45, 0.45), (0.02, 0.5), (0.0005, 0.01)),
)


def random_cases(space: Space, count: int, seed: int) -> dict[str, list[object]]:
    random = np.random.default_rng(seed)

    def log_uniform(bounds: Range) -> list[object]:
        return list(bounds[0] * (bounds[1] / bounds[0]) ** random.random(count))

    # One load in ten is central, since only then can a point load bifurcate.
    off_centre = random.random(count) > 0.1
    return {
        "arch.opening_angle": list(random.uniform(*space.angle, count)),
        "section.thickness_ratio": log_uniform(space.thickness),
        "load.position": list(random.uniform(*space.position, count) * off_centre),
        "material.hardening_exponent": log_uniform(space.exponent),
        "material.yield_ratio": log_uniform(space.yield_ratio),
        "supports.left": list(random.choice(["pinned", "fixed"], count)),
        "supports.right": list(random.choice(["pinned", "fixed"], count)),
        "load.kind": list(random.choice(["point", "uniform", "sine"], count)),
    }


def count_unfinished(space: Space, count: int, seed: int, folder: Path, options: list[str]) -> None:
    cases = random_cases(space, count, seed)
    table = program.write_cases(folder / f"{space.name}.csv", cases)
    result = folder / f"{space.name}.h5"
    seconds = program.run(folder / "study.toml", result, "--cases", table, *program.sets(path__points=0), *options)
    unfinished = np.flatnonzero(program.read(result, "results/status"))
    rounds = program.read(result, "results/rounds")
    print(f"{space.name}: {len(unfinished)} of {count} unfinished, in {seconds:.0f} s")
    print(f"  rounds: mean {rounds.mean():.0f}, most {rounds.max():.0f}")
    for index in unfinished[:10]:
        print(f"  {program.describe(cases, index)} after {rounds[index]:.0f} rounds")


def relative_errors(result: Path, reference: Path, name: str) -> program.Column:
    """A load that only one of the two finds counts as missed."""
    loads, true_loads = (program.read(file, f"results/{name}") for file in (result, reference))
    return np.where(np.isnan(loads) != np.isnan(true_loads), np.inf, np.abs(loads / true_loads - 1))


def measure_errors(space: Space, count: int, seed: int, folder: Path, options: list[str]) -> None:
    cases = random_cases(space, count, seed + 1)
    table = program.write_cases(folder / f"{space.name}_accuracy.csv", cases)
    default, fine, refined = (folder / f"{space.name}_{name}.h5" for name in ("default", "fine", "refined"))
    program.run(folder / "study.toml", default, "--cases", table, *options)
    converged = program.sets(
        mesh__refinement=12, mesh__tolerance=1e-4, path__steps=160, mesh__memory=64, section__fibres=94
    )
    program.run(folder / "study.toml", fine, "--cases", table, *converged)

    errors = {name: relative_errors(default, fine, name) for name in ("critical_load", "ultimate_load")}
    for name, found in errors.items():
        print(f"{space.name}, {name} against a converged analysis: {program.spread(found)}")
        print(f"  over 0.6%: {np.sum(found > 0.006)}, over 2%: {np.sum(found > 0.02)}")
        for index in np.argsort(-found)[:3]:
            print(f"  {found[index]:.2%} in {program.describe(cases, index)}")

    on_demand = program.sets(mesh__accuracy=0.001)
    program.run(
        folder / "study.toml", refined, "--cases", table, *on_demand, *program.sets(section__fibres=94), *options
    )
    true_errors = np.fmax(*(relative_errors(refined, fine, name) for name in errors))
    answered = program.read(refined, "results/status") == 0
    misled = answered & (true_errors > 2 * program.read(refined, "results/discretisation_error"))
    print(f"{space.name}, mesh.accuracy = 0.001: {answered.sum()} ok, {misled.sum()} of them past twice their estimate")
    print(f"  true errors: {program.spread(true_errors[answered])}")


def compare_back_ends(space: Space, count: int, seed: int, folder: Path) -> None:
    """Under a uniform load, where rounding could decide whether an arch bifurcates."""
    cases = random_cases(space, count, seed + 2) | {"load.kind": ["uniform"] * count}
    cases["supports.right"] = cases["supports.left"]
    table = program.write_cases(folder / f"{space.name}_uniform.csv", cases)
    for backend in BACK_ENDS:
        options = ("--cases", table, "--backend", backend, *program.sets(path__stop="ultimate"))
        program.run(folder / "study.toml", folder / f"{backend}.h5", *options)
    for name in ("critical_load", "ultimate_load"):
        gaps = relative_errors(folder / f"{BACK_ENDS[0]}.h5", folder / f"{BACK_ENDS[1]}.h5", name)
        print(
            f"{space.name}, {name} on two back ends: {program.spread(gaps)}; over 1%: {np.sum(gaps > 0.01)} of {count}"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to snapsweep run.")
    parser.add_argument("--count", type=int, default=100_000, help="cases of each space that must finish")
    parser.add_argument("--accuracy-count", type=int, default=1000, help="cases compared with a finer analysis")
    parser.add_argument("--back-end-count", type=int, default=1000, help="cases compared on cpu and cuda-host")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the studies and results")
    arguments, options = parser.parse_known_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(exist_ok=True)
        (folder / "study.toml").write_text(STUDY)
        for space in SPACES:
            if arguments.count:
                count_unfinished(space, arguments.count, arguments.seed, folder, options)
            if arguments.accuracy_count:
                measure_errors(space, arguments.accuracy_count, arguments.seed, folder, options)
            if arguments.back_end_count:
                compare_back_ends(space, arguments.back_end_count, arguments.seed, folder)


if __name__ == "__main__":
    main()
