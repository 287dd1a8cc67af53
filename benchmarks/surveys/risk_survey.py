"""Asks random questions of arches and nets by every method, and compares the answers with a large Monte Carlo run."""

import argparse
import tempfile
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks import program
from benchmarks.structures.steel_arches import PLATEAU

FACTORS = {"form": 3.0, "sorm": 1.5, "importance": 1.5, "subset": 1.5}
UNCERTAIN = 4


class Question(NamedTuple):
    kind: str
    study: str
    response: str
    sense: int  # -1 if a high response fails


def spread(family: str, mean: float, cov: float) -> str:
    return f'{{ distribution = "{family}", mean = {mean}, cov = {cov} }}'


def either_way(deviation: float) -> str:
    return f'{{ distribution = "normal", mean = 0, std = {deviation} }}'


def arch_question(random: np.random.Generator) -> Question:
    """Most are symmetric but for an imperfection, or a load's position, that has a mean of zero."""
    span, ends = random.uniform(5000, 30_000), random.choice(["pinned", "fixed"])
    law, load = random.choice(["power", "bilinear", "table"], p=[0.5, 0.3, 0.2]), random.choice(["point", "uniform"])
    material = {
        "power": "hardening_exponent = 0.1",
        "bilinear": f"hardening_ratio = {random.choice([0, 0.02])}",
        "table": f"curve = {PLATEAU}",
    }[law]
    if law != "table":
        material += f", youngs_modulus = 210000, yield_stress = {spread('lognormal', 355, 0.07)}"
    position = either_way(random.uniform(0.01, 0.05)) if random.random() < 0.7 else spread("gamma", 0.15, 0.2)
    study = f"""model = "arch"
arch.shape = "{random.choice(["circular", "parabolic"])}"
arch.span = {span}
arch.rise = {spread("normal", span * random.uniform(0.06, 0.3), 0.02)}
arch.imperfection = {either_way(random.uniform(3e-4, 2e-3))}
section.width = 200
section.thickness = {spread("lognormal", span / random.uniform(50, 200), random.uniform(0.01, 0.04))}
supports = {{ left = "{ends}", right = "{ends}" }}
material = {{ law = "{law}", {material} }}
load.kind = "{load}"
{f"load.position = {position}" if load == "point" else ""}
"""
    return Question(f"arch, {law}, {load} load", study, "ultimate_load", 1)


def net_question(random: np.random.Generator) -> Question:
    response, sense = (("max_displacement", -1), ("max_force", -1), ("min_force", 1))[random.integers(3)]
    study = f"""model = "cable_net"
geometry = {{ generator = "saddle", length = 20, width = 20, rise = {random.uniform(1, 4)}, nodes_x = 3, nodes_y = 3 }}
materials.rope.youngs_modulus = {spread("lognormal", 1.6e8, 0.05)}
groups.net = {{ material = "rope", area = 4e-4, prestress = {spread("weibull", random.uniform(30, 100), 0.1)} }}
loads.snow = {{ kind = "snow", magnitude = {spread("gumbel", random.uniform(0.3, 1), 0.25)} }}
loads.wind = {{ nodes = "free", direction = [1, 0, 0], magnitude = {either_way(random.uniform(1, 8))} }}
"""
    return Question(f"saddle, {response}", study, response, sense)


def truss_question(random: np.random.Generator) -> Question:
    """A shallow pyramid, which may snap, under wind from any side."""
    rise = random.uniform(0.08, 0.3)
    snap_load = 4 * 2e5 * rise**3 / 3**1.5
    area, weight = spread("normal", 1e-3, 0.03), spread("gumbel", snap_load * random.uniform(0.2, 0.4), 0.15)
    study = f"""model = "truss"
geometry.nodes = [[1, 0, 0, {rise}], [2, 1, 0, 0], [3, 0, 1, 0], [4, -1, 0, 0], [5, 0, -1, 0]]
supports.xyz = [2, 3, 4, 5]
materials.steel.youngs_modulus = {spread("lognormal", 2e8, 0.04)}
groups.bars = {{ material = "steel", area = {area}, members = [[1, 2], [1, 3], [1, 4], [1, 5]] }}
loads.top = {{ nodes = [1], direction = [0, 0, -1], magnitude = {weight} }}
loads.east = {{ nodes = [1], direction = [1, 0, 0], magnitude = {either_way(0.02 * snap_load / rise)} }}
loads.north = {{ nodes = [1], direction = [0, 1, 0], magnitude = {either_way(0.02 * snap_load / rise)} }}
"""
    return Question("pyramid, max_force", study, "max_force", -1)


def ask(question: Question, folder: Path, method: str, count: int, thresholds: list[float]) -> Path:
    (folder / "study.toml").write_text(question.study)
    side = "fails_below" if question.sense > 0 else "fails_above"
    keys = {"method": method, "response": question.response, side: thresholds}
    options = program.sets(sampling__count=count, **{f"reliability__{key}": value for key, value in keys.items()})
    program.run(folder / "study.toml", folder / "result.h5", *options, *program.sets(sampling__seed=count))
    return folder / "result.h5"


def thresholds_of(question: Question, folder: Path, probabilities: list[float]) -> list[float]:
    """The quantiles of a sample with a hundred failures or more. A case that is not ok has failed."""
    result = ask(question, folder, "monte_carlo", int(max(100 / min(probabilities), 20_000)), [0.0])
    responses = question.sense * program.read(result, f"results/{question.response}")
    responses[program.read(result, "results/status") != 0] = -np.inf
    return [float(question.sense * each) for each in np.quantile(responses, probabilities, method="lower")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=30, help="questions, each with two thresholds")
    parser.add_argument("--samples", type=int, default=2000, help="sampling.count of importance and subset")
    parser.add_argument("--rarest", type=float, default=1e-4)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    random = np.random.default_rng(arguments.seed)
    rows: dict[str, list[tuple[float, bool, float]]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch:
        for index, rarer in enumerate(np.geomspace(0.1, arguments.rarest, arguments.count)):
            question = (arch_question, net_question, arch_question, truss_question, arch_question)[index % 5](random)
            truths = [float(rarer), min(30 * float(rarer), 0.3)]
            thresholds = thresholds_of(question, Path(scratch), truths)
            for method, factor in FACTORS.items():
                result = ask(question, Path(scratch), method, arguments.samples, thresholds)
                names = ("failure_probability", "status", "analyses", "reason")
                columns = [program.read(result, f"reliability/{name}") for name in names]
                for truth, found, status, analyses, reason in zip(truths, *columns, strict=True):
                    off = max(found / truth, truth / found) if found > 0 else np.inf
                    rows[method].append((off, status == UNCERTAIN, analyses))
                    if status == UNCERTAIN or off > factor:
                        verdict = f"uncertain for reason {reason:.0f}" if status == UNCERTAIN else "WRONG"
                        print(
                            f"  {index} ({question.kind}), {method}: {found:.3g} for {truth:.3g}, {verdict}", flush=True
                        )
    for method, found_rows in rows.items():
        factors, doubted, spent = (np.array(column) for column in zip(*found_rows, strict=True))
        off_by = f"{np.median(factors[~doubted]):.2f} | {factors[~doubted].max():.2f}"
        print(f"| `{method}` | {doubted.sum()} of {len(doubted)} | {off_by} | {np.median(spent):.0f} |")


if __name__ == "__main__":
    main()
