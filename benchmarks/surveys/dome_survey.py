"""Compares the critical loads of random domes under uneven loads with an independent arc-length analysis."""

import argparse
import tempfile
from pathlib import Path

import numpy as np

from benchmarks import program
from benchmarks.peers.peer_dome import Truss, critical_load

SPAN = 20.0


def random_dome(random: np.random.Generator) -> Truss:
    """A ribbed or a lamella dome, true or built a little out of true."""
    rings, sectors = int(random.integers(2, 5)), int(random.integers(6, 13))
    rise = SPAN * random.uniform(0.05, 0.3)
    radius = rise / 2 + SPAN**2 / (8 * rise)
    twist = random.choice([0, 0.5])
    nodes, members = [[0.0, 0.0, rise]], [[0, 1 + sector] for sector in range(sectors)]
    for ring in range(rings):
        slope = np.arcsin(SPAN / (2 * radius)) * (ring + 1) / rings
        for sector in range(sectors):
            angle = 2 * np.pi * (sector + twist * ring) / sectors
            reach, height = radius * np.sin(slope), rise - radius * (1 - np.cos(slope))
            nodes.append([reach * np.cos(angle), reach * np.sin(angle), height])
            here, beside = (1 + ring * sectors + each % sectors for each in (sector, sector + 1))
            if ring + 1 < rings:
                members += [[here, beside], [here, here + sectors], [beside, here + sectors]]
    free = len(nodes) - sectors
    places = np.array(nodes)
    places[:free, 2] += random.choice([0, 0.002]) * rise * random.standard_normal(free)
    towards = random.choice([0, random.uniform(0, 2 * np.pi)])
    across = (places[:free, 0] * np.cos(towards) + places[:free, 1] * np.sin(towards)) / SPAN
    drifts = (np.where(across > -1e-6, 1, random.choice([0, 0.5])), 1 + 2 * across, random.integers(1, 4, free))
    loads = np.zeros((free, 3))
    loads[:, 2] = -1e-6 * drifts[random.integers(3)]
    return Truss(places, np.array(members), free, loads)


def write_study(dome: Truss, path: Path) -> Path:
    lines = [
        'model = "truss"',
        f"geometry.nodes = {[[index + 1, *node] for index, node in enumerate(dome.nodes.tolist())]}",
        f"supports.xyz = {list(range(dome.free + 1, len(dome.nodes) + 1))}",
        "materials.steel.youngs_modulus = 1",
        f'groups.bars = {{ material = "steel", area = 1, members = {(dome.members + 1).tolist()} }}',
    ]
    for node, load in enumerate(dome.loads[:, 2].tolist(), start=1):
        lines.append(f"loads.on_{node} = {{ nodes = [{node}], direction = [0, 0, 1], magnitude = {load} }}")
    path.write_text("\n".join(lines))
    return path


def traced(study: Path, node: int, axis: str, until: float, stop: str) -> tuple[int, float, float]:
    """The status, the critical load and the last load."""
    result = study.with_suffix(".h5")
    control = {"analysis__control__node": node, "analysis__control__displacement": axis}
    program.run(study, result, *program.sets(**control, analysis__control__until=until, path__stop=stop))
    status, critical, capacity = (
        program.read(result, f"results/{name}")[0] for name in ("status", "critical_load", "capacity")
    )
    return int(status), critical, capacity


def stable_share(dome: Truss, factor: float, study: Path) -> float:
    loaded = Truss(dome.nodes, dome.members, dome.free, factor * dome.loads)
    program.run(write_study(loaded, study), study.with_suffix(".h5"))
    return float(program.read(study.with_suffix(".h5"), "results/stable_share")[0])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    errors, shares, statuses, ended_first = [], [], [], 0
    with tempfile.TemporaryDirectory() as scratch:
        for index in range(arguments.count):
            random = np.random.default_rng([arguments.seed, index])
            dome = random_dome(random)
            truth, study = critical_load(dome), write_study(dome, Path(scratch) / "dome.toml")
            runs = [traced(study, 1, "z", -dome.nodes[0, 2] * random.uniform(0.5, 2), "end")]
            statuses.append(runs[0][0])
            for _ in range(3):
                node, axis = int(random.integers(1, dome.free + 1)), str(random.choice(["x", "y", "z"]))
                runs.append(
                    traced(study, node, axis, random.choice([-1, 1]) * SPAN * 10 ** random.uniform(-2, 0), "critical")
                )
            # A path that ends first has no critical load, and its last one must then be lower.
            ended_first += sum(np.isnan(critical) for _, critical, _ in runs)
            errors.append(
                np.max(
                    [max(last / truth - 1, 0) if np.isnan(load) else abs(load / truth - 1) for _, load, last in runs]
                )
            )
            below, above = random.uniform(0.3, 0.99), random.uniform(1.01, 5)
            shares += [
                stable_share(dome, below * truth, study) - 1,
                stable_share(dome, above * truth, study) * above - 1,
            ]
            if not np.max(np.abs([errors[-1], *shares[-2:]])) < 0.01 or statuses[-1] != 0:
                print(f"dome {index}: {truth:.6g} against {runs}, and shares off by {shares[-2:]}")
    print(f"critical loads, four paths each: {program.spread(np.array(errors))}; {ended_first} paths end before theirs")
    print(f"stable_share under given loads, above and below: {program.spread(np.abs(shares))}")
    print(f"whole paths that are not ok: {np.count_nonzero(statuses)} of {arguments.count}")


if __name__ == "__main__":
    main()
