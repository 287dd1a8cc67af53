"""Prints the rows of the tables in docs/validation.md."""

import tempfile
from pathlib import Path

import numpy as np

from benchmarks import program

CLASSICS = program.ROOT / "benchmarks" / "classics"


def results(study: Path, name: str = "critical_load", /, **overrides: object) -> program.Column:
    with tempfile.TemporaryDirectory() as scratch:
        program.run(study, Path(scratch) / "result.h5", *program.sets(**overrides))
        return program.read(Path(scratch) / "result.h5", f"results/{name}")


def example(number: int) -> Path:
    return next((program.ROOT / "configs").glob(f"{number:02}_*.toml"))


def row(finding: str, published: str, *ours: float, digits: int = 3) -> None:
    print(f"| {finding} | {published} | {', '.join(f'{value:.{digits}g}' for value in ours)} |")


def thesis() -> None:
    pinned = results(example(2), load__kind="point").reshape(3, 3)
    row("H/R 0.05, central load: opening angles that snap", "30, 45", *np.array([15, 30, 45])[pinned[:, 2] > 0])
    row("Critical load at H/R 0.025 over that at 0.0125", "3.3", pinned[1, 1] / pinned[1, 0])
    thick = {"section__thickness_ratio": 0.05, "arch__opening_angle": 30}
    gains = results(example(2), supports__left="fixed", supports__right="fixed", **thick) / results(example(2), **thick)
    row("H/R 0.05: fixed over pinned ends, point and uniform load", "about 1.3", *gains)
    loads = results(example(3)).reshape(4, 8)
    central = results(example(2), load__kind="point", section__thickness_ratio=0.01)[1]
    row("H/R 0.01: the weakest position", "0.25", 0.05 * (1 + int(loads[1].argmin())))
    row("Its load over the symmetric one", "about 2/3", loads[1].min() / central)
    row("d/L 0.2: load at H/R 0.005, 0.01, 0.02, 0.04", "0.2, 1, 4, 16", *(loads[:, 3] / loads[1, 3]), digits=2)
    thrusts = results(example(3), "critical_thrust").reshape(4, 8)[:, 3] / loads[:, 3]
    row("d/L 0.2: thrust over load, least and most", "2.5, 3", thrusts.min(), thrusts.max(), digits=2)
    converged, incremental = results(example(4), "limit_load")
    row("Specimen by the thesis's scheme, N", "4170", incremental, digits=4)
    row("Specimen, converged, against its two tests, N", "3430, 3630", converged, digits=4)


def classics() -> None:
    row("Hinged-clamped arch of 215 degrees, EI/R^2", "8.97", *results(CLASSICS / "deep_arch.toml"), digits=4)
    row("Williams' toggle, lb", "33.85", *results(CLASSICS / "toggle.toml"), digits=4)
    row("Star dome, 1e-4 EA", "3.1566", *results(example(11)), digits=5)
    for load, (length, modulus) in zip(results(example(12)), np.ndindex(3, 2), strict=True):
        waves = np.arange(1, 100) * np.pi / (1, 4, 30)[length]
        exact = np.min(waves**2 + 15 * modulus / waves**2)
        row(f"Pinned bar, l = {(1, 4, 30)[length]}, k = {15 * modulus}", f"{exact:.6g}", load, digits=6)
    row("Fixed bar with a central hinge", f"{np.pi**2:.6g}", *results(example(13)), digits=6)


if __name__ == "__main__":
    thesis()
    print()
    classics()
