"""Draws the error of a whole path against its time, ours and OpenSees's, each over a range of settings."""

import tempfile
import time
from functools import partial
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from matplotlib import pyplot

from benchmarks import program
from benchmarks.peers import peer_arch
from benchmarks.timing.speed import ARCHES, loads_at_steps, parameters, sample_of

BARS = (10, 14, 20, 28, 40, 56, 80)
PEERS = ((8, 60), (12, 60), (16, 60), (24, 200), (32, 200), (48, 1000), (80, 1000))
KEYS = ("arch.opening_angle", "section.thickness_ratio", "material.yield_ratio", "material.hardening_exponent")

Points = list[tuple[float, float, int]]  # milliseconds, per cent, and bars or elements


def measure(folder: Path) -> tuple[Points, Points]:
    program.run(ARCHES, result := folder / "arches.h5")
    cases = sample_of(result)
    rows = parameters(result, cases, *(f"cases/{key}" for key in (*KEYS, "load.position")))
    arches = [peer_arch.Arch(a, t, y, n, d, fixed=False) for a, t, y, n, d in rows]
    only, every = ("--only", ",".join(map(str, cases))), list(range(len(cases)))
    program.run(
        ARCHES,
        result,
        *only,
        *program.sets(mesh__refinement=8, mesh__tolerance=1e-4, path__steps=160, section__fibres=94),
    )
    truth, largest = loads_at_steps(result, every), np.abs(program.read(result, "paths/load")).max(axis=1)

    def error_of(loads: program.Column) -> float:
        return float(100 * np.nanmedian(np.abs(loads - truth).max(axis=1) / largest))

    ours, theirs = [], []
    for bars in BARS:
        settings = program.sets(mesh__bars=bars, path__steps=max(round(20 * bars / 28), 8))
        seconds = min(program.run(ARCHES, result, *settings, *program.ONE_CORE) for _ in range(2))
        seconds /= len(program.read(result, "case"))
        program.run(ARCHES, result, *settings, *only)
        ours.append((1e3 * seconds, error_of(loads_at_steps(result, every)), bars))
    for elements, last_strain in PEERS:
        trace = partial(peer_arch.trace, resolution=peer_arch.Resolution(elements, last_strain))
        start = time.perf_counter()
        loads = np.array([trace(arch) for arch in arches])
        theirs.append((1e3 * (time.perf_counter() - start) / len(arches), error_of(loads), elements))
    return ours, theirs


def main() -> None:
    ops.logFile("/dev/null", "-noEcho")
    with tempfile.TemporaryDirectory() as scratch:
        sides = dict(zip(("snapsweep, by bars", "OpenSees, by elements"), measure(Path(scratch)), strict=True))
    figure, ax = pyplot.subplots(figsize=(8, 4.8), layout="constrained")
    for (name, points), colour in zip(sides.items(), ("#0072b2", "#d55e00"), strict=True):
        ax.loglog(*np.array(points).T[:2], "o-", color=colour, label=name)
        for milliseconds, error, count in points:
            ax.annotate(str(count), (milliseconds, error), (5, 4), textcoords="offset points", color=colour)
            print(f"{name} {count}: {error:.3g}% in {milliseconds:.3g} ms")
    ax.set(xlabel="Time for a whole path on one core, ms", ylabel="Median error of the path, % of its largest load")
    ax.set_yticks([0.1, 0.2, 0.5, 1, 2, 5])
    ax.minorticks_off()
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_major_formatter("{x:g}")
    ax.grid(alpha=0.3)
    ax.legend(frameon=False, loc="upper left")
    figure.savefig(program.ROOT / "docs" / "images" / "trade_off.png", dpi=90)


if __name__ == "__main__":
    main()
