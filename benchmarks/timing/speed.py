"""Speed beside the peers, as ratios within one run. Our times are those of the whole process."""

import argparse
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from benchmarks import program
from benchmarks.peers import peer_arch, peer_net
from benchmarks.program import ONE_CORE, best_times
from benchmarks.timing.frame_speed import frames
from benchmarks.timing.workloads import workloads

ARCHES = program.ROOT / "benchmarks" / "arch_sweep.toml"
CONFIGS = program.ROOT / "configs"
SAMPLE = 200
# The hinges of a fixed arch reach thousands of yield strains. These bring the peer near our accuracy there.
PEER_RESOLUTIONS = {"pinned": peer_arch.Resolution(16, 60), "fixed": peer_arch.Resolution(48, 3000)}


def sample_of(result: Path) -> list[int]:
    count = len(program.read(result, "case"))
    return sorted(int(case) for case in np.random.default_rng(0).choice(count, SAMPLE, replace=False))


def parameters(result: Path, cases: list[int], *keys: str) -> list[list[float]]:
    return [[float(value) for value in row] for row in np.array([program.read(result, key)[cases] for key in keys]).T]


def loads_at_steps(result: Path, rows: list[int]) -> program.Column:
    shares = np.arange(1, peer_arch.STEPS + 1) / peer_arch.STEPS
    deflections, loads = (program.read(result, f"paths/{name}") for name in ("deflection", "load"))
    return np.array([np.interp(shares * deflections[row, -1], deflections[row], loads[row]) for row in rows])


def arch_runs(ends: str, gpu: bool) -> dict[str, list[str]]:
    runs = {"one core": [*ONE_CORE]}
    if "avx512f" in Path("/proc/cpuinfo").read_text():
        runs["AVX2"] = [*ONE_CORE, "--isa", "avx2"]
    if gpu:
        runs["GPU"] = ["--backend", "cuda"]
    if ends == "pinned":
        runs["no paths stored"] = [*ONE_CORE, *program.sets(path__points=0)]
    runs["to the critical point"] = [*ONE_CORE, *program.sets(path__points=0, path__stop="critical")]
    return runs


def arches(folder: Path, ends: str, gpu: bool) -> None:
    supports = program.sets(supports__left=ends, supports__right=ends)
    ours, fine = folder / "ours.h5", folder / "fine.h5"
    _, megabytes = program.measure(ARCHES, ours, *ONE_CORE, *supports)
    status = program.read(ours, "results/status")
    cases = sample_of(ours)
    keys = ("arch.opening_angle", "section.thickness_ratio", "material.yield_ratio", "material.hardening_exponent")
    rows = parameters(ours, cases, *(f"cases/{key}" for key in (*keys, "load.position")))
    sample = [peer_arch.Arch(a, t, y, n, d, ends == "fixed") for a, t, y, n, d in rows]
    resolution = PEER_RESOLUTIONS[ends]

    def run_peer() -> program.Column:
        return np.array([peer_arch.trace(arch, resolution) for arch in sample])

    refined = program.sets(mesh__refinement=4, mesh__tolerance=1e-4, path__steps=80, section__fibres=94)
    program.run(ARCHES, fine, *supports, *refined, "--only", ",".join(map(str, cases)))
    truth, peer_loads = loads_at_steps(fine, list(range(SAMPLE))), run_peer()
    largest = np.abs(program.read(fine, "paths/load")).max(axis=1)
    critical = program.read(ours, "results/critical_load")[cases] / program.read(fine, "results/critical_load")
    print(f"\n{len(status)} {ends} arches: {np.sum(status == 0)} ok, in {megabytes:.0f} MB of memory")
    print(f"  our critical loads: {program.spread(np.abs(critical - 1))}")
    print(f"  our paths: {program.spread(np.abs(loads_at_steps(ours, cases) - truth).max(axis=1) / largest)}")
    peer_errors = np.abs(peer_loads - truth).max(axis=1) / largest
    print(f"  OpenSees's, on {resolution.elements} elements: {program.spread(peer_errors)}")

    runs = arch_runs(ends, gpu)
    ours_jobs = {name: partial(program.run, ARCHES, folder / name, *supports, *runs[name]) for name in runs}
    seconds = best_times({"peer": run_peer, **ours_jobs})
    peer = seconds["peer"] / SAMPLE
    print(f"  OpenSees: {peer * 1e3:.1f} ms a path, {np.isnan(peer_loads[:, -1]).sum()} of {SAMPLE} stopping early")
    for name in runs:
        each, rounds = seconds[name] / len(status), program.read(folder / name, "results/rounds").mean()
        print(f"  {name}: {each * 1e6:.0f} us and {rounds:.1f} rounds a path, {peer / each:.0f} times the peer")


