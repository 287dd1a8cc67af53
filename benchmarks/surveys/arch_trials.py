"""What the surveys of random arches share."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

import numpy as np

from benchmarks import program

# It takes a count, a seed and a scratch folder.
Survey = Callable[[int, int, Path], None]


def trusted_loads(result: Path) -> program.Column:
    """The ultimate loads of the cases that are ok, and NaN for the others."""
    return np.where(np.array(program.statuses(result)) == "ok", program.read(result, "results/ultimate_load"), np.nan)


def largest_steps(result: Path, sweeps: int) -> program.Column:
    """A step is a change between neighbours, less the mean of the changes before and after it."""
    changes = np.diff(np.log(trusted_loads(result).reshape(sweeps, -1)))
    return np.asarray(np.fmax.reduce(np.abs(changes[:, 1:-1] - (changes[:, :-2] + changes[:, 2:]) / 2), axis=1))


def run_surveys(description: str, finishing: Survey, sweeps: Survey, peer: Survey, peer_count: int) -> None:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--count", type=int, default=20_000, help="whole paths that must finish")
    parser.add_argument("--sweep-count", type=int, default=100, help="arches that are swept")
    parser.add_argument("--peer-count", type=int, default=peer_count, help="arches compared with OpenSees")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        for survey, count in ((finishing, given.count), (sweeps, given.sweep_count), (peer, given.peer_count)):
            if count:
                survey(count, given.seed, Path(scratch))
