"""What can be said of the GPU's speed without one: the host's share, the device code's counts, and a replay."""

import heapq
import os
import resource
import subprocess
import tempfile
from collections import deque
from dataclasses import dataclass
from itertools import count
from pathlib import Path

import numpy as np
import program

STUDY = program.ROOT / "benchmarks" / "arch_sweep.toml"
COUNTED_CASES = 200

# An A100 on a host of 16 cores, fed as src/backends/cuda feeds it.
MULTIPROCESSORS = 108
WARPS = 6 * MULTIPROCESSORS  # as many as its shared memory holds of this study
ENGINES = 32
WARPS_OF_A_LAUNCH = 4 * MULTIPROCESSORS
BLOCK_BYTES = 4 << 20
INSTRUCTION_SECONDS = 5 / 1.41e9  # a guess: five cycles from each instruction of a warp to its next


@dataclass(frozen=True)
class Host:
    """Seconds for each case."""

    whole: float
    before: float  # the main thread's, which lays out the file
    locked: float


def processor_seconds(name: str, result: Path, *options: str) -> list[float]:
    """In all, and then those that the program prints."""
    result.unlink(missing_ok=True)
    command = program.command(STUDY, result, *options, "--threads", 1, binary=program.PROGRAM.with_name(name))
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    printed = subprocess.check_output(command, text=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return [after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime, *map(float, printed.split())]


def measure_host(result: Path) -> Host:
    """Leaves the CPU's results in `result`. What a run of one case takes is the start, and no work for a case."""

    def turn(*options: str) -> list[float]:
        host = processor_seconds("instant_device", result, "--backend", "cuda", *options)
        return host + processor_seconds("snapsweep", result, "--backend", "cpu", *options)

    start, full = np.min([[turn("--only", "0"), turn()] for _ in range(program.REPEATS)], axis=0)
    whole, before, locked, path = (full - start) / len(program.read(result, "case"))
    print(f"A path takes {path * 1e6:.0f} us on one core. With a device that takes no time:")
    print(f"  a run takes {start[0] * 1e3:.0f} ms to start, and after that")
    print(f"  the host spends {whole * 1e6:.1f} us on a case, which is {whole / path:.1%} of that")
    print(f"  one thread lays out the file in {before * 1e6:.1f} us a case, which is {before / path:.1%}")
    print(f"  and the threads hold a lock for {locked * 1e6:.1f} us a case, which is {locked / path:.1%}")
    return Host(whole, before, locked)


def count_instructions(folder: Path, cases: int) -> float:
    """Returns those that a warp issues in a round."""
    sample = np.sort(np.random.default_rng(0).choice(cases, COUNTED_CASES, replace=False))
    result, log = folder / "counted.h5", folder / "counts.txt"
    options = ("--backend", "cuda", "--only", ",".join(map(str, sample)))
    command = program.command(STUDY, result, *options, binary=program.PROGRAM.with_name("snapsweep_emulated"))
    subprocess.run(command, env=os.environ | {"SNAPSWEEP_EMULATED_COUNTS": str(log)}, check=True)
    rounds = program.read(result, "results/rounds")
    warp, threads, longest, touched = np.loadtxt(log, usecols=(1, 2, 3, 4), ndmin=2).sum(axis=0) / rounds.sum()
    print(f"A path takes {rounds.mean():.1f} rounds. For a case and round, the interpreter counts:")
    print(f"  {threads:.0f} instructions in all threads, {longest:.0f} in the longest, and {warp:.0f} of the warp")
    print(f"  {touched / 1000:.1f} kB of global memory touched")
    return float(warp)


@dataclass
class Launch:
    paths: deque[float]
    cases: int
    warps_left: int


def replay(paths: program.Column, block: int, host: Host) -> float:
    """The seconds that the engines take to put `paths`, which are durations, through the device and into the file."""
    half_of_host = 0.5 * (host.whole - host.before - host.locked)
    blocks = deque(np.array_split(paths, len(paths) // block))
    order = count()
    events: list[tuple[float, int, bool, Launch]] = []  # a launch arrives, or one of its warps wants a case
    waiting: deque[Launch] = deque()
    free_warps, lock_is_free = WARPS, 0.0

    def prepare(now: float) -> None:
        if blocks:
            cases = blocks.popleft()
            launch = Launch(deque(cases), len(cases), min(len(cases), WARPS_OF_A_LAUNCH))
            heapq.heappush(events, (now + len(cases) * half_of_host, next(order), True, launch))

    for _ in range(ENGINES):
        prepare(0)
    while events:
        now, _, arrives, launch = heapq.heappop(events)
        if arrives:
            waiting.extend([launch] * launch.warps_left)
        elif launch.paths:
            heapq.heappush(events, (now + launch.paths.popleft(), next(order), False, launch))
        else:
            free_warps += 1
            launch.warps_left -= 1
            if launch.warps_left == 0:
                lock_is_free = max(lock_is_free, now + launch.cases * half_of_host) + launch.cases * host.locked
                prepare(lock_is_free)
        while free_warps > 0 and waiting:
            free_warps -= 1
            heapq.heappush(events, (now, next(order), False, waiting.popleft()))
    return lock_is_free


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch) / "sweep.h5"
        host = measure_host(result)
        rounds = program.read(result, "results/rounds")
        block = BLOCK_BYTES * len(rounds) // result.stat().st_size
        round_seconds = count_instructions(Path(scratch), len(rounds)) * INSTRUCTION_SECONDS
    paths = np.resize(rounds, 1_000_000) * round_seconds
    seconds = replay(paths, block, host)
    print(f"A pretended A100 is {paths.sum() / WARPS / seconds:.0%} full over a million cases.")
    print(f"  Estimate: {seconds:.1f} s, after {host.before * len(paths):.1f} s in which the file is laid out")


if __name__ == "__main__":
    main()
