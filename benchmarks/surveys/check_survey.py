"""Random arches and frames at 60% of their strength: their balance, and their forces beside OpenSees."""

import argparse
import math
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from benchmarks import program
from benchmarks.peers import peer_built, peer_frame
from benchmarks.peers.peer_steel import Case
from benchmarks.program import Column
from benchmarks.structures import built_arches, random_frames
from benchmarks.structures.steel_arches import Cases
from benchmarks.surveys import frame_survey

SHARE = 0.6
MEASURES = ("max_moment", "max_shear", "max_force", "max_displacement")
WATCHES = {f"at_{name}": {"of": name, "load": 1} for name in MEASURES}
MIX = 25  # arches that share their features
# A force at a plastic hinge needs more elements than an ultimate load does.
PEER_ELEMENTS_OF_ARCH = 600
PEER_ELEMENTS_OF_MEMBER = 72


def arches(count: int, seed: int, folder: Path) -> Iterator[Cases]:
    """Their growing loads are scaled to that share."""
    for number in range(count // MIX):
        cases = built_arches.Mix(MIX, 1000 * seed + number, folder).cases
        result = built_arches.solve(cases, folder, "--set", "path.stop=ultimate")
        strength = program.read(result, "results/ultimate_load")
        is_sound = (np.array(program.statuses(result)) == "ok") & (strength > 0)
        for key in cases:
            if key.endswith(".magnitude") and key.split(".")[1] not in built_arches.CONSTANT_LOADS:
                cases[key] = (SHARE * strength * np.array(cases[key])).tolist()
        yield {key: np.array(column)[is_sound].tolist() for key, column in cases.items()}


def frames(count: int, seed: int, folder: Path, space_every: int) -> Iterator[random_frames.Tables]:
    for number in range(count):
        study = random_frames.draw(number, seed, in_space=number % space_every == space_every - 1)[1]
        status, results = frame_survey.solve(study, folder)
        for load in study["loads"].values():
            load["magnitude"] *= 1 if load.get("constant") else SHARE * float(results["ultimate_load"])
        if status == "ok":
            yield study


def balance_of_arches(count: int, seed: int, folder: Path) -> None:
    forces, moments = [], []
    for cases in arches(count, seed, folder):
        options = program.sets(path__stop="ultimate", mesh__bars=100, output__snapshots="[{load=1}]")
        state = program.columns(built_arches.solve(cases, folder, *options), "snapshots")
        for row in np.flatnonzero(np.isfinite(state["load"][:, 0])):
            on = np.isfinite(state["initial_x"][row])
            places = np.array([state[axis][row, 0][on] for axis in "xy"])
            loads = np.array(
                [
                    state[f"constant_load_{axis}"][row] + state[f"growing_load_{axis}"][row] * state["load"][row]
                    for axis in "xy"
                ]
            )[:, on]
            size = np.hypot(*loads).sum() + np.hypot(state["reaction_x"][row], state["reaction_y"][row]).max()
            loads[:, [0, -1]] += [state[f"reaction_{axis}"][row, 0] for axis in "xy"]
            forces.append(np.hypot(*loads.sum(axis=1)) / size)
            turning = places[0] @ loads[1] - places[1] @ loads[0] + state["reaction_moment"][row].sum()
            moments.append(abs(turning) / size / cases["arch.span"][row])
    print(f"{len(forces)} arches: forces balance to {max(forces):.1e}, and moments to {max(moments):.1e}")


def total_load(study: random_frames.Tables) -> Column:
    places = {row[0]: np.array(row[1:], float) for row in study["geometry"]["nodes"]}
    total = []
    for load in study["loads"].values():
        members = study["groups"][load["group"]]["members"] if "group" in load else []
        extent = len(load.get("nodes", [])) + sum(np.linalg.norm(places[one] - places[other]) for one, other in members)
        total.append(load["magnitude"] * extent * np.array(load["direction"]) / np.linalg.norm(load["direction"]))
    return np.array(total)


def balance_of_frames(count: int, seed: int, folder: Path) -> None:
    errors = []
    for study in frames(count, seed, folder, 20):
        frame_survey.solve(study | {"output": {"fields": {"load": 1}}}, folder)
        loads, reactions = total_load(study), program.read(folder / "frame.h5", "fields/reaction")[0]
        errors.append(np.linalg.norm(loads.sum(axis=0) + reactions.sum(axis=0)) / np.linalg.norm(loads, axis=1).sum())
    print(f"{np.isfinite(errors).sum()} of {len(errors)} frames: forces balance to {np.nanmax(errors):.1e}")


def peer_extremes(loads: dict[int, Column]) -> list[float]:
    """At the ends of the elements, each of which has an even load. Forces are along and across the turned axis."""
    rows = []
    for element, load in loads.items():
        nodes = ops.eleNodes(element)
        chord = np.subtract(ops.nodeCoord(nodes[1]), ops.nodeCoord(nodes[0]))
        held = np.reshape(ops.eleForce(element), (2, 3))
        for end, node in enumerate(nodes):
            force = held[end, :2] - load[:2] / 2
            angle = math.atan2(chord[1], chord[0]) + ops.nodeDisp(node, 3)
            along, across = force @ [math.cos(angle), math.sin(angle)], force @ [-math.sin(angle), math.cos(angle)]
            rows.append([held[end, 2] - (1 - 2 * end) * load[2], across, along, math.hypot(*ops.nodeDisp(node)[:2])])
    return list(np.abs(np.array(rows)).max(axis=0))


def load_to_one() -> bool:
    """In steps that are cut where they fail."""
    share, step = 0.0, 0.1
    while share < 1 - 1e-12 and step > 1e-3:
        ops.integrator("LoadControl", step := min(step, 1 - share))
        share, step = (share + step, min(2 * step, 0.1)) if ops.analyze(1) == 0 else (share, step / 4)
    return share >= 1 - 1e-12


def peer_of_arch(case: Case) -> list[float]:
    shares = peer_built.shares_of(case, PEER_ELEMENTS_OF_ARCH)
    points = np.column_stack([case["arch.span"] * shares, peer_built.heights_at(case, shares)])
    loads = {name: peer_built.forces_of(case, name, shares, points) for name in peer_built.names_in(case, "loads")}
    constant = sum((loads.pop(f"loads.{name}", 0) for name in built_arches.CONSTANT_LOADS), np.zeros_like(points))
    peer_built.build(case, shares, points)
    if not peer_built.carry_constant_actions(case, np.asarray(constant)):
        return [math.nan] * 4
    peer_built.add_pattern(2, np.sum(list(loads.values()), axis=0))
    return peer_extremes(dict.fromkeys(range(len(points) - 1), np.zeros(3))) if load_to_one() else [math.nan] * 4


def peer_of_frame(study: random_frames.Tables) -> list[float]:
    model = peer_frame.Model(study, peer_frame.Resolution(PEER_ELEMENTS_OF_MEMBER, points=3, step=1))
    if not model.start() or not load_to_one():
        return [math.nan] * 4
    loads = {piece[0]: np.zeros(3) for pieces in model.pieces.values() for piece in pieces}
    for load in study["loads"].values():
        for element, near, far, _ in model.pieces.get(load.get("group"), []):
            chord = model.places[far] - model.places[near]
            loads[element] -= load["magnitude"] * np.linalg.norm(chord) * np.array([0, 1, chord[0] / 12])
    extremes = peer_extremes(loads)
    bars = set(ops.getEleTags()) - set(loads)
    extremes[2] = max([extremes[2], *(abs(ops.basicForce(bar)[0]) for bar in bars)])
    return extremes


def report(what: str, ours: list[list[float]], theirs: list[list[float]]) -> None:
    errors = np.abs(np.divide(ours, theirs) - 1)
    print(
        f"{np.isfinite(ours)[:, 0].sum()} of {len(errors)} {what} reach the load here,",
        f"and {np.isfinite(theirs)[:, 0].sum()} in OpenSees:",
    )
    for name, column in zip(MEASURES, errors.T, strict=True):
        print(f"  {name}: {program.spread(column)}, over 0.5% in {np.flatnonzero(column > 0.005).tolist()}")


def arches_beside_peer(count: int, seed: int, folder: Path) -> None:
    """The peer stands in for a free strain by moving a support, which gives other displacements."""
    ours, theirs = [], []
    for cases in arches(count, seed, folder):
        cases.pop("arch.free_strain", None)
        watches = random_frames.as_toml({"watch": WATCHES}).strip().replace(" = ", "=", 1)
        results = program.columns(built_arches.solve(cases, folder, "--set", watches), "results")
        ours += np.column_stack([results[name] for name in WATCHES]).tolist()
        theirs += [
            peer_of_arch({key: column[row] for key, column in cases.items()}) for row in range(len(results["status"]))
        ]
    report("arches", ours, theirs)


def frames_beside_peer(count: int, seed: int, folder: Path) -> None:
    ours, theirs = [], []
    for study in frames(count, seed, folder, count + 1):
        results = frame_survey.solve(study | {"watch": WATCHES}, folder)[1]
        ours.append([results[name] for name in WATCHES])
        theirs.append(peer_of_frame(study))
    report("frames", ours, theirs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--count", type=int, default=1000, help="arches, and as many frames, whose reactions are summed"
    )
    parser.add_argument("--peer-count", type=int, default=50, help="likewise, compared with OpenSees")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        ops.logFile(f"{scratch}/opensees.log", "-noEcho")
        for surveys, count in (
            ((balance_of_arches, balance_of_frames), given.count),
            ((arches_beside_peer, frames_beside_peer), given.peer_count),
        ):
            for survey in surveys if count else ():
                survey(count, given.seed, Path(scratch))


if __name__ == "__main__":
    main()
