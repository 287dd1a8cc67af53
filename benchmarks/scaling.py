"""Compares the time and memory of each command on 200,000 and on 2,000,000 arches, without paths."""

import subprocess
import tempfile
from pathlib import Path

import program


def megabytes_of(*words: object) -> float:
    timed = ["/usr/bin/time", "--format=%M", *map(str, (program.PROGRAM, *words))]
    return float(subprocess.run(timed, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE).stderr) * 1024e-6


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        result = Path(scratch) / "sweep.h5"
        for count in (200_000, 2_000_000):
            options = program.sets(
                path__points=0,
                path__stop="critical",
                arch__opening_angle=f"{{from = 25, to = 45, count = {count // 200}}}",
                section__thickness_ratio=0.01,
                load__position="{from = 0.1, to = 0.4, count = 10}",
            )
            seconds, megabytes = program.measure(program.ROOT / "configs" / "01_arch_sweep.toml", result, *options)
            commands = (("show",), ("export",), ("merge", "--force", "-o", Path(scratch) / "merged.h5"))
            others = ", ".join(f"{words[0]} {megabytes_of(*words, result):.1f} MB" for words in commands)
            print(f"{count} cases: run {seconds:.1f} s and {megabytes:.1f} MB, {others}")


if __name__ == "__main__":
    main()
