"""Six workloads beside the last release and beside OpenSees, with the error of each side's chief result."""

import math
import time
import tomllib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks import program
from benchmarks.peers import peer_arch, peer_dome, peer_net, peer_steel
from benchmarks.structures import lattice_dome

REFINED = program.sets(
    mesh__refinement=4, mesh__tolerance=1e-4, path__steps=80, section__fibres=94, path__stop="ultimate"
)

Case = dict[str, Any]


@dataclass(frozen=True)
class Workload:
    study: Path
    chief: str
    sample: int
    peer: Callable[[Case], float]
    # Of the study's cases with these numbers, by way of a result file. Without it the two sides are compared.
    truth: Callable[[Path, list[int], Path], program.Column] | None = None


def refined(study: Path, cases: list[int], result: Path) -> program.Column:
    program.run(study, result, *REFINED, "--only", ",".join(map(str, cases)))
    return program.read(result, "results/ultimate_load")


def peer_of_thesis(case: Case) -> float:
    keys = ("arch.opening_angle", "section.thickness_ratio", "material.yield_ratio", "material.hardening_exponent")
    angle, thickness, yield_ratio, exponent = (case[key] for key in keys)
    uniform = "load.position" not in case
    arch = peer_arch.Arch(angle, thickness, yield_ratio, exponent, case.get("load.position", 0), False, uniform)
    loads = peer_arch.trace(arch, peer_arch.Resolution(16, 60))
    return math.nan if np.isnan(loads[-1]) else float(loads[: peer_arch.STEPS // 2].max())


def peer_of_steel(case: Case) -> float:
    """With three times the elements, the shortest is crushed at a hinge that does not harden, and OpenSees stalls."""
    defaults = {"arch.shape": "circular", "load.position": 0, "section.wall_thickness": 0}
    return peer_steel.ultimate_load(defaults | case, elements=80)


def peer_of_net(case: Case) -> float:
    net = peer_net.Net(7, case["geometry.rise"], case["groups.net.prestress"], case["loads.snow.magnitude"])
    return peer_net.sag(net, watched=41, system="BandSPD")


def workloads_in(folder: Path) -> list[Workload]:
    def arches(name: str, sample: int, peer: Callable[[Case], float]) -> Workload:
        study = program.ROOT / "benchmarks" / f"{name}_sweep.toml"
        return Workload(study, "ultimate_load", sample, peer, refined)

    return [
        arches("arch", 200, peer_of_thesis),
        arches("uniform", 200, peer_of_thesis),
        arches("plateau", 20, peer_of_steel),
        arches("steel", 20, peer_of_steel),
        Workload(program.ROOT / "configs" / "08_saddle_net.toml", "sag", 200, peer_of_net),
        Workload(
            lattice_dome.write_study(folder / "dome_path.toml"),
            "critical_load",
            1,
            lambda _: lattice_dome.peer_peak(),
            lambda *_: np.array([peer_dome.critical_load(lattice_dome.make_dome())]),
        ),
    ]


def compare_speed(study: Path, ours: Path, folder: Path) -> None:
    stops = {"whole": program.sets()}
    if 'model = "cable_net"' not in study.read_text():
        stops["to the ultimate load"] = program.sets(path__stop="ultimate", path__points=0)
    print(f"\n{study.stem}:")
    for stop, options in stops.items():
        results = {
            program.PROGRAM: ours if stop == "whole" else folder / "short.h5",
            program.RELEASE: folder / "old.h5",
        }
        jobs = {
            str(binary): partial(program.run, study, result, *program.ONE_CORE, *options, binary=binary)
            for binary, result in results.items()
        }
        seconds, release_seconds = program.best_times(jobs).values()
        found = program.columns(results[program.PROGRAM], "results")
        count, ok = len(found["status"]), np.sum(found["status"] == 0)
        rounds = f" and {found['rounds'].mean():.0f} rounds" if "rounds" in found else ""
        print(f"  {stop}: {ok} of {count} ok, {1e3 * seconds / count:.4g} ms{rounds} a case", end=", ")
        print(f"{release_seconds / seconds:.2f} times as fast as the release")


def case_of(study: Path, varied: dict[str, program.Column], case: int) -> Case:
    """A result holds a word as its place in the key's choices, which these studies list in that order."""
    tables = tomllib.loads(study.read_text())
    given = {f"{name}.{key}": table[key] for name, table in tables.items() if isinstance(table, dict) for key in table}
    return given | {
        key: given[key][int(column[case])] if isinstance(given.get(key), list) else float(column[case])
        for key, column in varied.items()
    }


def compare_accuracy(workload: Workload, ours: Path, folder: Path) -> None:
    found, varied = program.read(ours, f"results/{workload.chief}"), program.columns(ours, "cases")
    cases = sorted(np.random.default_rng(0).choice(len(found), workload.sample, replace=False).tolist())
    truth = found[cases]
    if workload.truth:
        truth = workload.truth(workload.study, cases, folder / "fine.h5")
        print(f"  our {workload.chief}: {program.spread(np.abs(found[cases] / truth - 1))}")
    answers, seconds = np.zeros((2, len(cases)))
    for row, case in enumerate(cases):
        values = case_of(workload.study, varied, case)
        start = time.perf_counter()
        answers[row] = workload.peer(values)
        seconds[row] = time.perf_counter() - start
    finished = np.isfinite(answers)
    print(f"  OpenSees finishes {finished.sum()} of {len(cases)}")
    if finished.any():
        print(f"    in {1e3 * seconds[finished].mean():.4g} ms each: {program.spread(np.abs(answers / truth - 1))}")


def workloads(folder: Path) -> None:
    for workload in workloads_in(folder):
        compare_speed(workload.study, folder / "ours.h5", folder)
        compare_accuracy(workload, folder / "ours.h5", folder)
