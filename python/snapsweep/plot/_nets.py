"""One cable net or truss."""

from typing import Any

import matplotlib as mpl
import numpy as np
import xarray as xr
from matplotlib import colors
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from mpl_toolkits.mplot3d.art3d import Line3DCollection

from snapsweep._errors import InputError
from snapsweep._lazy import Array
from snapsweep.plot import _choice, _labels


def net(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The loaded shape, coloured by force, with slack cables dashed and broken members crossed.

    A spatial structure is drawn in perspective, or in plan if `ax` is flat.
    """
    _choice.require(result, "field_force", "set output.fields = true, for a cable net, a truss or a frame")
    case = _choice.one_case(result)
    if not has_fields(case):
        raise InputError(f"case {case['case'].item()} is {case['status'].item()}, and has no forces to draw")
    ax = _labels.axes_or_new(ax, projection_of(result))
    places = case["field_position"] + case["field_displacement"]
    ends = np.stack([places.sel(node=case[f"field_{end}_node"].to_numpy()) for end in ("from", "to")], axis=1)
    force, slack = case["field_force"].to_numpy(), _slack(case)

    taut = add_lines(ax, ends[~slack], linewidths=np.clip(40 / np.sqrt(len(force)), 0.4, 2.5))
    taut.set_array(force[~slack])
    largest = np.abs(force).max() or 1
    if force.min() < -1e-6 * largest:
        # Through grey, since a white member would vanish.
        taut.set_cmap(colors.LinearSegmentedColormap.from_list("force", [_labels.BLUE, "#bbbbbb", _labels.RED]))
        taut.set_clim(-largest, largest)
    else:
        taut.set_cmap(mpl.colormaps["viridis"])
        taut.set_clim(0, largest)
    if slack.any():
        add_lines(ax, ends[slack], colors=_labels.PINK, linestyles="--", linewidths=1.2)
        ax.plot([], [], "--", color=_labels.PINK, label=f"Slack ({slack.sum()})")
    if "field_state" in case and (broken := case["field_state"].to_numpy() == "broken").any():
        middles = ends[broken].mean(axis=1)[:, : 3 if ax.name == "3d" else 2]
        ax.plot(*middles.T, "x", color="black", markersize=6, zorder=10, label=f"Broken ({broken.sum()})")
    fit_view(ax, ends.reshape(-1, ends.shape[-1]))
    ax.figure.colorbar(taut, ax=ax, label="Force, positive in tension", format="%.6g", shrink=0.8, pad=0.1)
    return _labels.caption(ax, "Forces in the members", _labels.settings_text(case), 2)


def has_fields(case: xr.Dataset) -> bool:
    return "field_force" in case and bool(case["field_force"].notnull().all())


def projection_of(result: xr.Dataset) -> str | None:
    return "3d" if result.sizes["axis"] == 3 else None


def _slack(case: xr.Dataset) -> Array:
    """The result counts the slack cables. They are the idle members that are shortened most."""
    force = np.abs(case["field_force"].to_numpy())
    order = np.lexsort((case["field_strain"].to_numpy(), force))
    slack = np.zeros(len(force), dtype=bool)
    slack[order[: int(case["slack_members"])]] = True
    return slack


def add_lines(ax: Axes, ends: Array, **style: Any) -> LineCollection:  # noqa: ANN401 - Matplotlib's own keywords
    lines: LineCollection = (
        Line3DCollection(ends, **style) if ax.name == "3d" else LineCollection(list(ends[..., :2]), **style)
    )
    ax.add_collection(lines, autolim=False)
    return lines


def fit_view(ax: Axes, places: Array) -> None:
    low, high = places.min(axis=0), places.max(axis=0)
    longest = (high - low).max()
    # A flat structure still needs some room across its plane.
    sizes = np.maximum(1.06 * (high - low), 0.25 * longest)
    limits = np.transpose([(low + high - sizes) / 2, (low + high + sizes) / 2])
    if ax.name != "3d":
        ax.update_datalim(limits[:2].T)
        ax.autoscale_view()
        ax.set_aspect("equal", adjustable="datalim")
        _labels.label(ax, "x", "y")
        return
    ax.set(xlim=limits[0], ylim=limits[1], zlim=limits[2], xlabel="x", ylabel="y", zlabel="z")
    ax.set_box_aspect(sizes, zoom=0.92)  # type: ignore[call-arg]
    ax.locator_params(nbins=4)
    ax.locator_params("z", nbins=2)  # type: ignore[arg-type]
    ax.tick_params(labelsize=8)
    ax.grid(False)
