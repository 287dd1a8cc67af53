"""An arch as it is built: its supports, hinges and loads."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes

from snapsweep._lazy import Array
from snapsweep.plot import _choice, _labels

ARROWS = 31


def loads(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The supports and hinges, with growing loads above the axis and constant ones below. Arrows are not to scale."""
    _choice.require(result, "snapshot_joint_stiffness", "list a snapshot under output.snapshots")
    case = _choice.one_case(result)
    exists = case["snapshot_initial_x"].notnull().to_numpy()

    def vectors(name: str) -> Array:
        return np.column_stack([case[f"snapshot_{name}_{axis}"].to_numpy()[exists] for axis in "xy"]).astype(float)

    points = vectors("initial")
    ax = _labels.axes_or_new(ax)
    ax.plot(*points.T, color="black", linewidth=2)
    _draw_joints(ax, points, case["snapshot_joint_stiffness"].to_numpy()[exists])
    _draw_load(ax, points, vectors("growing_load"), "Growing load", _labels.RED, ends_on_axis=True)
    _draw_load(ax, points, vectors("constant_load"), "Constant load", _labels.GREY, ends_on_axis=False)
    ax.set_aspect("equal", adjustable="datalim")
    _labels.label(ax, "x", "y")
    return _labels.caption(ax, "Loads, supports and hinges", _labels.settings_text(case), 3)


def has_loads(case: xr.Dataset) -> bool:
    names = "joint_stiffness initial_x initial_y growing_load_x growing_load_y constant_load_x constant_load_y".split()
    return all(f"snapshot_{name}" in case for name in names) and bool(case["snapshot_joint_stiffness"].notnull().any())


def _draw_joints(ax: Axes, points: Array, stiffness: Array) -> None:
    is_end = np.isin(np.arange(len(points)), [0, len(points) - 1])
    is_spring = (stiffness > 0) & np.isfinite(stiffness)
    for where, marker, fill, name in (
        (is_end & (stiffness == 0), "^", "white", "Pinned support"),
        (is_end & is_spring, "^", _labels.SKY, "Support with a spring"),
        (is_end & np.isinf(stiffness), "s", "black", "Fixed support"),
        (~is_end & (stiffness == 0), "o", "white", "Hinge"),
        (~is_end & is_spring, "o", _labels.SKY, "Hinge with a spring"),
    ):
        if where.any():
            ax.plot(*points[where].T, marker, color="black", markerfacecolor=fill, markersize=9, zorder=4, label=name)


def _draw_load(ax: Axes, points: Array, forces: Array, name: str, colour: str, *, ends_on_axis: bool) -> None:
    if not forces.any():
        return
    along = np.append(0, np.cumsum(np.hypot(*np.diff(points, axis=0).T)))
    has_length = np.append(True, np.diff(along) > 0)
    merged = np.add.reduceat(forces, np.flatnonzero(has_length))
    along, points = along[has_length], points[has_length]
    per_length, concentrated = _split(merged, np.gradient(np.concatenate([along[:1], along, along[-1:]]))[1:-1])
    places = np.linspace(0, along[-1], ARROWS)
    spots, spread = (
        np.column_stack([np.interp(places, along, part) for part in each.T]) for each in (points, per_length)
    )
    for tips, arrows, share, width in ((spots, spread, 0.08, 0.003), (points, concentrated, 0.16, 0.006)):
        sizes = np.hypot(*arrows.T)
        if (shown := sizes > 0.02 * sizes.max()).any():
            scaled = arrows[shown] * share * np.ptp(points[:, 0]) / sizes.max()
            tails = tips[shown] - scaled * ends_on_axis
            ax.quiver(*tails.T, *scaled.T, angles="xy", scale_units="xy", scale=1, color=colour, width=width)
            ax.update_datalim(np.concatenate([tails, tails + scaled]))
    ax.plot([], [], marker=r"$\downarrow$", linestyle="", color=colour, markersize=9, label=name)


def _split(forces: Array, lengths: Array) -> tuple[Array, Array]:
    """Into a load per length, and the point loads, which stand out from their neighbours."""
    intensity = np.pad(forces / lengths[:, None], ((1, 1), (0, 0)), mode="reflect")
    per_length = np.median([intensity[:-2], intensity[1:-1], intensity[2:]], axis=0)
    rest = forces - per_length * lengths[:, None]
    return per_length, rest * (np.hypot(*rest.T) > 0.6 * np.hypot(*forces.T))[:, None]
