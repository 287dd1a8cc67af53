"""Failure probabilities and sensitivities."""

from itertools import cycle

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.typing import ColorType

from snapsweep._lazy import Array
from snapsweep.plot import _choice, _labels, _lines

IMPORTANCE = "reliability_importance."
MODE = "failure_probability."
MODE_COLOURS = ("#D55E00", "#009E73", "#CC79A7", "#E69F00", "#555555")
IN_DOUBT = ["uncertain", "not_converged"]


def fragility(result: xr.Dataset, x: str | None = None, *, ax: Axes | None = None) -> Axes:
    """The probability of failure with its 95% interval, by default against the threshold.

    Where no failure was seen, an arrow stands at the upper end of the interval. A single curve shows its modes too.
    """
    _choice.require(result, "failure_probability", "it comes from a whole study with a [reliability] table")
    table = _table(result, ["failure_probability", "reliability_lower", "reliability_upper", "reliability_status"])
    probability = table["failure_probability"]
    varying = sorted(_choice.dimensions(probability), key=lambda name: not name.startswith("reliability."))
    x = _choice.parameter(probability, x) if x else next(iter(varying), None)
    kept = [probability[x].dims[0]] if x else []
    others = [name for name in varying if name not in kept][:1]
    table = _choice.keeping(table, probability, *kept, *others)
    lines = _lines.along(table, others[0]) if others else [table]

    ax = _labels.axes_or_new(ax)
    places = _labels.places_along(ax, ax.xaxis, table[x]) if x else np.zeros(1)
    joined = x is not None and table[x].dtype.kind == "f"
    key = _lines.Key(lines, table.sizes[others[0]] if others else 1)
    modes = [str(name) for name in result if str(name).startswith(MODE) and not others]
    for line, name, colour in zip(lines, key.names, key.colours, strict=True):
        _draw_probabilities(ax, places, line, joined, "Any mode" if modes else name, colour)
    for mode, colour in zip(modes, cycle(MODE_COLOURS)):
        values = np.atleast_1d(_choice.keeping(result[mode], probability, *kept))[np.argsort(places)]
        style = ".--" if joined else "."
        ax.plot(np.sort(places), np.where(values > 0, values, np.nan), style, color=colour, label=mode[len(MODE) :])
    if (table["reliability_status"] == "upper_bound").any():
        ax.plot([], [], "v", color="black", markerfacecolor="white", label="Upper bound: no failure seen")
    if table["reliability_status"].isin(IN_DOUBT).any():
        ax.plot([], [], "x", color=_labels.RED, label="Uncertain or not converged")
    shown = probability.where(probability > 0, result["reliability_upper"])
    if _labels.spans_decades(_choice.keeping(shown, probability, *kept, *others).to_numpy()):
        ax.set_yscale("log")
    else:
        ax.set_ylim(bottom=0)
    if x is None:
        ax.set_xticks([0], [_labels.value_text(table["failure_probability"])])
    interval = ", with its 95% interval" if table["reliability_upper"].notnull().any() else ""
    _labels.label(ax, x or "Estimate", "Probability of failure" + interval)
    key.explain(ax, "Fragility curve" if joined else "Probability of failure")
    return ax


def sobol(result: xr.Dataset, response: str | None = None, *, ax: Axes | None = None) -> Axes:
    """First-order and total Sobol indices with their 95% intervals, by default of the first response."""
    _choice.require(result, "sensitivity_total", "it comes from a whole study with a [sensitivity] table")
    table = _table(result, [str(name) for name in result if str(name).startswith("sensitivity_")])
    if "response" in table.dims:
        table = table.sel(response=response) if response else table.isel(response=0)
    table = _choice.keeping(table, table["sensitivity_total"], "parameter").sortby("sensitivity_total")
    ax = _labels.axes_or_new(ax)
    rows = np.arange(table.sizes["parameter"])
    for index, offset, colour in (("first_order", 0.19, _labels.SKY), ("total", -0.19, _labels.ORANGE)):
        value, lower, upper = (table[f"sensitivity_{index}{end}"].to_numpy() for end in ("", "_lower", "_upper"))
        ax.barh(rows + offset, value, 0.36, color=colour, label=_labels.name_of(index))
        ax.hlines(rows + offset, lower, upper, color="black", linewidth=1.2)
    ax.set_yticks(rows, table["parameter"].to_numpy())
    _labels.label(ax, "Share of the variance, with its 95% interval", "Random parameter")
    return _labels.caption(ax, f"Sobol indices of {table['response'].item()}", _labels.settings_text(table), 2)


def importance(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The importance factors at the nearest design point."""
    _choice.require(result, next(iter(importance_names(result)), "importance factors"), "use form, sorm or importance")
    table = _choice.keeping(_table(result, importance_names(result)), result["failure_probability"])
    factors = sorted((table[name].item(), name.removeprefix(IMPORTANCE)) for name in importance_names(result))
    ax = _labels.axes_or_new(ax)
    ax.barh([key for _, key in factors], [factor for factor, _ in factors], 0.6, color=_labels.SKY)
    ax.set_ylim(-1, len(factors))
    _labels.label(ax, "Importance factor", "Random parameter")
    return _labels.caption(ax, "Importance at the design point", _labels.settings_text(table))


def importance_names(result: xr.Dataset) -> list[str]:
    return [str(name) for name in result if str(name).startswith(IMPORTANCE)]


def _table(result: xr.Dataset, names: list[str]) -> xr.Dataset:
    """Without the medians of the random parameters, which a title would pass off as fixed values."""
    return result[names].drop_vars([key for key in result.coords if "random" in result[key].attrs], errors="ignore")


def _draw_probabilities(ax: Axes, places: Array, line: xr.Dataset, joined: bool, name: str, colour: ColorType) -> None:
    order = np.argsort(places)
    places = places[order]
    value, lower, upper, status = (np.atleast_1d(column.to_numpy())[order] for column in line.data_vars.values())
    seen = value > 0
    ax.plot(places, np.where(seen, value, np.nan), "o-" if joined else "o", color=colour, markersize=4, label=name)
    ax.vlines(places[seen], lower[seen], upper[seen], color=colour, linewidth=1)
    bounded, failed = status == "upper_bound", np.isin(status, IN_DOUBT)
    ax.plot(places[bounded], upper[bounded], "v", color=colour, markerfacecolor="white")
    if failed.any():
        ax.plot(places[failed], np.full(failed.sum(), 0.03), "x", color=_labels.RED, transform=ax.get_xaxis_transform())
