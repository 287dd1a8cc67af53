"""Compares the time and memory of each command on 200,000 and on 2,000,000 arches, without paths.

They come from a grid, and then from a table of cases.
"""

import subprocess
import tempfile
from pathlib import Path

import numpy as np

from benchmarks import program


def megabytes_of(*words: object) -> float:
    timed = ["/usr/bin/time", "--format=%M", *map(str, (program.PROGRAM, *words))]
    return float(subprocess.run(timed, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE).stderr) * 1024e-6


def grid(count: int) -> list[str]:
    return program.sets(
        arch__opening_angle=f"{{from = 25, to = 45, count = {count // 200}}}",
        section__thickness_ratio=0.01,
        load__position="{from = 0.1, to = 0.4, count = 10}",
    )


def table(count: int, path: Path) -> list[str]:
    ranges = {
        "arch.opening_angle": (25, 45),
        "section.thickness_ratio": (0.01, 0.02),
        "load.position": (0.1, 0.4),
        "material.hardening_exponent": (0.05, 0.3),
        "material.yield_ratio": (0.001, 0.004),
    }
    random = np.random.default_rng(0)
    columns = {key: random.uniform(*limits, count).round(6).tolist() for key, limits in ranges.items()}
    return ["--cases", str(program.write_cases(path, columns))]


def main() -> None:
    study = program.ROOT / "configs" / "01_arch_sweep.toml"
    no_paths = program.sets(path__points=0, path__stop="critical")
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch) / "sweep.h5"
        commands = (("show",), ("export",), ("merge", "--force", "-o", Path(scratch) / "merged.h5"))
        for count in (200_000, 2_000_000):
            for name, cases in {"grid": grid(count), "table": table(count, Path(scratch) / "cases.csv")}.items():
                seconds, megabytes = program.measure(study, result, *no_paths, *cases)
                others = ", ".join(f"{words[0]} {megabytes_of(*words, result):.1f} MB" for words in commands)
                print(f"{count} cases of a {name}: run {seconds:.1f} s and {megabytes:.1f} MB, {others}")


if __name__ == "__main__":
    main()
