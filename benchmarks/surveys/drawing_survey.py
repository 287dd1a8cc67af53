"""Writes random roofs of cables as DXF, OBJ and workbooks in many ways, and compares each answer with that of lists."""

import argparse
import logging
import subprocess
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import numpy as np
import openpyxl
import xlsxwriter
from ezdxf.filemanagement import new
from ezdxf.layouts.layout import Modelspace

from benchmarks import program
from benchmarks.program import Column
from benchmarks.structures.drawn_roof import CABLE_WAYS, EAVES, FACE_WAYS, NOT_IN_R12, Attributes, Roof, nest_in_blocks

STUDY = """model = "cable_net"
materials.rope.youngs_modulus = 1e8
groups.net = { material = "rope", area = 1e-4, prestress = 20 }
loads.hung = { nodes = "free", direction = [0.2, 0.1, -1], magnitude = 3 }
"""
ON_FACES = ('loads.snow={kind="snow", magnitude=0.5}', 'loads.wind={kind="pressure", magnitude=0.2}')
RESULTS = ("max_force", "min_force", "max_displacement", "volume")
VERSIONS = ("R12", "R2000", "R2004", "R2007", "R2010", "R2013", "R2018")
LAYERS = {"cp1252": "Träger_1", "cp1250": "Cięgna", "cp1251": "Ванты", "cp932": "ケーブル"}
LIMIT = 1e-5  # survey coordinates have lost seven of their digits

Way = tuple[str, list[str]]  # its name, and what it sets in the study


def add_clutter(layout: Modelspace, roof: Roof, layer: str) -> None:
    layout.doc.layers.add("old").freeze()
    layout.add_line(roof.at()[0], roof.at()[-1], dxfattribs={"layer": "old"})
    layout.add_line((0, 0), (1, 0), dxfattribs={"layer": "frame"})
    layout.add_text("Roof", dxfattribs={"layer": layer})
    layout.add_circle(roof.at([0])[0], 0.2, dxfattribs={"layer": layer})
    layout.doc.paperspace().add_line((0, 0), (420, 0), dxfattribs={"layer": layer})
    if layout.doc.dxfversion > "AC1009":
        layout.add_line(roof.at()[1], roof.at()[-2], dxfattribs={"layer": layer, "invisible": 1})


def as_dxf(roof: Roof, way: str, path: Path, random: np.random.Generator) -> Way:
    document = new(str(random.choice(VERSIONS[way in NOT_IN_R12 :])))
    code_page, layer = list(LAYERS.items())[random.integers(len(LAYERS))]
    document.encoding = str(random.choice([code_page, "cp1252"]))  # which spells out the letters that it lacks
    layout, is_nested = document.modelspace(), random.random() < 0.4
    own: Attributes = {"layer": "0" if is_nested else layer}
    if way in FACE_WAYS:
        FACE_WAYS[way](layout, roof, own)
    for cable in roof.cables() if way in CABLE_WAYS else []:
        CABLE_WAYS[way](layout, roof.at(cable), own)
    if is_nested:
        nest_in_blocks(layout, {"layer": layer}, random)
    add_clutter(layout, roof, layer)
    document.saveas(path, fmt=str(random.choice(["asc", "bin"])))
    return f"DXF, {way}", [f"geometry.file='{path}'", f"groups.net.layer='{layer.upper()}'", "geometry.curve_angle=90"]


def as_obj(roof: Roof, way: str, path: Path, random: np.random.Generator) -> Way:
    up = random.choice(["y", "z"])
    rows = [f"v {x} {y} {z}" if up == "z" else f"v {x} {z} {-y}" for x, y, z in roof.at()]
    rows += ["v 0 0 0", "v 1 0 0", "o frame", "l -1 -2", random.choice(["o net", "o roof\ng net", "o roof\ng all net"])]
    for numbers in roof.faces() if way == "faces" else roof.cables():
        named = " ".join(f"{number + 1}{'//1' * (way == 'faces')}" for number in numbers)
        knots = " ".join(map(str, [0, *range(len(numbers)), len(numbers) - 1]))
        curve = f"cstype bspline\ndeg 1\ncurv 0 {len(numbers) - 1} \\\n{named}\nparm u {knots}\nend"
        rows.append({"faces": f"f {named}", "lines": f"l {named}", "curves": curve}[way])
    encoding, line_end = random.choice(["utf-8", "utf-8-sig", "utf-16"]), random.choice(["\n", "\r\n", "\r"])
    path.write_text("\n".join(rows), encoding=str(encoding), newline=str(line_end))
    return f"OBJ, {way}", [f"geometry.file='{path}'", "groups.net.layer=net", f"geometry.up={up}"]


