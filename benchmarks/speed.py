"""Speed beside the peers, as ratios within one run. Our times are those of the whole process."""

import argparse
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
import peer_arch
import peer_net
import program

ARCHES = program.ROOT / "benchmarks" / "arch_sweep.toml"
CONFIGS = program.ROOT / "configs"
ONE_CORE = ("--backend", "cpu", "--threads", "1")
SAMPLE = 200


def sample_of(result: Path) -> list[int]:
    count = len(program.read(result, "case"))
    return sorted(int(case) for case in np.random.default_rng(0).choice(count, SAMPLE, replace=False))


def parameters(result: Path, cases: list[int], *keys: str) -> list[list[float]]:
    return [[float(value) for value in row] for row in np.array([program.read(result, key)[cases] for key in keys]).T]


def spread(errors: program.Column) -> str:
    return f"median {np.nanmedian(errors):.2%}, worst {np.nanmax(errors):.2%}"


def loads_at_steps(result: Path, rows: list[int]) -> program.Column:
    shares = np.arange(1, peer_arch.STEPS + 1) / peer_arch.STEPS
    deflections, loads = (program.read(result, f"paths/{name}") for name in ("deflection", "load"))
    return np.array([np.interp(shares * deflections[row, -1], deflections[row], loads[row]) for row in rows])


def arches(folder: Path, ends: str, elements: int, gpu: bool) -> None:
    supports = program.sets(supports__left=ends, supports__right=ends)
    ours, fine, other = folder / "ours.h5", folder / "fine.h5", folder / "other.h5"
    seconds, megabytes = program.measure(ARCHES, ours, *ONE_CORE, *supports)
    rounds = program.read(ours, "results/rounds")
    cases = sample_of(ours)
    keys = ("arch.opening_angle", "section.thickness_ratio", "material.yield_ratio", "material.hardening_exponent")
    rows = parameters(ours, cases, *(f"cases/{key}" for key in (*keys, "load.position")))
    sample = [peer_arch.Arch(a, t, y, n, d, ends == "fixed") for a, t, y, n, d in rows]
    start = time.perf_counter()
    peer_loads = np.array([peer_arch.trace(arch, elements) for arch in sample])
    peer = (time.perf_counter() - start) / SAMPLE

    refined = program.sets(mesh__refinement=4, mesh__tolerance=1e-4, path__steps=80)
    program.run(ARCHES, fine, *supports, *refined, "--only", ",".join(map(str, cases)))
    truth = loads_at_steps(fine, list(range(SAMPLE)))
    largest = np.abs(program.read(fine, "paths/load")).max(axis=1)
    critical = program.read(ours, "results/critical_load")[cases] / program.read(fine, "results/critical_load")
    print(f"\n{len(rounds)} {ends} arches: {np.sum(program.read(ours, 'results/status') == 0)} ok")
    print(f"  {megabytes:.0f} MB of memory")
    print(f"  {rounds.mean():.1f} rounds a path; critical load: {spread(np.abs(critical - 1))}")
    print(f"  our paths: {spread(np.abs(loads_at_steps(ours, cases) - truth).max(axis=1) / largest)}")
    print(f"  OpenSees's, on {elements} elements: {spread(np.abs(peer_loads - truth).max(axis=1) / largest)}")
    print(f"  OpenSees: {peer * 1e3:.1f} ms a path, {np.isnan(peer_loads[:, -1]).sum()} of {SAMPLE} stopping early")

    def report(name: str, took: float) -> None:
        print(f"  {name}: {took / len(rounds) * 1e6:.0f} us a path, {peer * len(rounds) / took:.0f} times the peer")

    report("one core", seconds)
    if gpu:
        report("GPU", program.run(ARCHES, other, "--backend", "cuda", *supports))
    if ends == "pinned":
        if "avx2" in Path("/proc/cpuinfo").read_text():
            report("AVX2", program.run(ARCHES, other, *ONE_CORE, "--isa", "avx2"))
        report("no paths stored", program.run(ARCHES, other, *ONE_CORE, *program.sets(path__points=0)))
        critical_only = program.sets(path__points=0, path__stop="critical")
        report("to the critical point", program.run(ARCHES, other, *ONE_CORE, *critical_only))


