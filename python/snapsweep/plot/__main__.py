"""The command `snapsweep plot`, which is also `snapsweep-plot`."""

import argparse
import errno
import inspect
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

import matplotlib as mpl
import numpy as np
import xarray as xr
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure

from snapsweep import _result, plot
from snapsweep._errors import InputError, MachineError
from snapsweep.plot import _choice, _labels, _nets
from snapsweep.plot._overview import Panel, figure_of

PICTURES: dict[str, Callable[..., Any]] = {name: getattr(plot, name) for name in plot.__all__}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="snapsweep plot", description="Draw the pictures that suit a result file.")
    add = parser.add_argument
    add("result", type=Path, metavar="OUT.h5", help="a result file")
    add("-o", "--output", type=Path, metavar="FIGURE", help="such as a .png, .svg or .pdf (default: OUT.png)")
    add("--case", type=int, metavar="N", help="draw this case alone")
    add("--at", action="append", default=[], metavar="KEY=VALUE", help="hold a parameter at one of its values")
    add("--picture", action="append", choices=PICTURES, metavar="NAME", help="of " + ", ".join(PICTURES))
    add("--value", metavar="RESULT", help="the result to draw (default: the ultimate load)")
    add("-x", "--x", metavar="KEY", help="the parameter along the horizontal axis")
    add("-y", "--y", metavar="KEY", help="the parameter up the vertical axis, which makes a map")
    add("--lines", metavar="KEY", help="the parameter with a line for each of its values")
    return parser


def main(words: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(words)
    choices = {name: getattr(arguments, name) for name in ("value", "x", "y", "lines") if getattr(arguments, name)}
    implied = "parameter_map" if "y" in choices else "curves" if choices else "overview"

    def make(result: xr.Dataset) -> Figure:
        result = result if arguments.case is None else _case_of(result, arguments.case)
        for setting in arguments.at:
            result = _held(result, setting)
        return _figure_of(result, arguments.picture or [implied], choices)

    try:
        print(_save(arguments.result, arguments.output, make))
    except (InputError, MachineError) as error:
        print(f"snapsweep-plot: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    return 0


def draw(path: Path, output: Path | None, case: int | None) -> Path:
    """Returns the figure's file."""
    return _save(path, output, lambda result: plot.overview(result if case is None else _case_of(result, case)))


def _save(path: Path, output: Path | None, make: Callable[[xr.Dataset], Figure]) -> Path:
    mpl.use("agg")
    with _result.open(path) as result:
        output = output or Path(path.stem + ".png")
        formats = FigureCanvasBase.get_supported_filetypes().keys() - {"pgf"}  # which needs TeX
        if output.suffix[1:].lower() not in formats:
            raise InputError(f"{output}: a figure's name must end in one of .{', .'.join(sorted(formats))}")
        if output.exists() and output.samefile(path):
            raise InputError(f"{output}: is the result file. Choose another name for the figure")
        figure = make(result)
    try:
        figure.savefig(output, dpi=120)
    except OSError as error:
        kind = MachineError if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EIO) else InputError
        raise kind(f"{output}: cannot be written: {error.strerror}") from None
    return output


def _figure_of(result: xr.Dataset, names: list[str], choices: dict[str, str]) -> Figure:
    """Each picture takes those of the choices that it has a use for."""
    if "overview" in names and (choices or len(names) > 1):
        raise InputError("--picture overview chooses its own panels and axes")
    if names == ["overview"]:
        return plot.overview(result)
    panels, unused = [], set(choices)
    for name in names:
        keywords = {option: "along" if (name, option) == ("paths", "lines") else option for option in choices}
        taken = {option for option in choices if keywords[option] in inspect.signature(PICTURES[name]).parameters}
        unused -= taken
        case = _choice.one_case(result)
        is_structure = name in ("net", "frame", "moments", "buckling_mode")
        projection = _nets.projection_of(case) if is_structure and _nets.has_fields(case) else None
        panels.append(
            Panel(partial(PICTURES[name], result, **{keywords[key]: choices[key] for key in taken}), projection)
        )
    if unused:
        raise InputError(f"--{min(unused)} has no meaning for the picture {' or '.join(names)}")
    return figure_of(result, panels)


def _held(result: xr.Dataset, setting: str) -> xr.Dataset:
    name, _, text = (part.strip() for part in setting.partition("="))
    values = result[_choice.parameter(result["status"], name)]
    matches = values.to_numpy().astype(str) == text
    with suppress(ValueError):
        matches |= np.isclose(values.to_numpy().astype(float), float(text), rtol=5e-4, atol=0)
    if not matches.any():
        known = ", ".join(map(_labels.value_text, np.unique(values)[:30]))
        raise InputError(f"--at: {values.name} is never {text!r}. Its values are {known}")
    places = np.flatnonzero(matches)
    if values.dtype.kind == "f":
        gaps = np.abs(values.to_numpy()[places] - float(text))
        places = places[gaps == gaps.min()]
    return result.isel({values.dims[0]: places[0] if len(places) == 1 else places})


def _case_of(result: xr.Dataset, case: int) -> xr.Dataset:
    places = np.argwhere(result["case"].to_numpy() == case)
    if len(places) == 0:
        raise InputError(f"--case: the file holds the cases {result.attrs['selection']:.60}, and not {case}")
    return result.isel(dict(zip(result["case"].dims, places[0], strict=True)))


if __name__ == "__main__":
    sys.exit(main())
