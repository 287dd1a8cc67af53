"""Cleans synthetic tensile records of known curves, and compares what is found with what they were made from."""

import argparse
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks import program
from benchmarks.program import Column

STUDY = """model = "arch"
arch = { span = 4000, rise = 270 }
section = { width = 200, thickness = 80 }
material = { law = "table", curve = "curve.csv" }
load.position = 0.1
path = { stop = "ultimate", points = 0 }
"""
FLAWS = ("usual", "early top", "stiff start", "gauge off")
LIMITS = {"modulus": 0.03, "proof stress": 0.01, "strength": 0.02, "ultimate load": 0.01}


class Material(NamedTuple):
    kind: str
    modulus: float
    plastic: Column  # strains, from 0
    stresses: Column

    def strains(self) -> Column:
        return self.plastic + self.stresses / self.modulus


def random_material(random: np.random.Generator) -> Material:
    """Steels and aluminium alloys, with a sharp knee, a round one or a plateau."""
    modulus, stress = random.choice([70e3, 200e3]) * random.uniform(0.95, 1.05), random.uniform(200, 550)
    kind, end, gain = random.choice(["sharp", "round", "plateau"]), random.uniform(0.08, 0.2), random.uniform(0.15, 0.6)
    plastic = np.concatenate([[0], np.geomspace(1e-7, end, 400)])
    start = random.uniform(0.008, 0.025) if kind == "plateau" else 0
    stresses = stress * (1 + gain * (1 - (1 - np.maximum(plastic - start, 0) / (end - start)) ** 2.5))
    if kind == "round":
        stresses *= np.minimum(np.maximum(plastic, 1e-8) / 0.002, 1) ** (1 / random.uniform(10, 30))
    return Material(kind, modulus, plastic, stresses)


def cold_worked(random: np.random.Generator) -> Material:
    """Strongest at a strain of a few times its elastic one."""
    modulus, stress = random.choice([70e3, 200e3]) * random.uniform(0.95, 1.05), random.uniform(350, 800)
    end, gain = max(stress / modulus * random.uniform(0.8, 5), 0.003), random.uniform(0.05, 0.3)
    plastic = np.concatenate([[0], np.geomspace(1e-7, end, 400), [1.1 * end]])
    return Material("early top", modulus, plastic, stress * (1 + gain * (1 - np.maximum(1 - plastic / end, 0) ** 2.5)))


def with_stiff_start(strain: Column, stress: Column, material: Material, random: np.random.Generator) -> Column:
    """The gauge sticks, or lags, up to some share of the yield stress."""
    free, lag = material.stresses[-200] * random.uniform(0.05, 0.28), random.uniform(0.3, 1)
    return np.asarray(strain - lag * np.minimum(np.maximum.accumulate(stress), free) / material.modulus)


def with_gauge_off(strain: Column, random: np.random.Generator) -> Column:
    """Past a strain of 2 to 6% it stands still, falls to zero, jumps either way, or goes on from elsewhere."""
    first = int(np.argmax(strain > random.uniform(0.02, 0.06)))
    last, rest = strain[first - 1], strain[first:]
    shifted = [rest + share * last for share in (-random.uniform(0.3, 2), random.uniform(0.3, 2))]
    after = [last, 0, -random.uniform(0, 0.3), random.uniform(0.1, 1), *shifted][random.integers(6)]
    return np.concatenate([strain[:first], after + random.choice([0, 1e-5, 2e-4]) * random.standard_normal(len(rest))])


def record_of(material: Material, rows: int, noise: float, random: np.random.Generator, flaw: str = "") -> Column:
    """A machine goes slowly past the knee, and then faster. Noise is a share of each stress or of the proof stress."""
    strains, proof = material.strains(), float(np.interp(0.002, material.plastic, material.stresses))
    slow, knee = int(rows * random.uniform(0.3, 0.5)), 1.1 * proof / material.modulus
    strain = np.concatenate(
        [np.linspace(0, knee, slow, endpoint=False), knee + 1.3 * strains[-1] * np.linspace(0, 1, rows - slow) ** 2]
    )
    stress = np.interp(strain, [0, *strains], [0, *material.stresses])
    stress *= 1 - 2 * np.clip(strain / strains[-1] - 1, 0, 0.5) ** 2  # necking
    if flaw == "stiff start":
        strain = with_stiff_start(strain, stress, material, random)
    elif random.random() < 0.5:
        toe = proof * random.uniform(0.03, 0.15)
        strain += toe / material.modulus * random.uniform(0.5, 2) * (1 - (1 - np.minimum(stress / toe, 1)) ** 2)
    if random.random() < 0.15:
        strain, stress = with_loop(strain, stress, material.modulus, random)
    strain += 0.3 * noise * knee * random.standard_normal(len(strain))
    if flaw == "gauge off":
        strain = with_gauge_off(strain, random)
    stress += noise * (stress if random.random() < 0.5 else proof) * random.standard_normal(len(stress))
    return np.column_stack([strain, stress]) * (-1 if random.random() < 0.1 else 1)