def threads(folder: Path) -> None:
    outputs = [folder / f"side_{index}.h5" for index in range(2)]
    start = time.perf_counter()
    for process in [subprocess.Popen(program.command(ARCHES, output, *ONE_CORE)) for output in outputs]:
        process.wait()
    apart = (time.perf_counter() - start) / 2
    together = program.run(ARCHES, outputs[0], "--backend", "cpu", "--threads", "2")
    print(f"\nTwo threads take {together / apart:.2f} of the time a case of two one-thread runs side by side")


def nets(folder: Path) -> None:
    study, result = CONFIGS / "08_saddle_net.toml", folder / "nets.h5"
    ours = program.run(study, result, *ONE_CORE) / 10_000
    cases = sample_of(result)
    rows = parameters(result, cases, "cases/geometry.rise", "cases/groups.net.prestress", "cases/loads.snow.magnitude")
    sags, seconds = np.zeros(SAMPLE), np.zeros(SAMPLE)
    for index, (rise, prestress, snow) in enumerate(rows):
        start = time.perf_counter()
        sags[index] = peer_net.sag(peer_net.Net(7, rise, prestress, snow), 41, "BandSPD")
        seconds[index] = time.perf_counter() - start
    peer = float(seconds[~np.isnan(sags)].mean())  # its failures would flatter us
    print(f"\n10000 nets of 7 x 7: {ours * 1e6:.0f} us each, {peer / ours:.0f} times OpenSees ({peer * 1e3:.1f} ms)")
    gaps = np.abs(sags / program.read(result, "results/sag")[cases] - 1)
    print(f"  the sags differ by: {spread(gaps)}; OpenSees fails on {np.isnan(sags).sum()} of {SAMPLE}")

    large, centre = peer_net.Net(100, 160.0, 1000.0, 0.05), 51 * 102 + 52
    sizes = program.sets(geometry__nodes_x=100, geometry__nodes_y=100, geometry__rise=large.rise)
    loads = program.sets(groups__net__prestress=large.prestress, loads__snow__magnitude=large.snow)
    watch = program.sets(watch__sag=f'{{displacement = "z", node = {centre}}}')
    ours, megabytes = program.measure(study, result, *ONE_CORE, *sizes, *loads, *watch)
    start = time.perf_counter()
    sag = peer_net.sag(large, centre, "UmfPack")
    peer = time.perf_counter() - start
    print(f"A net of 100 x 100: {ours:.1f} s in {megabytes:.0f} MB, {peer / ours:.1f} times OpenSees")
    print(f"  the sags differ by {abs(sag / program.read(result, 'results/sag')[0] - 1):.2%}")


def columns(folder: Path) -> None:
    study, result = CONFIGS / "14_hinge_sweep.toml", folder / "columns.h5"
    ours = program.run(study, result, *ONE_CORE)
    keys = ("cases/column.foundation_modulus", "cases/hinges.joint.position", "results/elements")
    lines = "".join(f"{k} {at} {count:.0f}\n" for k, at, count in parameters(result, list(range(10_000)), *keys))
    start = time.perf_counter()
    dense = subprocess.check_output([program.PROGRAM.with_name("dense_column")], input=lines, text=True)
    peer = time.perf_counter() - start
    gap = np.abs(np.array(dense.split(), dtype=float) / program.read(result, "results/critical_load") - 1).max()
    print(f"\n10000 columns: {ours * 100:.1f} us each, {peer / ours:.1f} times the dense route, within {gap:.0e} of it")
    moduli = "{from = 500, to = 1000, count = 100}"
    short, long = (
        program.run(study, result, *ONE_CORE, *program.sets(column__length=length, column__foundation_modulus=moduli))
        for length in (3, 30)
    )
    print(f"  ten times the length takes {long / short:.1f} times as long")


def main() -> None:
    parts = ("pinned", "fixed", "threads", "nets", "columns")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--gpu", action="store_true", help="also time the arches on the GPU")
    parser.add_argument("--only", nargs="+", choices=parts, default=parts)
    arguments = parser.parse_args()
    ops.logFile("/dev/null", "-noEcho")
    with tempfile.TemporaryDirectory() as scratch:
        for ends, elements in (("pinned", 16), ("fixed", 32)):
            if ends in arguments.only:
                arches(Path(scratch), ends, elements, arguments.gpu)
        for part in (threads, nets, columns):
            if part.__name__ in arguments.only:
                part(Path(scratch))


if __name__ == "__main__":
    main()
