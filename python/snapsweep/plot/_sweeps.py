"""One result over many cases."""

import warnings
from typing import Any

import numpy as np
import xarray as xr
from matplotlib import colors
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable

from snapsweep._errors import InputError
from snapsweep._lazy import Array
from snapsweep._result import unfinished
from snapsweep.plot import _choice, _labels, _lines

MOST_NAMES = 30  # more would hide each other


def parameter_map(
    result: xr.Dataset, x: str | None = None, y: str | None = None, value: str | None = None, *, ax: Axes | None = None
) -> Axes:
    """A result, by default the ultimate load, over two parameters. Unfinished cases get a cross.

    Two axes of a grid give cells, each the median of its samples. Other parameters give dots, of which
    the lowest is on top. A result that changes its sign is white at zero.
    """
    values = _choice.response(result, value)
    x, y = _two_parameters(values, x, y)
    _, fallen = _slice(values, result["status"].isin(["snapped", "collapsed", "mechanism"]), x, y)
    values, failed = _slice(values, unfinished(result), x, y)
    ax = _labels.axes_or_new(ax)
    across = values[x].copy(data=_labels.places_along(ax, ax.xaxis, values[x]))
    up = values[y].copy(data=_labels.places_along(ax, ax.yaxis, values[y]))
    xs, ys, shown, *marked = (each.to_numpy().ravel() for each in xr.broadcast(across, up, values, failed, fallen))
    norm = colors.LogNorm() if _labels.spans_decades(shown) else colors.Normalize()
    is_signed = bool((shown < 0).any() and (shown > 0).any())
    paint: dict[str, Any] = {"norm": colors.TwoSlopeNorm(0), "cmap": "RdBu"} if is_signed else {"norm": norm}
    painted: ScalarMappable
    if x in values.dims and y in values.dims:
        (x_places, columns), (y_places, rows) = (np.unique(each, return_index=True) for each in (across, up))
        cells = values.transpose(y, x).to_numpy()[np.ix_(rows, columns)]
        edges = (_edges(x_places, ax.get_xscale()), _edges(y_places, ax.get_yscale()))
        painted = ax.pcolormesh(*edges, cells, rasterized=True, **paint)
        if is_signed and min(cells.shape) > 1 and (cells < 0).any() and (cells > 0).any():
            ax.contour(x_places, y_places, cells, [0], colors="black", linewidths=1.2)
            ax.plot([], [], color="black", linewidth=1.2, label="Zero")
    else:
        size = np.clip(2e4 / len(xs), 2, 60)
        order = np.argsort(-shown)
        painted = ax.scatter(xs[order], ys[order], size, shown[order], linewidths=0, rasterized=True, **paint)
    if np.isfinite(shown).any():
        ax.figure.colorbar(painted, ax=ax, label=_labels.name_of(values.name), format=_colour_format(norm))
    _mark(ax, xs, ys, np.isnan(shown), *marked, name=str(values.name))
    _labels.label(ax, x, y)
    ax.grid(False)
    return _labels.caption(ax, _labels.name_of(values.name), _labels.settings_text(values), 3)


