"""Tries random arches as they are built: whether they finish, agree with OpenSees, and run smoothly along a sweep."""

from collections import Counter
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from benchmarks import program
from benchmarks.peers import peer_built
from benchmarks.structures.built_arches import Mix, solve
from benchmarks.surveys.arch_trials import largest_steps, run_surveys, trusted_loads

SWEEP_POINTS = 101


def count_unfinished(count: int, seed: int, folder: Path) -> None:
    counts: Counter[tuple[str, str]] = Counter()
    for index in range(seed, seed + count // 250):
        cases = Mix(250, index, folder).cases
        result = solve(cases, folder)
        for row, status in enumerate(program.statuses(result)):
            hardens = cases["material.law"][row] == "table" or cases["material.hardening_ratio"][row]
            counts["with hardening" if hardens else "without", status] += 1
            if status == "not_converged":
                print(f"  mix {index}, {program.describe(cases, row)}")
    print(
        "whole paths:", *(f"{number} {status} {kind}" for (kind, status), number in sorted(counts.items())), sep="\n  "
    )


def compare_with_peer(count: int, seed: int, folder: Path) -> None:
    """Until the peer has finished `count`. It needs an imperfection to sway."""
    ops.logFile("/dev/null", "-noEcho")
    errors: list[float] = []
    while np.isfinite(errors).sum() < count:
        index = seed + len(errors) // 4
        cases = Mix(4, index, folder).cases
        cases["arch.imperfection"] = [each or 1e-3 for each in cases["arch.imperfection"]]
        ours = trusted_loads(solve(cases, folder, *program.sets(path__stop="ultimate")))
        for row, load in enumerate(ours):
            theirs = peer_built.ultimate_load({key: cases[key][row] for key in cases})
            errors.append(abs(load / theirs - 1))
            if errors[-1] > 0.01 or (np.isnan(load) and np.isfinite(theirs)):
                print(f"  {load / theirs - 1:+.2%} in mix {index}, {program.describe(cases, row)}", flush=True)
    print(f"ultimate loads against OpenSees, which finishes {np.isfinite(errors).sum()} of {len(errors)}:")
    print(f"  {program.spread(np.array(errors))}; over 1%: {np.sum(np.array(errors) > 0.01)}")


def measure_steps(count: int, seed: int, folder: Path) -> None:
    """A hinge or a load moves by a tenth of the span."""
    steps = []
    for index in range(seed, seed + count):
        mix = Mix(1, index, folder)
        key = mix.random.choice([key for key in mix.cases if key.endswith((".position", ".to"))])
        cases = {name: column * SWEEP_POINTS for name, column in mix.cases.items()}
        start = min(np.array(mix.cases[key])[0], 0.39)
        cases[key] = list(np.linspace(start, start + 0.1, SWEEP_POINTS))
        result = solve(cases, folder, *program.sets(path__stop="ultimate"))
        steps.append(largest_steps(result, 1)[0])
        if steps[-1] > 0.005:
            print(f"  {steps[-1]:.2%} along {key} in mix {index}, {program.describe(mix.cases, 0)}")
    print(f"{np.isfinite(steps).sum()} sweeps of a place, the largest step of each: {program.spread(np.array(steps))}")


if __name__ == "__main__":
    run_surveys(__doc__, count_unfinished, measure_steps, compare_with_peer, peer_count=200)
