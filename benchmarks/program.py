"""Runs the built program, for the benchmarks."""

import csv
import subprocess
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import SupportsIndex

import h5py
import numpy as np
from numpy.typing import NDArray

ROOT = Path(__file__).resolve().parent.parent
PROGRAM = ROOT / "build" / "snapsweep"
RELEASE = ROOT / "build" / "release-0.2.0" / "build" / "snapsweep"
ONE_CORE = ("--backend", "cpu", "--threads", "1")
REPEATS = 7  # with fewer, a shared machine's noise hides a difference of 5%

Column = NDArray[np.float64]


def command(study: Path, output: Path, *options: object, binary: Path | None = None) -> list[str]:
    return [str(word) for word in (binary or PROGRAM, "run", study, "-o", output, "--quiet", *options)]


def measure(study: Path, output: Path, *options: object, binary: Path | None = None) -> tuple[float, float]:
    """The seconds and the peak megabytes of the whole process. Unfinished cases are no error."""
    output.unlink(missing_ok=True)
    usage = output.with_suffix(".usage")
    start = time.perf_counter()
    timed = ["/usr/bin/time", "--format=%M", f"--output={usage}", *command(study, output, *options, binary=binary)]
    status = subprocess.run(timed, check=False).returncode
    if status not in (0, 3):
        raise SystemExit(f"snapsweep ended with status {status}")
    return time.perf_counter() - start, float(usage.read_text().split()[-1]) * 1024e-6


def run(study: Path, output: Path, *options: object, binary: Path | None = None) -> float:
    return measure(study, output, *options, binary=binary)[0]


def best_times(jobs: Mapping[str, Callable[[], object]]) -> dict[str, float]:
    """The jobs take turns, so that a busy spell of the machine spares none of them."""
    best = dict.fromkeys(jobs, np.inf)
    for _ in range(REPEATS):
        for name, job in jobs.items():
            start = time.perf_counter()
            job()
            best[name] = min(best[name], time.perf_counter() - start)
    return best


def sets(**overrides: object) -> list[str]:
    """mesh__bars=8 becomes --set mesh.bars=8."""
    return [word for key, value in overrides.items() for word in ("--set", f"{key.replace('__', '.')}={value}")]


def read(result: Path, dataset: str) -> Column:
    with h5py.File(result) as file:
        return np.asarray(file[dataset], dtype=np.float64)


def statuses(result: Path) -> list[str]:
    with h5py.File(result) as file:
        names = file["results/status"].attrs["flag_meanings"].split()
        return [names[code] for code in file["results/status"][:]]


def columns(result: Path, group: str) -> dict[str, Column]:
    with h5py.File(result) as file:
        return {name: np.asarray(values, dtype=np.float64) for name, values in file.get(group, {}).items()}


def spread(errors: Column) -> str:
    return f"median {np.nanmedian(errors):.3%}, worst {np.nanmax(errors):.3%}"


def describe(cases: Mapping[str, Sequence[object]], index: SupportsIndex) -> str:
    values = (column[int(index)] for column in cases.values())
    return f"case {index}: " + " ".join(f"{value:.4g}" if isinstance(value, float) else str(value) for value in values)


def write_cases(path: Path, columns: Mapping[str, Sequence[object]]) -> Path:
    with path.open("w", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(columns)
        writer.writerows(zip(*columns.values(), strict=True))
    return path
