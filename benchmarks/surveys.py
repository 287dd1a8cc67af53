"""The command line of a survey of random arches."""

import argparse
import tempfile
from collections.abc import Callable
from pathlib import Path

# It takes a count, a seed and a scratch folder.
Survey = Callable[[int, int, Path], None]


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