def threads(folder: Path) -> None:
    outputs = [folder / f"side_{index}.h5" for index in range(2)]

    def side_by_side() -> None:
        with ThreadPoolExecutor() as pool:
            list(pool.map(lambda output: program.run(ARCHES, output, *ONE_CORE), outputs))

    together = partial(program.run, ARCHES, outputs[0], "--backend", "cpu", "--threads", "2")
    seconds = best_times({"apart": side_by_side, "together": together})
    share = 2 * seconds["together"] / seconds["apart"]
    print(f"\nTwo threads take {share:.2f} of the time a case of two one-thread runs side by side")


def memory(folder: Path) -> None:
    for count in (2, 20):
        positions = program.sets(load__position=f"{{from = 0.02, to = 0.4, count = {count}}}")
        print(f"{4096 * count} paths take {program.measure(ARCHES, folder / 'sized.h5', *positions)[1]:.0f} MB")


def large_net(folder: Path) -> None:
    study, result = CONFIGS / "08_saddle_net.toml", folder / "large_net.h5"
    large, centre = peer_net.Net(100, 160.0, 1000.0, 0.05), 51 * 102 + 52
    sizes = program.sets(geometry__nodes_x=100, geometry__nodes_y=100, geometry__rise=large.rise)
    loads = program.sets(groups__net__prestress=large.prestress, loads__snow__magnitude=large.snow)
    watch = program.sets(watch__sag=f'{{displacement = "z", node = {centre}}}')
    run_ours = partial(program.measure, study, result, *ONE_CORE, *sizes, *loads, *watch)
    run_peer = partial(peer_net.sag, large, centre, "UmfPack")
    (_, megabytes), sag = run_ours(), run_peer()
    ours, peer = best_times({"ours": run_ours, "peer": run_peer}).values()
    print(f"A net of 100 x 100: {ours:.1f} s in {megabytes:.0f} MB, {peer / ours:.1f} times OpenSees")
    print(f"  the sags differ by {abs(sag / program.read(result, 'results/sag')[0] - 1):.2%}")


def net_growth(folder: Path) -> None:
    """That net, and the example's first, which has no prestress. The largest would take the release minutes."""
    taut = program.sets(geometry__rise=160, groups__net__prestress=1000, loads__snow__magnitude=0.05)
    run = partial(program.run, CONFIGS / "08_saddle_net.toml", folder / "growth.h5", *ONE_CORE, "--only", 0)
    for name, options in (("prestressed", taut), ("without prestress", [])):
        for binary, sides in ((program.PROGRAM, (31, 98, 310)), (program.RELEASE, (31, 98))):
            sizes = {str(side): program.sets(geometry__nodes_x=side, geometry__nodes_y=side) for side in sides}
            times = best_times({side: partial(run, *options, *size, binary=binary) for side, size in sizes.items()})
            seconds = np.array(list(times.values()))
            print(f"A net {name}, {'now' if binary == program.PROGRAM else 'in 0.2.0'}, with {sides} nodes to a side:")
            print(f"  {seconds.round(3)} s, so ten times the nodes take {(seconds[1:] / seconds[:-1]).round(1)} times")


def columns(folder: Path) -> None:
    study, result = CONFIGS / "14_hinge_sweep.toml", folder / "columns.h5"
    run_ours = partial(program.run, study, result, *ONE_CORE)
    run_ours()
    keys = ("cases/column.foundation_modulus", "cases/hinges.joint.position", "results/elements")
    lines = "".join(f"{k} {at} {count:.0f}\n" for k, at, count in parameters(result, list(range(10_000)), *keys))

    def run_dense() -> str:
        return subprocess.check_output([program.PROGRAM.with_name("dense_column")], input=lines, text=True)

    ours, peer = best_times({"ours": run_ours, "peer": run_dense}).values()
    gap = np.abs(np.array(run_dense().split(), dtype=float) / program.read(result, "results/critical_load") - 1).max()
    print(f"\n10000 columns: {ours * 100:.1f} us each, {peer / ours:.1f} times the dense route, within {gap:.0e} of it")
    moduli = program.sets(column__foundation_modulus="{from = 500, to = 1000, count = 100}")
    jobs = {length: partial(run_ours, *moduli, *program.sets(column__length=length)) for length in ("3", "30")}
    short, long = best_times(jobs).values()
    print(f"  ten times the length takes {long / short:.1f} times as long")


def main() -> None:
    parts = ("pinned", "fixed", "workloads", "frames", "threads", "memory", "large_net", "net_growth", "columns")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gpu", action="store_true", help="also time the arches on the GPU")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    arguments = parser.parse_args()
    ops.logFile("/dev/null", "-noEcho")
    with tempfile.TemporaryDirectory() as scratch:
        for ends in PEER_RESOLUTIONS:
            if ends in arguments.only:
                arches(Path(scratch), ends, arguments.gpu)
        for part in (workloads, frames, threads, memory, large_net, net_growth, columns):
            if part.__name__ in arguments.only:
                part(Path(scratch))


if __name__ == "__main__":
    main()
