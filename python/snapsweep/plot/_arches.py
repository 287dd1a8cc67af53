"""The snapshots of one arch."""

from collections.abc import Callable

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap

from snapsweep._errors import InputError
from snapsweep._lazy import Array
from snapsweep.plot import _choice, _labels, _lines

MOST_SNAPSHOTS = 9
STATE_COLOURS = {
    "elastic": _labels.PALE,
    "plastic_tension": _labels.RED,
    "plastic_compression": _labels.BLUE,
    "unloading": "#f0e442",
    "reverse_yielding": _labels.GREEN,
    "cracked": _labels.ORANGE,
}
HINGE_ECCENTRICITY = 1 / 3  # of the depth, past which over half of a section is open


def shapes(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The axis before loading and at each snapshot. A shallow arch is drawn taller than it is."""
    case, snapshots = _snapshots(result)
    ax = _labels.axes_or_new(ax)
    ax.plot(case["snapshot_initial_x"], case["snapshot_initial_y"], "--", color=_labels.GREY, label="Unloaded")
    for snapshot, colour in zip(snapshots, _labels.colours(len(snapshots)), strict=True):
        ax.plot(snapshot["snapshot_x"], snapshot["snapshot_y"], color=colour, label=_name_of(snapshot))
    is_shallow = np.ptp(ax.get_ylim()) < 0.35 * np.ptp(ax.get_xlim())
    if not is_shallow:
        ax.set_aspect("equal", adjustable="datalim")
    _labels.label(ax, "x", "y (stretched)" if is_shallow else "y")
    return _labels.caption(ax, "Deformed shapes", _remarks(case, snapshots), 5)


def plastic_zones(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The state of every fibre, with the arch unrolled into one band for each snapshot."""
    case, snapshots = _snapshots(result)
    ax = _labels.axes_or_new(ax)
    x, y = (case[f"snapshot_initial_{name}"].dropna("node").to_numpy() for name in "xy")
    along = np.append(0, np.cumsum(np.hypot(np.diff(x), np.diff(y))))
    seen: set[str] = set()
    for band, snapshot in enumerate(snapshots):
        states = snapshot["snapshot_state"].transpose("fibre", "node").to_numpy()[:, : len(along)]
        states = states[states[:, 0] != ""]
        seen.update(states.ravel())
        codes = sum(code * (states == state) for code, state in enumerate(STATE_COLOURS))
        depths = band + _cell_edges(-0.8 * _fibre_heights(case, len(states)))
        palette = ListedColormap(list(STATE_COLOURS.values()))
        ax.pcolormesh(_cell_edges(along), depths, codes, cmap=palette, vmin=-0.5, vmax=palette.N - 0.5)
    for state, colour in STATE_COLOURS.items():
        if state in seen:
            ax.plot([], [], "s", color=colour, markersize=8, label=_labels.name_of(state))
    ax.set_yticks(range(len(snapshots)), list(map(_name_of, snapshots)))
    ax.invert_yaxis()
    ax.set(xlabel="Length along the arch", ylabel="Thickness at each snapshot, top face above")
    return _labels.caption(ax, "Plastic zones", _remarks(case, snapshots), 3)


def stresses(result: xr.Dataset, node: int | None = None, *, ax: Axes | None = None) -> Axes:
    """Stress through the thickness at each snapshot, by default at the node that is strained most."""
    case, snapshots = _snapshots(result)
    if node is None:
        strains = np.abs([snapshot["snapshot_strain"].transpose("node", "fibre") for snapshot in snapshots])
        node = int(np.nan_to_num(strains).max(axis=(0, 2)).argmax())
    elif not 0 <= node < (count := int(case["snapshot_initial_x"].count())):
        raise InputError(f"node must be from 0 to {count - 1}, not {node}")
    ax = _labels.axes_or_new(ax)
    thickness = case["snapshot_thickness"].isel(node=node).item()
    for snapshot, colour in zip(snapshots, _labels.colours(len(snapshots)), strict=True):
        stress = snapshot["snapshot_stress"].isel(node=node).dropna("fibre")
        ax.plot(stress, thickness * _fibre_heights(case, len(stress)), ".-", color=colour, label=_name_of(snapshot))
    ax.axvline(0, color=_labels.GREY, linewidth=0.8)
    _labels.label(ax, "Stress, positive in tension", "Height above the axis")
    place = _labels.value_text(case["snapshot_initial_x"].isel(node=node))
    return _labels.caption(ax, f"Stresses at node {node}, x = {place}", _remarks(case, snapshots), 4)


def thrust_line(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The ring at its snapshot with the largest load, the line along which its compression runs, and its hinges."""
    case, snapshots = _snapshots(result)
    snapshot = max(snapshots, key=lambda each: each["snapshot_load"].item())
    x, y, force, moment, depth = (
        snapshot[f"snapshot_{name}"].to_numpy()[: int(case["snapshot_initial_x"].count())].astype(float)
        for name in ("x", "y", "force", "moment", "thickness")
    )
    axis = x + 1j * y
    outwards = 1j * np.exp(1j * np.angle(np.gradient(axis)))
    eccentricity = np.divide(moment, -force * depth, out=np.full_like(x, np.nan), where=force < 0)
    ring = np.concatenate([axis + outwards * depth / 2, (axis - outwards * depth / 2)[::-1]])
    line = axis + outwards * depth * eccentricity
    ax = _labels.axes_or_new(ax)
    ax.fill(ring.real, ring.imag, facecolor=_labels.PALE, edgecolor=_labels.GREY, label="Ring")
    ax.plot(line.real, line.imag, color=_labels.RED, label="Line of thrust")
    hinges = line[_hinges(eccentricity)]
    ax.plot(hinges.real, hinges.imag, "o", color="black", markerfacecolor="white", label="Hinge")
    ax.set_aspect("equal", adjustable="datalim")
    _labels.label(ax, "x", "y")
    return _labels.caption(
        ax, f"Thrust at a load of {snapshot['snapshot_load'].item():.4g}", _labels.settings_text(case), 3
    )


def pictures_of(case: xr.Dataset) -> list[Callable[..., Axes]]:
    """Those that its snapshots have the fields for. An arch that stays elastic has no plastic zones."""

    def has(names: str) -> bool:
        return all(f"snapshot_{name}" in case for name in f"x y initial_x initial_y {names}".split())

    has_zones = has("state") and not case["snapshot_state"].isin(["elastic", ""]).all()
    wanted = {
        shapes: has(""),
        plastic_zones: has_zones,
        stresses: has("strain stress thickness"),
        thrust_line: has("force moment thickness") and "max_eccentricity" in case,
    }
    return [draw for draw, is_wanted in wanted.items() if is_wanted]


def has_snapshots(case: xr.Dataset) -> bool:
    return "snapshot_load" in case and bool(case["snapshot_load"].notnull().any())


def _snapshots(result: xr.Dataset) -> tuple[xr.Dataset, list[xr.Dataset]]:
    """One case, and the snapshots that its path came to."""
    _choice.require(result, "snapshot_x", "list some under output.snapshots")
    case = _choice.one_case(result)
    if not has_snapshots(case):
        raise InputError(f"case {case['case'].item()} reached none of its snapshots. Choose another with sel")
    if "snapshot" not in case.dims:
        return case, [case]
    taken = case.isel(snapshot=case["snapshot_load"].notnull().to_numpy())
    return case, _lines.along(taken, "snapshot", MOST_SNAPSHOTS)


def _remarks(case: xr.Dataset, drawn: list[xr.Dataset]) -> str:
    return _lines.remarks(_labels.settings_text(case), len(drawn), int(case["snapshot_load"].count()), "snapshots")


def _name_of(snapshot: xr.Dataset) -> str:
    event = snapshot["snapshot_event"].item()
    if event == "load":
        return f"Load = {snapshot['snapshot_load'].item():.4g}"
    return (
        f"w/h = {snapshot['snapshot_deflection_ratio'].item():g}" if event == "deflection" else _labels.name_of(event)
    )


def _fibre_heights(case: xr.Dataset, count: int) -> Array:
    """Over the thickness, from the top down."""
    if "snapshot_fibre_height" in case:
        return case["snapshot_fibre_height"].to_numpy()[:count]
    return np.linspace(0.5, -0.5, count)


def _hinges(eccentricity: Array) -> list[int]:
    """The node that is open furthest in each stretch where the thrust nears a face."""
    side = np.sign(eccentricity) * (np.abs(eccentricity) > HINGE_ECCENTRICITY)
    stretches = np.split(np.arange(len(side)), np.flatnonzero(np.diff(side)) + 1)
    return [int(nodes[np.abs(eccentricity[nodes]).argmax()]) for nodes in stretches if abs(side[nodes[0]]) == 1]


def _cell_edges(points: Array) -> Array:
    """The first and last point lie on the faces, and have half a cell."""
    return np.concatenate([points[:1], (points[1:] + points[:-1]) / 2, points[-1:]])
