"""The best designs, and the fit to a test."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes

from snapsweep.plot import _choice, _labels


def optimum(result: xr.Dataset, x: str | None = None, *, ax: Axes | None = None) -> Axes:
    """The objective against a parameter or, with two objectives, their front. Designs that are not ok get a cross."""
    _choice.require(result, "optimum_objective", "it comes from a study with an [optimise] table")
    objective = result["optimum_objective"]
    objective = objective.drop_vars(
        [key for key in objective.coords if key not in objective.dims and objective[key].ndim]
    )
    is_front = "optimum_objective_2" in result and x is None
    x = "optimise.point" if is_front else _choice.abscissa(objective, x, _choice.axes(objective))
    others = [name for name in _choice.axes(objective) if name != x][:1]
    shown = _choice.keeping(objective, objective, x, *others)
    table = _choice.keeping(result, objective, x, *others)
    parts = [{others[0]: place} for place in range(shown.sizes[others[0]])] if others else [{}]
    lines = [shown.isel(part) for part in parts]
    names, heading = _labels.line_names(lines)
    ax = _labels.axes_or_new(ax)
    for part, line, name, colour in zip(parts, lines, names, _labels.colours(len(lines)), strict=True):
        if is_front:
            across, up = line.to_numpy(), table["optimum_objective_2"].isel(part).to_numpy()
        else:
            across, up = _labels.places_along(ax, ax.xaxis, line[x]), line.to_numpy()
        is_ok = table["optimum_status"].isel(part).to_numpy() == "ok"
        order = np.argsort(across[is_ok])
        ax.plot(across[is_ok][order], up[is_ok][order], "o-", color=colour, markersize=4, label=name)
        ax.plot(across[~is_ok], up[~is_ok], "x", color=_labels.RED)
    if count := int((table["optimum_status"] != "ok").sum()):
        ax.plot([], [], "x", color=_labels.RED, label=f"{count} infeasible or uncertain")
    first = _labels.plain_text(objective.attrs["long_name"])
    _labels.label(
        ax, *((first, _labels.plain_text(result["optimum_objective_2"].attrs["long_name"])) if is_front else (x, first))
    )
    return _labels.caption(
        ax, "Pareto front" if is_front else "The best designs", _labels.shared_settings(lines), 4, heading
    )


def fit(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The measured curve, and the path of the values that were found."""
    _choice.require(result, "measured_load", "it comes from a study with a [fit] table")
    case = _choice.one_case(result)
    ax = _labels.axes_or_new(ax)
    ax.plot(case["path_deflection"], case["measured_load"], "o", color=_labels.ORANGE, markersize=3.5, label="Measured")
    ax.plot(case["path_deflection"], case["path_load"], color=_labels.BLUE, label="Fitted")
    keys = [str(name).removeprefix("fit_std.") for name in case if str(name).startswith("fit_std.")]
    found = (f"{key}\xa0=\xa0{case[key].item():.4g}\xa0±\xa0{case[f'fit_std.{key}'].item():.2g}" for key in keys)
    _labels.label(ax, "Deflection", "Load")
    return _labels.caption(
        ax, "The fit" + ("" if case["fit_status"] == "ok" else ", which is uncertain"), ", ".join(found), 2
    )
