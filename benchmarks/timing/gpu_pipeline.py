"""What can be said of a GPU's speed without one: the interpreter's counts, the host's share, and an estimate."""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks import program

STUDIES = [
    *(program.ROOT / "benchmarks" / f"{name}_sweep.toml" for name in ("arch", "uniform", "plateau", "steel")),
    program.ROOT / "configs" / "08_saddle_net.toml",
]
NEWER_STUDIES = [program.ROOT / "benchmarks" / "frame_sweep.toml"]  # which the release cannot run
EMULATED = program.PROGRAM.with_name("snapsweep_emulated")
EMULATED_RELEASE = program.RELEASE.parents[1] / "emulated" / "snapsweep_emulated"
COUNTED_CASES = 512  # with fewer, the idle slots at the end of a launch would weigh too much
CORES = 16
WAIT = 5  # a guess: the cycles from each instruction of a warp to its next
SCHEDULERS = 4
REGISTERS = 65536 // 255  # threads of a multiprocessor, where each takes all that it may
OWN_SHARED_BYTES = 10_000  # of a block, besides those that its launch asks for


@dataclass(frozen=True)
class Work:
    """For one case."""

    instructions: float
    doubles: float
    global_bytes: float
    longest_way: float  # the instructions that its block must run one after another
    threads: int
    shared_bytes: int


@dataclass(frozen=True)
class Card:
    multiprocessors: int
    hertz: float
    cycles_a_double: float
    shared_bytes: int
    bytes_a_second: float

    def seconds(self, work: Work) -> float:
        """For one case, by whichever is slowest of issuing, waiting, double precision and memory."""
        fitting = self.shared_bytes // (work.shared_bytes + OWN_SHARED_BYTES) if work.shared_bytes else 0
        blocks = min(fitting or REGISTERS, REGISTERS // work.threads)
        cycles = max(
            work.instructions / SCHEDULERS, WAIT * work.longest_way / blocks, work.doubles * self.cycles_a_double
        )
        return max(cycles / (self.multiprocessors * self.hertz), work.global_bytes / self.bytes_a_second)


CARDS = {
    "T4": Card(40, 1.59e9, 16, 64 << 10, 320e9),
    "RTX 4090": Card(128, 2.52e9, 16, 100 << 10, 1008e9),
    "A100": Card(108, 1.41e9, 1, 164 << 10, 1555e9),
    "H100": Card(132, 1.98e9, 0.5, 228 << 10, 3350e9),
}


def time_on_host(study: Path, result: Path) -> tuple[float, float, int]:
    """A core's seconds for a case, those of them that a GPU leaves to it, and the number of cases."""
    instant = program.PROGRAM.with_name("instant_device")
    on_device = partial(program.run, study, result, "--backend", "cuda", "--threads", 1, binary=instant)
    on_core = partial(program.run, study, result, *program.ONE_CORE)
    best = program.best_times({"start": partial(on_core, "--only", 0), "host": on_device, "core": on_core})
    cases = len(program.read(result, "case"))
    return (best["core"] - best["start"]) / cases, (best["host"] - best["start"]) / cases, cases


def count(binary: Path, study: Path, cases: int, folder: Path) -> Work:
    sample = np.sort(np.random.default_rng(0).choice(cases, min(cases, COUNTED_CASES), replace=False))
    result, log = folder / "counted.h5", folder / "launches.txt"
    result.unlink(missing_ok=True)
    log.unlink(missing_ok=True)
    options = ("--backend", "cuda", "--threads", 1, "--only", ",".join(map(str, sample)))
    subprocess.run(
        program.command(study, result, *options, binary=binary),
        env=os.environ | {"SNAPSWEEP_EMULATED_LOG": str(log)},
        check=True,
    )
    launches = np.array([line.split()[2:] for line in log.read_text().splitlines() if line.startswith("launch")], float)
    threads, shared_bytes = launches[launches[:, 2].argmax(), :2]
    instructions, doubles, global_bytes, longest_way = launches[:, 2:].sum(axis=0) / len(sample)
    return Work(instructions, doubles, global_bytes, longest_way, int(threads), int(shared_bytes))


def report(study: Path, folder: Path) -> None:
    core, host, cases = time_on_host(study, folder / "timed.h5")
    ours = count(EMULATED, study, cases, folder)
    release = None if study in NEWER_STUDIES else count(EMULATED_RELEASE, study, cases, folder)
    print(f"\n{study.stem}: a case takes {core * 1e6:.0f} us of a core, of which a GPU leaves {host / core:.1%}")
    for field, name in (
        ("instructions", "warp instructions"),
        ("doubles", "of them in double precision"),
        ("global_bytes", "bytes of global memory"),
    ):
        now = getattr(ours, field)
        beside = f", and {now / getattr(release, field):.1%} of the release's" if release else ""
        print(f"  {now:,.0f} {name}: {now / core:.2g} for a core's second{beside}")
    estimates = [f"{name} {1e6 * max(card.seconds(ours), host / CORES):.2g} s" for name, card in CARDS.items()]
    print(
        f"  Estimate for a million cases: {CORES} cores {1e6 * core / CORES:.2g} s, {', '.join(estimates)}", flush=True
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for study in STUDIES + NEWER_STUDIES:
            report(study, Path(scratch))


if __name__ == "__main__":
    main()
