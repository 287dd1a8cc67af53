"""Load against deflection."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.typing import ColorType

from snapsweep._result import unfinished
from snapsweep.plot import _choice, _labels

# The first two often coincide, so one marker fits inside the other.
EVENTS = (
    ("ultimate", "s", 8, "Ultimate load"),
    ("critical", "o", 4.5, "Critical point"),
    ("first_yield", "^", 5, "First yield"),
)


def paths(result: xr.Dataset, along: str | None = None, *, ax: Axes | None = None) -> Axes:
    """Load-deflection paths with their ultimate, critical and yield points, dashed where they are unstable.

    A few cases are all drawn. Of more, the paths differ in the one parameter `along`.
    """
    _choice.require(result, "path_load", "set path.points above 0, for an arch or a controlled net")
    cases = _cases_to_draw(result, along)
    ax = _labels.axes_or_new(ax)
    names, heading = _labels.line_names(cases)
    for case, name, colour in zip(cases, names, _labels.colours(len(cases)), strict=True):
        _draw(ax, case, f"{name} ({case['status'].item()})".strip() if unfinished(case) else name, colour)
    for event, marker, _, name in EVENTS:
        if any(case.get(f"{event}_load", np.nan) > -np.inf for case in cases):
            ax.plot([], [], marker, color="black", markerfacecolor="white", label=name)
    if any((case["path_stable"] == 0).any() for case in cases):
        ax.plot([], [], "--", color="black", linewidth=1, label="Unstable")
    _labels.label(ax, "Deflection", "Load")
    _labels.set_title(ax, "Load-deflection paths", _labels.shared_settings(cases))
    _labels.add_legend(ax, 5 if max(map(len, names)) < 10 else 3, heading)
    return ax


def _cases_to_draw(result: xr.Dataset, along: str | None) -> list[xr.Dataset]:
    status = result["status"]
    if along is None and status.size <= _choice.MOST_LINES:
        return [result.isel(dict(zip(status.dims, place, strict=True))) for place in np.ndindex(status.shape)]

    def merit(dimension: str) -> tuple[bool, int]:
        """Paths of very different loads leave the small ones flat on the axis."""
        loads = _choice.keeping(result["capacity"], status, dimension).to_numpy()
        return not _labels.spans_decades(loads), status.sizes[dimension]

    dimension = (
        status[_choice.parameter(status, along)].dims[0] if along else max(_choice.dimensions(status), key=merit)
    )
    return _choice.spread(_choice.keeping(result, status, dimension), dimension)


def _draw(ax: Axes, case: xr.Dataset, name: str, colour: ColorType) -> None:
    deflection, load = case["path_deflection"].to_numpy(), case["path_load"].to_numpy()
    # A point's flag is that of the way to it, so a stable stretch starts one point earlier.
    stable = case["path_stable"].to_numpy() == 1
    for way, style in ((stable, "-"), (~stable, "--")):
        shown = np.where(way | np.append(way[1:], False), load, np.nan)
        ax.plot(deflection, shown, style, color=colour, linewidth=1.5, label=name if style == "-" else None)
    for event, marker, size, _ in EVENTS:
        if f"{event}_load" in case and f"{event}_deflection" in case:
            point = (case[f"{event}_deflection"].item(), case[f"{event}_load"].item())
            ax.plot(*point, marker, color=colour, markerfacecolor="white", markersize=size, zorder=3)
