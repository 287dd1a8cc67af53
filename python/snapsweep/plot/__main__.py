"""The `snapsweep-plot` command."""

import argparse
import errno
import sys
from pathlib import Path

import matplotlib as mpl
import numpy as np
import xarray as xr
from matplotlib.backend_bases import FigureCanvasBase

from snapsweep import _result
from snapsweep._errors import InputError, MachineError
from snapsweep.plot import overview


def main() -> int:
    parser = argparse.ArgumentParser(prog="snapsweep-plot", description="Draw the pictures that suit a result file.")
    parser.add_argument("result", type=Path, metavar="OUT.h5", help="a result file")
    parser.add_argument(
        "-o", "--output", type=Path, metavar="FIGURE", help="such as a .png, .svg or .pdf (default: OUT.png)"
    )
    parser.add_argument("--case", type=int, metavar="N", help="draw this case alone")
    arguments = parser.parse_args()
    try:
        print(draw(arguments.result, arguments.output, arguments.case))
    except (InputError, MachineError) as error:
        print(f"snapsweep-plot: {error}", file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    return 0


def draw(path: Path, output: Path | None, case: int | None) -> Path:
    """Returns the figure's file."""
    mpl.use("agg")
    with _result.open(path) as result:
        output = output or Path(path.stem + ".png")
        formats = FigureCanvasBase.get_supported_filetypes().keys() - {"pgf"}  # which needs TeX
        if output.suffix[1:].lower() not in formats:
            raise InputError(f"{output}: a figure's name must end in one of .{', .'.join(sorted(formats))}")
        if output.exists() and output.samefile(path):
            raise InputError(f"{output}: is the result file. Choose another name for the figure")
        figure = overview(result if case is None else _case_of(result, case))
    try:
        figure.savefig(output, dpi=120)
    except OSError as error:
        kind = MachineError if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EIO) else InputError
        raise kind(f"{output}: cannot be written: {error.strerror}") from None
    return output


def _case_of(result: xr.Dataset, case: int) -> xr.Dataset:
    places = np.argwhere(result["case"].to_numpy() == case)
    if len(places) == 0:
        raise InputError(f"--case: the file holds the cases {result.attrs['selection']:.60}, and not {case}")
    return result.isel(dict(zip(result["case"].dims, places[0], strict=True)))


if __name__ == "__main__":
    sys.exit(main())
