"""Load against deflection."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.typing import ColorType

from snapsweep._result import unfinished
from snapsweep.plot import _choice, _labels, _lines

TRUSTED_ERROR = 0.02
# The first two often coincide, so one marker fits inside the other.
EVENTS = (
    ("ultimate", "s", 8, "Ultimate load"),
    ("critical", "o", 4.5, "Critical point"),
    ("first_yield", "^", 5, "First yield"),
)


def paths(result: xr.Dataset, along: str | None = None, *, ax: Axes | None = None) -> Axes:
    """Load-deflection paths with their ultimate, critical and yield points, dashed where they are unstable
    and grey where they are in doubt.

    A few cases are all drawn. Of more, the paths are those along the one parameter `along`.
    """
    _choice.require(result, "path_load", "set path.points above 0, for an arch or a controlled net")
    cases, total = _cases_to_draw(result, along)
    ax = _labels.axes_or_new(ax)
    key = _lines.Key(cases, total, str(_choice.response(result, None).name))
    events = EVENTS[:1] if key.is_crowded else EVENTS
    for case, name, colour in zip(cases, key.names, key.colours, strict=True):
        _draw(ax, case, f"{name} ({case['status'].item()})".strip() if unfinished(case) and name else name, colour)
        for event, marker, size, _ in events:
            if f"{event}_load" in case and f"{event}_deflection" in case:
                point = (case[f"{event}_deflection"].item(), case[f"{event}_load"].item())
                ax.plot(*point, marker, color=colour, mfc="white", markersize=4 if key.is_crowded else size, zorder=3)
    if count := sum(bool(unfinished(case)) for case, name in zip(cases, key.names, strict=True) if not name):
        ax.plot([], [], " ", label=f"{count} unfinished")
    for event, marker, _, name in events:
        if any(case.get(f"{event}_deflection", np.nan) > -np.inf for case in cases):
            ax.plot([], [], marker, color="black", markerfacecolor="white", label=name)
    if any((case["path_stable"] == 0).any() for case in cases):
        ax.plot([], [], "--", color="black", linewidth=1, label="Unstable")
    if any(_trusted_points(case) < case["path_load"].size for case in cases):
        ax.plot([], [], color=_labels.GREY, linewidth=1.5, label="Doubtful tail")
    _labels.label(ax, "Deflection", "Load")
    key.explain(ax, "Load-deflection paths")
    return ax


def _cases_to_draw(result: xr.Dataset, along: str | None) -> tuple[list[xr.Dataset], int]:
    status = result["status"]
    if along is None and status.size <= _lines.MOST_NAMED:
        places = np.ndindex(status.shape)
        return [result.isel(dict(zip(status.dims, place, strict=True))) for place in places], status.size

    def merit(dimension: str) -> tuple[bool, int]:
        """Paths of very different loads leave the small ones flat on the axis."""
        loads = _choice.keeping(result["capacity"], status, dimension).to_numpy()
        return not _labels.spans_decades(loads), status.sizes[dimension]

    dimension = (
        status[_choice.parameter(status, along)].dims[0] if along else max(_choice.dimensions(status), key=merit)
    )
    return _lines.along(_choice.keeping(result, status, dimension), dimension), status.sizes[dimension]


def _trusted_points(case: xr.Dataset) -> int:
    """How many points come before the tail that is in doubt."""
    deflection = case["path_deflection"].to_numpy()
    if "trusted_deflection" not in case or not case.get("path_error", 0) > TRUSTED_ERROR:
        return len(deflection)
    # Where the doubt starts in a later leg of a cycle, the trusted deflection is the end of the first.
    is_reached = deflection >= (1 - 1e-6) * case["trusted_deflection"].item()
    return int(is_reached.argmax()) + 1 if is_reached.any() else len(deflection)


def _draw(ax: Axes, case: xr.Dataset, name: str, colour: ColorType) -> None:
    deflection, load = case["path_deflection"].to_numpy(), case["path_load"].to_numpy()
    stable = case["path_stable"].to_numpy() == 1
    trusted = np.arange(len(load)) < _trusted_points(case)
    stretches = [(stable & trusted, "-", colour, name), (~stable & trusted, "--", colour, None)]
    if not trusted.all():
        stretches += [(stable & ~trusted, "-", _labels.GREY, None), (~stable & ~trusted, "--", _labels.GREY, None)]
    for way, style, shade, label in stretches:
        # A point's flag is that of the way to it, so a stretch starts one point earlier.
        shown = np.where(way | np.append(way[1:], False), load, np.nan)
        ax.plot(deflection, shown, style, color=shade, linewidth=1.5, label=label)