def tables_of(roof: Roof) -> dict[str, list[list[float]]]:
    return {
        "geometry.nodes": [[number + 1, *point] for number, point in enumerate(roof.at())],
        "groups.net.members": [[i + 1, j + 1] for cable in roof.cables() for i, j in pairwise(cable)],
        "geometry.faces": [[number + 1 for number in face] for face in roof.faces()],
    }


def as_workbook(roof: Roof, writer: str, path: Path, random: np.random.Generator) -> Way:
    """With a title, a margin and a column of notes, and numbers that show few of their digits."""
    headers = (["Node", "X (m)", "Y (m)", "Z (m)"], ["from", "to"], ["a", "b", "c", "d"])
    book = openpyxl.Workbook() if writer == "openpyxl" else xlsxwriter.Workbook(path)
    for (name, rows), header in zip(tables_of(roof).items(), headers, strict=True):
        sheet = book.create_sheet(name) if writer == "openpyxl" else book.add_worksheet(name)
        top, left = random.integers(3, size=2).tolist()
        cells = [["Roof, as built"], [], [*header, "Notes"], *([*row, 'Rev. "4.100.200"; 1,5'] for row in rows)]
        for row, values in enumerate(cells, top):
            for column, value in enumerate(values, left):  # type: ignore[var-annotated, arg-type]
                if writer == "openpyxl":
                    sheet.cell(row + 1, column + 1, value).number_format = "#,##0.0"
                else:
                    sheet.write(row, column, value)
    _ = book.save(path) if writer == "openpyxl" else book.close()
    return f"workbook, by {writer}", [f"{name}='{path}#{name}'" for name in tables_of(roof)]


def ways_of(roof: Roof, folder: Path, random: np.random.Generator) -> Iterator[tuple[Way, bool]]:
    """Each with whether it has faces."""
    for way in [*CABLE_WAYS, *FACE_WAYS]:
        yield as_dxf(roof, way, folder / "roof.dxf", random), way in FACE_WAYS
    for way in ("lines", "curves", "faces"):
        yield as_obj(roof, way, folder / "roof.obj", random), way == "faces"
    for writer in ("openpyxl", "XlsxWriter"):
        yield as_workbook(roof, writer, folder / "roof.xlsx", random), True


def solve(roof: Roof, settings: list[str], has_faces: bool, folder: Path) -> Column:
    held = f"supports.xyz={{z = [{roof.base + EAVES - 0.1}, 1e9]}}"
    options = [word for each in (*settings, held, *ON_FACES[: 2 * has_faces]) for word in ("--set", each)]
    words = program.command(folder / "study.toml", folder / "result.h5", "--force", *options)
    if subprocess.run(words, check=False).returncode != 0:
        return np.full(len(RESULTS), np.inf)
    return np.concatenate([program.read(folder / "result.h5", f"results/{name}") for name in RESULTS])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=100)
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    logging.getLogger("ezdxf").setLevel(logging.ERROR)
    errors = defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        (folder / "study.toml").write_text(STUDY)
        for index in range(arguments.count):
            random = np.random.default_rng([arguments.seed, index])
            roof = Roof.drawn_by(random)
            listed = [f"{key}={rows}" for key, rows in tables_of(roof).items()]
            truths = [solve(roof, listed, has_faces, folder) for has_faces in (False, True)]
            for (name, settings), has_faces in ways_of(roof, folder, random):
                truth = truths[has_faces]
                error = np.abs(solve(roof, settings, has_faces, folder) - truth) / truth[[0, 0, 2, 3]]
                errors[name].append(error.max())
                if not error.max() < LIMIT:
                    print(f"  roof {index}, {name}: off by {error.max():.2g}")
    for name, own in errors.items():
        print(f"{name}: {len(own)} roofs, worst difference {np.max(own):.2g}")
    raise SystemExit(not np.max(list(errors.values())) < LIMIT)


if __name__ == "__main__":
    main()
