"""Tied arches and a welded dome beside OpenSees, and how a dome's time grows with its members."""

import copy
import tomllib
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks import program
from benchmarks.peers import peer_frame
from benchmarks.structures.random_frames import Tables, as_toml

SWEEP = program.ROOT / "benchmarks" / "frame_sweep.toml"
SAMPLE = 8
REFINED = program.sets(mesh__refinement=4, mesh__accuracy=1e-3, path__points=0)
# The quickest that were found to be within about 0.3%, and 1.5% for the dome, with their numbers of steps.
PEER_OF_ARCHES = peer_frame.Resolution(4, 3, 22, 0.1, 1e-5), 40
PEER_OF_DOME = peer_frame.Resolution(6, 3, 12, 0.15, 1e-5)


def dome(rings: int) -> Tables:
    """Of three rings, it is 20 m wide. Its members are as long with any number of them."""
    down = {"direction": [0, 0, -1], "magnitude": 5000}
    tube = {"shape": "tube", "thickness": 101.6, "wall_thickness": 4}
    return {
        "model": "frame",
        "path": {"stop": "ultimate"},
        "geometry": {"generator": "dome", "span": 20000 * rings / 3, "rise": 1000 * rings, "rings": rings},
        "materials": {
            "steel": {"law": "bilinear", "youngs_modulus": 210e3, "yield_stress": 355, "hardening_ratio": 0.002}
        },
        "groups": {"tubes": {"material": "steel", "section": tube}},
        "loads": {
            "roof": {"nodes": list(range(1, 2 + 3 * rings * (rings - 1))), **down},
            "drift": {"nodes": [2, 3, 7, 8, 9, 10, 18, 19], **down},
            "hoist": {"nodes": [2], **down},
        },
        "analysis": {"modes": 0, "control": {"displacement": "z", "node": 2, "until": -1000}},
    }


def spelt_out(study: Tables, counts: list[int], folder: Path) -> Tables:
    """With the nodes and the members that the generator makes, of which its groups have `counts`."""
    (path := folder / "spelt.toml").write_text(as_toml(study))
    program.run(path, result := folder / "spelt.h5", *program.sets(output__fields="true"))
    study = copy.deepcopy(study)
    study["geometry"] = {
        "nodes": [[node, *place] for node, place in enumerate(program.read(result, "fields/position")[0], 1)]
    }
    members = np.stack([program.read(result, f"fields/{end}_node") for end in ("from", "to")], axis=1).astype(int)
    for group, own in zip(study["groups"].values(), np.split(members, np.cumsum(counts)[:-1]), strict=True):
        group["members"] = own.tolist()
    return study


def report(
    name: str, seconds: dict[str, float], ours: program.Column, theirs: program.Column, truth: program.Column
) -> None:
    print(
        f"\n{name}: {1e3 * seconds['ours']:.3g} ms, {seconds['peer'] / seconds['ours']:.0f} times as fast as OpenSees"
    )
    print(f"  our ultimate loads: {program.spread(np.abs(ours / truth - 1))}")
    print(f"  OpenSees's, in {1e3 * seconds['peer']:.4g} ms: {program.spread(np.abs(theirs / truth - 1))}")


def tied_arches(folder: Path) -> None:
    program.run(SWEEP, result := folder / "arches.h5")
    varied, ours = program.columns(result, "cases"), program.read(result, "results/ultimate_load")
    cases = np.sort(np.random.default_rng(0).choice(len(ours), SAMPLE, replace=False))
    studies = []
    for case in cases:
        study = tomllib.loads(SWEEP.read_text())
        study["groups"]["hangers"]["area"] = varied["groups.hangers.area"][case]
        study["groups"]["rib"]["section"] |= {
            key: varied[f"groups.rib.section.{key}"][case] for key in ("thickness", "wall_thickness")
        }
        studies.append(spelt_out(study, [16, 8, 7], folder) | {"supports": {"xy": [1], "y": [9]}})
    resolution, steps = PEER_OF_ARCHES

    def run_peer() -> program.Column:
        return np.array(
            [peer_frame.ultimate_load(peer_frame.Model(each, resolution).trace_evenly(steps)) for each in studies]
        )

    best = program.best_times({"ours": partial(program.run, SWEEP, result, *program.ONE_CORE), "peer": run_peer})
    program.run(SWEEP, result, *REFINED, "--only", ",".join(map(str, cases)))
    seconds = {"ours": best["ours"] / len(ours), "peer": best["peer"] / SAMPLE}
    report("A tied arch", seconds, ours[cases], run_peer(), program.read(result, "results/ultimate_load"))


def domes(folder: Path) -> None:
    (study := folder / "dome.toml").write_text(as_toml(dome(3)))
    spelt = spelt_out(dome(3), [90], folder) | {"supports": {"xyz": list(range(20, 38))}}

    def run_peer() -> program.Column:
        return np.array([peer_frame.ultimate_load(peer_frame.Model(spelt, PEER_OF_DOME).trace())])

    result, fine = folder / "dome.h5", folder / "fine.h5"
    seconds = program.best_times({"ours": partial(program.run, study, result, *program.ONE_CORE), "peer": run_peer})
    program.run(study, fine, *REFINED)
    ours, truth = (program.read(each, "results/ultimate_load") for each in (result, fine))
    report("A dome of 90 beams", seconds, ours, run_peer(), truth)
    for rings in (5, 15):
        study.write_text(as_toml(dome(rings)))
        taken, megabytes = program.measure(study, result, *program.ONE_CORE)
        print(
            f"  {3 * rings * (3 * rings + 1)} beams: {program.statuses(result)[0]}",
            f"in {taken:.3g} s and {megabytes:.0f} MB",
        )


def frames(folder: Path) -> None:
    tied_arches(folder)
    domes(folder)
