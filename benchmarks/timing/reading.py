"""Times `snapsweep check` on square meshes of more and more nodes, as OBJ and DXF, and on more and more loads."""

import itertools
import subprocess
import tempfile
import time
from pathlib import Path

from benchmarks import program

STUDY = """model = "cable_net"
supports.xyz = { x = [0, 0] }
materials.rope.youngs_modulus = 1e8
groups.net = { material = "rope", area = 1e-4, prestress = 10 }
"""
ARCH = """model = "arch"
arch = { span = 4000, rise = 270 }
section = { width = 200, thickness = 80 }
material = { law = "elastic", youngs_modulus = 210000 }
"""
LOADS = {"point": "position = {1}", "uniform": 'kind = "uniform", from = {0}, to = {1}'}


def point(column: int, row: int) -> tuple[float, float, float]:
    return 0.37 * column, 0.41 * row, round(1e-4 * column * row, 6)


def obj_of(side: int) -> str:
    points = ("v {} {} {}\n".format(*point(column, row)) for row in range(side) for column in range(side))
    corners = (row * side + column + 1 for row in range(side - 1) for column in range(side - 1))
    return "".join(points) + "".join(f"f {at} {at + 1} {at + side + 1} {at + side}\n" for at in corners)


def dxf_of(side: int) -> str:
    line = "0 LINE 8 net 10 {} 20 {} 30 {} 11 {} 21 {} 31 {} "
    ends = [(along, across) for along in range(side - 1) for across in range(side)]
    lines = [line.format(*point(a, b), *point(a + 1, b)) + line.format(*point(b, a), *point(b, a + 1)) for a, b in ends]
    return f"0 SECTION 2 ENTITIES {''.join(lines)}0 ENDSEC 0 EOF ".replace(" ", "\n")


def time_check(study: Path, *options: str) -> str:
    best = float("inf")
    for _ in range(3):
        start = time.perf_counter()
        words = [str(program.PROGRAM), "check", str(study), *options]
        done = subprocess.run(words, capture_output=True, check=False)
        best = min(best, time.perf_counter() - start)
    return f"{best:.3f} s" + (", refused" if done.returncode else "")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        study = Path(scratch) / "study.toml"
        study.write_text(STUDY)
        for side in (100, 316, 400):
            for suffix, text_of in ((".obj", obj_of), (".dxf", dxf_of)):
                study.with_suffix(suffix).write_text(text_of(side))
                drawing = program.sets(geometry__file=f"'{study.with_suffix(suffix)}'")
                print(f"{side**2} nodes, {suffix}: {time_check(study, *drawing)}")
        for count, kind in itertools.product((100, 1000), LOADS):
            keys = (LOADS[kind].format(at / count - 0.5, (at + 0.5) / count - 0.5) for at in range(count))
            study.write_text(
                ARCH + "".join(f"loads.p{at} = {{ magnitude = 1, {own} }}\n" for at, own in enumerate(keys))
            )
            print(f"{count} {kind} loads: {time_check(study)}")


if __name__ == "__main__":
    main()
