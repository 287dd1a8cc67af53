"""Counts the random arches that do not finish, and measures the error of the default settings."""

import argparse
import tempfile
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import program

STUDY = """model = "arch"
arch.radius = 1
section.width = 1
material.youngs_modulus = 1
"""

Range = tuple[float, float]


@dataclass(frozen=True)
class Space:
    name: str
    angle: Range
    thickness: Range
    position: Range
    exponent: Range
    yield_ratio: Range
    promised_error: float


SPACES = (
    Space("usual", (15, 45), (0.005, 0.1), (0, 0.4), (0.05, 0.2), (0.0005, 0.002), 0.01),
    Space("wide", (10, 120), (0.002, 0.1), (-0.45, 0.45), (0.02, 0.5), (0.0005, 0.01), 0.015),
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


def describe(cases: dict[str, list[object]], index: int) -> str:
    values = (column[index] for column in cases.values())
    return f"case {index}: " + " ".join(f"{value:.4g}" if isinstance(value, float) else str(value) for value in values)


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
        print(f"  {describe(cases, index)} after {rounds[index]:.0f} rounds")


def measure_errors(space: Space, count: int, seed: int, folder: Path, options: list[str]) -> None:
    cases = random_cases(space, count, seed + 1)
    table = program.write_cases(folder / f"{space.name}_accuracy.csv", cases)
    default, fine = folder / f"{space.name}_default.h5", folder / f"{space.name}_fine.h5"
    program.run(folder / "study.toml", default, "--cases", table, *options)
    refined = program.sets(mesh__refinement=4, mesh__tolerance=1e-4, path__steps=80, mesh__memory=64)
    program.run(folder / "study.toml", fine, "--cases", table, *refined)

    loads, true_loads = (program.read(file, "results/critical_load") for file in (default, fine))
    # A critical point that only one of the two finds counts as missed.
    errors = np.where(np.isnan(loads) != np.isnan(true_loads), np.inf, np.nan_to_num(np.abs(loads / true_loads - 1)))
    paths = program.path_errors(default, fine)
    for name, found, promised in (("critical load", errors, space.promised_error), ("path", paths, 0.02)):
        print(f"{space.name}, {name}: {np.sum(found <= promised)} of {count} within {promised:.1%} of a finer analysis")
        print(f"  median {np.nanmedian(found):.2%}, 99th percentile {np.sort(found)[count * 99 // 100 - 1]:.2%}")
        for index in np.argsort(-found)[:5]:
            print(f"  {found[index]:.2%} in {describe(cases, index)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to snapsweep run.")
    parser.add_argument("--count", type=int, default=100_000, help="cases of each space that must finish")
    parser.add_argument("--accuracy-count", type=int, default=1000, help="cases compared with a finer analysis")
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


if __name__ == "__main__":
    main()
