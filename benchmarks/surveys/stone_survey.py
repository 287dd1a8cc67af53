"""Random arches of masonry, concrete and timber, and buried ones: whether they finish, how fast, and how right."""

import argparse
import tempfile
from collections import Counter
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from benchmarks import program
from benchmarks.peers import peer_stone
from benchmarks.structures.stone_arches import FAMILIES, Cases, draw, solve, study_of
from benchmarks.surveys.arch_trials import trusted_loads


def case_of(cases: Cases, row: int) -> peer_stone.Case:
    return {key: column[row] for key, column in cases.items()}


def finishing(count: int, seed: int, folder: Path) -> None:
    result = folder / "stone.h5"
    steel = program.run(
        program.ROOT / "benchmarks" / "steel_sweep.toml",
        result,
        *program.ONE_CORE,
        *program.sets(path__stop="ultimate"),
    )
    steel /= len(program.statuses(result))
    for family in FAMILIES:
        study = study_of(cases := draw(family, count, seed), folder)
        seconds = program.run(study, result, "--cases", folder / "cases.csv", *program.ONE_CORE)
        statuses = program.statuses(result)
        print(
            f"{family}: {dict(Counter(statuses))}, each in {seconds / count / steel:.1f} times the time of a steel arch"
        )
        for row in np.flatnonzero(np.array(statuses) == "not_converged"):
            print(f"  {program.describe(cases, row)}")


def beside_peer(count: int, seed: int, folder: Path) -> None:
    """It goes on drawing until both programs have answered for `count` arches."""
    for family in FAMILIES:
        ours = trusted_loads(solve(cases := draw(family, 2 * count, seed), folder))
        errors: dict[int, float] = {}
        for row in range(2 * count):
            if np.isfinite(error := ours[row] / peer_stone.ultimate_load(case_of(cases, row)) - 1):
                errors[row] = error
            if len(errors) == count:
                break
        spread = program.spread(np.abs(list(errors.values())))
        print(
            f"{len(errors)} of {row + 1} {family} ({np.isnan(ours[: row + 1]).sum()} not ok) beside OpenSees: {spread}"
        )
        for row, error in errors.items():
            if abs(error) > 0.02:
                print(f"  {error:+.2%} in {program.describe(cases, row)}", flush=True)


def beside_blocks(count: int, seed: int, folder: Path) -> None:
    """A ring that a line of thrust fits under any load has no such bound, and is left out."""
    cases = draw("masonry", count, seed)
    blocks = np.array([peer_stone.load_of_blocks(case_of(cases, row)) for row in range(count)])
    for factor in (1, 10, 100):
        harder = {
            key: [factor * value for value in cases[key]]
            for key in ("material.youngs_modulus", "material.compressive_strength")
        }
        shares = (trusted_loads(solve(cases | harder, folder)) / blocks)[np.isfinite(blocks)]
        print(f"masonry {factor} times as stiff and strong, over rigid blocks: {program.spread(shares)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=10_000, help="arches of each family that must finish")
    parser.add_argument("--peer-count", type=int, default=50, help="likewise, compared with OpenSees and with blocks")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        ops.logFile(f"{scratch}/opensees.log", "-noEcho")
        for survey, count in (
            (finishing, given.count),
            (beside_blocks, given.peer_count),
            (beside_peer, given.peer_count),
        ):
            if count:
                survey(count, given.seed, Path(scratch))


if __name__ == "__main__":
    main()
