"""Random plane and space frames: whether each finishes, and its ultimate load beside a fine OpenSees model."""

import argparse
import collections
import dataclasses
import tempfile
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from benchmarks import program
from benchmarks.peers import peer_frame
from benchmarks.structures import random_frames


def solve(study: random_frames.Tables, folder: Path, *options: object) -> tuple[str, dict[str, float]]:
    (path := folder / "frame.toml").write_text(random_frames.as_toml(study))
    program.run(path, result := folder / "frame.h5", *program.ONE_CORE, *options)
    return program.statuses(result)[0], {name: column[0] for name, column in program.columns(result, "results").items()}


def finishing(count: int, seed: int, folder: Path, *, in_space: bool) -> None:
    statuses: collections.Counter[str] = collections.Counter()
    for number in range(count):
        family, study = random_frames.draw(number, seed, in_space=in_space)
        statuses[status := solve(study, folder)[0]] += 1
        if status != "ok":
            print(f"  frame {number} ({family}): {status}")
    print(f"{count} {'space' if in_space else 'plane'} frames: {dict(statuses)}")


def beside_peer(count: int, seed: int, folder: Path, *, in_space: bool) -> None:
    """Where force-based elements stall, the peer gets many displacement-based ones, whose hinges are too strong."""
    first = peer_frame.Resolution(16, 3, 20, 0.05, 1e-6) if in_space else peer_frame.Resolution()
    resolutions = first, dataclasses.replace(first, elements=4 * first.elements, points=3, kind="dispBeamColumn")
    differences = np.zeros(count)
    for number in range(count):
        family, study = random_frames.draw(number, seed, in_space=in_space)
        status, ours = solve(study, folder)
        for resolution in resolutions:
            if np.isfinite(theirs := peer_frame.ultimate_load(peer_frame.Model(study, resolution).trace())):
                break
        differences[number] = abs(ours["ultimate_load"] / theirs - 1)
        if not differences[number] < 0.01:
            print(
                f"  frame {number} ({family}) is {status} with {ours['ultimate_load']:.5g},",
                f"and {resolution.kind} gives {theirs:.5g}",
            )
    print(f"{count} {'space' if in_space else 'plane'} frames beside OpenSees: {program.spread(differences)}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--counts", type=int, nargs=2, default=(10_000, 500), help="plane and space frames that must finish"
    )
    parser.add_argument("--peer-counts", type=int, nargs=2, default=(100, 20), help="likewise, compared with OpenSees")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        ops.logFile(f"{scratch}/opensees.log", "-noEcho")
        for survey, counts in ((finishing, given.counts), (beside_peer, given.peer_counts)):
            for in_space, count in zip((False, True), counts, strict=True):
                if count:
                    survey(count, given.seed, Path(scratch), in_space=in_space)


if __name__ == "__main__":
    main()