def curves(
    result: xr.Dataset,
    x: str | None = None,
    value: str | None = None,
    *,
    lines: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A result against one parameter, with a line for each value of a second axis, which `lines` may name."""
    values = _choice.response(result, value)
    x = _choice.abscissa(values, x, _ranked_parameters(values))
    others = [_choice.parameter(values, lines)] if lines else [name for name in _choice.axes(values) if name != x][:1]
    if others and values[others[0]].dims == values[x].dims:
        raise InputError(f"{x} and {others[0]} do not vary apart, so there can be no line for each value")
    values, failed = _slice(values, unfinished(result), x, *others)
    drawn = _lines.along(values, values[others[0]].dims[0]) if others else [values]
    key = _lines.Key(drawn, values[others[0]].size if others else 1)
    ax = _labels.axes_or_new(ax)
    places = _labels.places_along(ax, ax.xaxis, values[x])
    order = np.argsort(places)
    style = ("-" if key.is_crowded else "o-") if x in values.dims and values[x].dtype.kind == "f" else "o"
    for line, name, colour in zip(drawn, key.names, key.colours, strict=True):
        ax.plot(places[order], line.to_numpy()[order], style, color=colour, markersize=4, label=name)
    if "name" in values.coords and values["name"].dims == values[x].dims and len(places) <= MOST_NAMES:
        for name, place, height in zip(values["name"].to_numpy(), places, drawn[0].to_numpy(), strict=True):
            ax.annotate(_labels.plain_text(name), (place, height), (4, 4), textcoords="offset points", fontsize=8)
    if (marked := failed.any(set(failed.dims) - set(values[x].dims)).to_numpy()).any():
        low = np.full(marked.sum(), 0.03)
        ax.plot(places[marked], low, "x", color=_labels.RED, transform=ax.get_xaxis_transform(), label="Unfinished")
    if _labels.spans_decades(values.to_numpy()):
        ax.set_yscale("log")
    _labels.label(ax, x, _labels.name_of(values.name))
    key.explain(ax, _labels.name_of(values.name))
    return ax


def histogram(result: xr.Dataset, value: str | None = None, *, ax: Axes | None = None) -> Axes:
    """How a result is spread over the samples of one grid point or, without samples, over all cases."""
    values = _choice.response(result, value)
    failed = unfinished(result)
    if "sample" in values.dims:
        values, failed = (_choice.keeping(each, values, "sample") for each in (values, failed))
    known = values.to_numpy()[np.isfinite(values.to_numpy()) & ~failed.to_numpy()]
    ax = _labels.axes_or_new(ax)
    if len(known) > 0:
        count = int(np.clip(np.sqrt(len(known)), 5, 60))
        logarithmic = _labels.spans_decades(known)
        ax.set_xscale("log" if logarithmic else "linear")
        bins = list(np.geomspace(known.min(), known.max(), count + 1)) if logarithmic else count
        ax.hist(known, bins, color=_labels.SKY, edgecolor="white", linewidth=0.4)
        for share, style in ((0.05, ":"), (0.5, "-"), (0.95, "--")):
            quantile = float(np.quantile(known, share))
            ax.axvline(
                quantile,
                color="black",
                linestyle=style,
                linewidth=1,
                label=f"{share:.0%}: {_labels.value_text(quantile)}",
            )
    left_out = f"Left out: {int(failed.sum())} unfinished, {values.size - len(known) - int(failed.sum())} with no value"
    _labels.label(ax, _labels.name_of(values.name), "Cases")
    return _labels.caption(
        ax,
        f"{_labels.name_of(values.name)} of {len(known)} cases",
        _labels.settings_text(values),
        3,
        left_out if len(known) < values.size else None,
    )


def _ranked_parameters(values: xr.DataArray) -> list[str]:
    """The axes first, and then the columns of a table and the random parameters."""
    rest = [key for key in _choice.parameters(values) if key not in values.dims and len(np.unique(values[key])) > 1]
    return _choice.axes(values) + sorted(rest, key=lambda key: -len(np.unique(values[key])))


def _two_parameters(values: xr.DataArray, x: str | None, y: str | None) -> tuple[str, str]:
    given = [_choice.parameter(values, name) for name in (x, y) if name]
    free = [key for key in _ranked_parameters(values) if key not in given]
    if len(set(given)) + len(free) < 2 or len(set(given)) < len(given):
        raise InputError("a map needs two different parameters that vary")
    return given[0] if x else free.pop(0), given[-1] if y else free.pop(0)


def _slice(values: xr.DataArray, failed: xr.DataArray, *keys: str) -> tuple[xr.DataArray, xr.DataArray]:
    """What is left along the dimensions of some parameters. Samples give their median."""
    kept = [values[key].dims[0] for key in keys]
    values, failed = (_choice.keeping(each, values, *kept, "sample") for each in (values, failed))
    values = values.where(~failed)
    if "sample" in values.dims and "sample" not in kept:
        with warnings.catch_warnings(action="ignore", category=RuntimeWarning):  # of samples without any value
            return values.median("sample").rename(f"median_{values.name}"), failed.any("sample")
    return values, failed


def _edges(centres: Array, scale: str) -> Array:
    if scale == "log":
        return np.asarray(np.exp(_edges(np.log(centres), "linear")))
    steps = np.diff(centres) if len(centres) > 1 else np.ones(1)
    return np.concatenate(
        [centres[:1] - steps[0] / 2, centres[:-1] + np.diff(centres) / 2, centres[-1:] + steps[-1] / 2]
    )


def _colour_format(norm: colors.Normalize) -> str | None:
    return None if isinstance(norm, colors.LogNorm) else "%.6g"


def _mark(ax: Axes, xs: Array, ys: Array, missing: Array, failed: Array, fallen: Array, *, name: str) -> None:
    size = np.clip(120 / np.sqrt(len(xs)), 2, 7)
    for where, marker, colour, label in (
        (missing & ~failed & ~fallen, ".", _labels.GREY, "No critical point" if "critical" in name else "No value"),
        (fallen, "+", "black", "Snapped, collapsed or mechanism"),
        (failed, "x", _labels.RED, "Unfinished"),
    ):
        if where.any():
            ax.plot(xs[where], ys[where], marker, color=colour, markersize=size, label=label)