def with_loop(strain: Column, stress: Column, modulus: float, random: np.random.Generator) -> tuple[Column, Column]:
    """Unloads and reloads once, as is done to measure a modulus."""
    at, phase = int(len(strain) * random.uniform(0.2, 0.7)), np.linspace(0, 2 * np.pi, len(strain) // 8 + 4)[1:-1]
    drop = stress[at] * random.uniform(0.3, 1) * (1 - np.abs(phase / np.pi - 1))
    back = (drop - 0.02 * stress[at] * np.sin(phase)) / modulus
    return np.insert(strain, at + 1, strain[at] - back), np.insert(stress, at + 1, stress[at] - drop)


def read(points: Column, folder: Path) -> dict[str, float] | str:
    """What snapsweep finds, or why it refuses."""
    np.savetxt(folder / "curve.csv", points, fmt="%.10g", delimiter=",", header="strain,stress", comments="")
    words = [program.PROGRAM, "run", folder / "study.toml", "-o", folder / "result.h5", "--force", "--backend", "cpu"]
    done = subprocess.run(list(map(str, words)), capture_output=True, text=True, check=False)
    found = re.search(r"modulus (\S+), 0.2% proof stress (\S+), strength (\S+)", done.stderr)
    if done.returncode not in (0, 3) or found is None:
        return str(done.stderr.strip())
    load = program.read(folder / "result.h5", "results/ultimate_load")[0]
    # A curve that is said to end early has no strength to compare.
    strength = np.nan if "still hardens" in done.stderr else float(found[3])
    return dict(zip(LIMITS, (float(found[1]), float(found[2]), strength, load), strict=True))


def survey(flaw: str, count: int, seed: int, folder: Path) -> None:
    errors, refused = [], 0
    for index in range(count):
        random = np.random.default_rng([seed, index])
        material, rows, noise = random_material(random), int(50 * 2000 ** random.random()), random.uniform(0, 0.01)
        material = cold_worked(random) if flaw == "early top" else material
        name = f"  record {index}, {material.kind}, {rows} rows, noise {noise:.2%}"
        truth = read(np.column_stack([material.strains(), material.stresses]), folder)
        found = read(record_of(material, rows, noise, random, flaw), folder)
        if isinstance(found, str) or isinstance(truth, str):
            refused += 1
            print(f"{name}: {found}")
            continue
        truth |= {"modulus": material.modulus, "proof stress": np.interp(0.002, material.plastic, material.stresses)}
        truth["strength"] = material.stresses[-1]
        errors.append([found[key] / truth[key] - 1 for key in LIMITS])
        if np.any(np.abs(errors[-1]) > list(LIMITS.values())):
            print(f"{name}: off by", *(f"{error:+.2%}" for error in errors[-1]))
    print(f"{flaw}: {refused} of {count} records refused")
    for (key, limit), column in zip(LIMITS.items(), np.abs(errors).T, strict=True):
        print(f"{key}: {program.spread(column)}; over {limit:.0%}: {np.sum(column > limit)}")


def time_long_record(folder: Path) -> None:
    """A sweep on a million rows, beside one on a clean table of the same curve. Their times leave out the reading."""
    random = np.random.default_rng(0)
    material = random_material(random)
    plastic = material.plastic[-1] * np.linspace(0, 1, 30) ** 3
    table = np.column_stack(
        [np.interp(plastic, material.plastic, each) for each in (material.strains(), material.stresses)]
    )
    sweep = ("--threads", 1, *program.sets(load__position="{from = 0.01, to = 0.4, count = 8000}"))
    for name, points in (("30 clean points", table), ("a million rows", record_of(material, 10**6, 0.005, random))):
        read(points, folder)
        reading, running = np.inf, np.inf
        for _ in range(3):
            reading = min(reading, program.run(folder / "study.toml", folder / "result.h5"))
            running = min(running, program.run(folder / "study.toml", folder / "result.h5", *sweep))
        print(f"{name}: {reading:.2f} s for one arch, and {running - reading:.2f} s more for 8000")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=500)
    parser.add_argument("--flaws", nargs="+", choices=FLAWS, default=FLAWS)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--no-timing", action="store_true")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        (Path(scratch) / "study.toml").write_text(STUDY)
        for flaw in arguments.flaws if arguments.count else []:
            survey(flaw, arguments.count, arguments.seed, Path(scratch))
        if not arguments.no_timing:
            time_long_record(Path(scratch))


if __name__ == "__main__":
    main()
