"""One column."""

import xarray as xr
from matplotlib.axes import Axes

from snapsweep.plot import _choice, _labels, _lines

MOST_MODES = 5


def modes(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The lowest buckling modes, with their loads."""
    _choice.require(result, "mode_shape", "set output.points above 0, for a column")
    case = _choice.one_case(result)
    lowest = _lines.along(case.isel(mode=slice(MOST_MODES)), "mode") if "mode" in case.dims else [case]
    ax = _labels.axes_or_new(ax)
    ax.axhline(0, color=_labels.GREY, linewidth=0.8)
    for mode, colour in zip(lowest, _labels.colours(len(lowest)), strict=True):
        ax.plot(mode["mode_position"], mode["mode_shape"], color=colour, label=f"{mode['mode_load'].item():.6g}")
    _labels.label(ax, "Position over the length", "Deflection over its largest")
    remarks = _lines.remarks(_labels.settings_text(case), len(lowest), case.sizes.get("mode", 1), "modes")
    return _labels.caption(ax, "Buckling modes", remarks, MOST_MODES, "Buckling load")
