"""Counts the statuses of 100,000 random saddles and flat nets, from no prestress to past collapse."""

import tempfile
from pathlib import Path

import numpy as np

from benchmarks import program

STATUSES = ("ok", "not_converged", "invalid", "collapsed", "mechanism", "pending", "snapped")


def main() -> None:
    random = np.random.default_rng(0)
    count = 25_000
    with tempfile.TemporaryDirectory() as scratch:
        for along_x, along_y in ((1, 2), (3, 3), (4, 6), (7, 7)):
            cases: dict[str, list[object]] = {
                "geometry.generator": list(random.choice(["saddle", "flat"], count)),
                "geometry.width": list(random.uniform(800, 3200, count)),
                "geometry.rise": list(random.uniform(0, 400, count)),
                "materials.rope.law": list(random.choice(["cable", "elastic"], count, p=[0.8, 0.2])),
                "groups.net.prestress": list(10 ** random.uniform(-1, 3.9, count) * (random.random(count) > 0.25)),
                "loads.snow.magnitude": list(10 ** random.uniform(-6, 0, count)),
            }
            table, result = program.write_cases(Path(scratch) / "cases.csv", cases), Path(scratch) / "nets.h5"
            watch = '{displacement = "z", node = 1}'
            sizes = program.sets(geometry__nodes_x=along_x, geometry__nodes_y=along_y, watch__sag=watch)
            seconds = program.run(program.ROOT / "configs" / "08_saddle_net.toml", result, "--cases", table, *sizes)
            statuses = program.read(result, "results/status")
            counts = ", ".join(
                f"{np.sum(statuses == index)} {name}" for index, name in enumerate(STATUSES) if index in statuses
            )
            print(f"{along_x} x {along_y}, in {seconds:.1f} s: {counts}")
            for index in np.flatnonzero(statuses == 1)[:5]:
                print(" ", *(column[index] for column in cases.values()))


if __name__ == "__main__":
    main()
