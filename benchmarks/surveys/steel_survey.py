"""Tries random steel arches: whether they finish, agree with OpenSees, and run smoothly along a sweep."""

from collections import Counter
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from benchmarks import program
from benchmarks.peers import peer_steel
from benchmarks.structures.steel_arches import FRAMES, Cases, random_cases, write_study
from benchmarks.surveys.arch_trials import largest_steps, run_surveys, trusted_loads

SWEEP_POINTS = 101


def solve(cases: Cases, folder: Path, *options: object, frame: str = "portal") -> Path:
    table, result = program.write_cases(folder / "cases.csv", cases), folder / "result.h5"
    program.run(write_study(folder, frame), result, "--cases", table, *options)
    return result


def count_unfinished(count: int, seed: int, folder: Path) -> None:
    for index, frame in enumerate(FRAMES):
        result = solve(random_cases(count // len(FRAMES), seed + index), folder, frame=frame)
        rounds = program.read(result, "results/rounds")
        refined = np.isfinite(program.read(result, "results/discretisation_error")).sum()
        print(f"whole paths, with {frame} frames: {dict(Counter(program.statuses(result)))}, {refined} refined")
        print(f"  rounds: mean {rounds.mean():.0f}, most {rounds.max():.0f}")


def compare_with_peer(count: int, seed: int, folder: Path) -> None:
    """The peer has smooth axes, prismatic sections and rigid supports, and needs an imperfection to sway."""
    cases = random_cases(count, seed)
    cases["arch.shape"] = ["circular" if shape == "points" else shape for shape in cases["arch.shape"]]
    cases["arch.imperfection"] = [each or 1e-3 for each in cases["arch.imperfection"]]
    for key, value in (("section.taper", 1), ("section.residual_stress", 0), ("supports.horizontal_stiffness", np.inf)):
        cases[key] = [value] * count
    ours = trusted_loads(solve(cases, folder, *program.sets(path__stop="ultimate")))
    ops.logFile("/dev/null", "-noEcho")
    theirs = [peer_steel.ultimate_load({key: cases[key][row] for key in cases}) for row in range(count)]
    errors = np.abs(ours / theirs - 1)
    print(f"ultimate loads against OpenSees, which finishes {np.isfinite(errors).sum()} of {count}:")
    print(f"  {program.spread(errors)}; over 1%: {np.sum(errors > 0.01)}; ours not ok: {np.isnan(ours).sum()}")
    for row in np.flatnonzero(errors > 0.01):
        print(f"  {ours[row] / theirs[row] - 1:+.2%} in {program.describe(cases, row)}")


def measure_steps(count: int, seed: int, folder: Path) -> None:
    arches = random_cases(count, seed)
    cases = {key: list(np.repeat(np.array(column), SWEEP_POINTS)) for key, column in arches.items()}
    factors = np.tile(np.geomspace(1, 1.2, SWEEP_POINTS), count)
    for key in ("section.thickness", "arch.rise"):
        swept = cases | {key: list(np.array(cases[key]) * factors)}
        result = solve(swept, folder, *program.sets(path__stop="ultimate"))
        steps = largest_steps(result, count)
        print(f"{count} sweeps of {key}, the largest step of each: {program.spread(steps)}")
        print(f"  {dict(Counter(program.statuses(result)))}")
        for row in np.flatnonzero(steps > 0.005):
            print(f"  {steps[row]:.2%} in {program.describe(arches, row)}")


if __name__ == "__main__":
    run_surveys(__doc__, count_unfinished, measure_steps, compare_with_peer, peer_count=100)
