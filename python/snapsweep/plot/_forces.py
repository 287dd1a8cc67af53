"""Diagrams of the forces in one arch or frame."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes

from snapsweep._errors import InputError
from snapsweep._lazy import Array
from snapsweep.plot import _choice, _labels

TITLES = {"moment": "Moment", "force": "Axial force", "shear": "Shear"}
REACH = 0.07  # of the largest value, as a share of the structure's size


def forces(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The moment, the axial force and the shear, each on a copy of the structure. A moment stands on the side that it
    stretches.

    An arch shows its first snapshot at a load, or else the one with the largest. A frame must be plane.
    """
    _choice.require(result, "status", "give the whole dataset")
    case = _choice.one_case(result)
    if not has_forces(case):
        raise InputError(
            f"case {case['case'].item()} has no forces to draw: they come from the output.snapshots of an arch, or "
            "the output.fields of a plane frame"
        )
    load, places, depths, values = _of_arch(case) if "snapshot_shear" in case else _of_frame(case)
    width, height = np.ptp(places, axis=(0, 1))
    size = max(width, height)
    step = np.array([0, -height - 0.3 * size] if height < 0.6 * width else [width + 0.5 * size, 0])
    ax = _labels.axes_or_new(ax)
    for copy, (name, title) in enumerate(TITLES.items()):
        axis, along = places + copy * step, values[name][..., None]
        outline = axis + (-1 if name == "moment" else 1) * REACH * size / (np.abs(along).max() or 1) * along * depths
        for member, diagram in zip(axis, outline, strict=True):
            ax.fill(*np.concatenate([member, diagram[::-1]]).T, color=_labels.SKY, alpha=0.6, linewidth=0)
            ax.plot(*member.T, color="black", linewidth=1)
        ends = " to ".join(_labels.value_text(float(end)) for end in (along.min(), along.max()))
        place = (axis[..., 0].min() + width / 2, axis[..., 1].min() - 1.3 * REACH * size)
        ax.text(*place, title + (": " if step[0] == 0 else "\n") + ends, ha="center", va="top", fontsize=9)
        ax.plot(place[0], place[1] - 0.08 * size)
    ax.set_aspect("equal", adjustable="datalim")
    ax.set_axis_off()
    return _labels.caption(ax, f"Forces at a load of {load:.4g}", _labels.settings_text(case))


def has_forces(case: xr.Dataset) -> bool:
    if "field_shear" in case:
        return case.sizes["axis"] == 2 and bool(case["field_shear"].notnull().all())
    needed = ("shear", "force", "moment", "initial_x", "initial_y")
    return all(f"snapshot_{name}" in case for name in needed) and bool(case["snapshot_load"].notnull().any())


def _of_arch(case: xr.Dataset) -> tuple[float, Array, Array, dict[str, Array]]:
    loads = case["snapshot_load"].to_numpy()
    at_a_load = np.flatnonzero((case["snapshot_event"].to_numpy() == "load") & np.isfinite(loads))
    state = case.isel(snapshot=at_a_load[0] if len(at_a_load) else np.nanargmax(loads))
    state = state.isel(node=state["snapshot_initial_x"].notnull())
    axis = (state["snapshot_initial_x"] + 1j * state["snapshot_initial_y"]).to_numpy()
    ends = np.pad(axis, 2, mode="edge")
    upwards = 1j * np.exp(1j * np.angle(ends[4:] - ends[:-4]))
    places, depths = (np.stack([each.real, each.imag], axis=-1)[None] for each in (axis, upwards))
    return (
        state["snapshot_load"].item(),
        places,
        depths,
        {name: state[f"snapshot_{name}"].to_numpy()[None] for name in TITLES},
    )


def _of_frame(case: xr.Dataset) -> tuple[float, Array, Array, dict[str, Array]]:
    """The force in a bar stands to the left of its way."""
    places, depths = case["field_member_position"].to_numpy(), case["field_member_depth"].to_numpy()
    chords = places[:, -1] - places[:, 0]
    across = chords[:, ::-1] * [-1, 1] / np.linalg.norm(chords, axis=1, keepdims=True)
    values = {name: case[f"field_{name}"].to_numpy()[..., 0] for name in ("moment", "shear")}
    depths = np.where(depths.any(axis=1, keepdims=True), depths, across)[:, None]
    return case["field_load"].item(), places, depths, values | {"force": case["field_axial_force"].to_numpy()}
