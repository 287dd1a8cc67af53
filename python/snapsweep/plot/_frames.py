"""One frame: its shape, its moments and its buckling modes."""

import numpy as np
import xarray as xr
from matplotlib import colors
from matplotlib.axes import Axes

from snapsweep._errors import InputError
from snapsweep._lazy import Array
from snapsweep.plot import _choice, _labels, _nets

LEAST_MOVEMENT = 0.06  # of the frame's size, to which a smaller one is enlarged


def frame(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The loaded shape over the first one, with the places that have yielded marked.

    A frame in space is drawn in perspective, or in plan if `ax` is flat.
    """
    case, ax = _case_and_axes(result, ax)
    places, moved = (case[f"field_member_{name}"].to_numpy() for name in ("position", "displacement"))
    factor = _round_factor(LEAST_MOVEMENT * _size(places) / (np.linalg.norm(moved, axis=-1).max() or np.inf))
    _outline(ax, places)
    _nets.add_lines(ax, shape := places + factor * moved, colors=_labels.BLUE, linewidths=_widths(case))
    reach = case["field_yield_reach"].to_numpy()
    if (has_yielded := (reach[:, 1:] + reach[:, :-1]) / 2 > 1).any():
        _nets.add_lines(ax, _pieces(shape)[has_yielded], colors=_labels.RED, linewidths=4.5, zorder=3)
        ax.plot([], [], color=_labels.RED, linewidth=4.5, label="Yielded")
    return _finish(
        ax, case, [places, shape], "Last shape" + (f", with {factor:g} times the movement" if factor > 1 else "")
    )


def moments(result: xr.Dataset, *, ax: Axes | None = None) -> Axes:
    """The bending moments: in a plane on the side that they stretch, and in space as the members' colour."""
    case, ax = _case_and_axes(result, ax)
    places, moment = case["field_member_position"].to_numpy(), case["field_moment"].to_numpy()
    size = np.linalg.norm(moment, axis=-1)
    drawn = [places]
    if places.shape[-1] == 2:
        depth = case["field_member_depth"].to_numpy()[:, None]
        drawn.append(places - 0.1 * _size(places) / (size.max() or 1) * moment * depth)
        for member, diagram in zip(*drawn, strict=True):
            ax.fill(*np.concatenate([member, diagram[::-1]]).T, color=_labels.ORANGE, alpha=0.6, linewidth=0)
        _nets.add_lines(ax, places, colors="black", linewidths=_widths(case) / 2)
    else:
        lines = _nets.add_lines(
            ax, _pieces(places).reshape(-1, 2, 3), linewidths=np.repeat(_widths(case), size.shape[1] - 1)
        )
        lines.set(array=((size[:, 1:] + size[:, :-1]) / 2).ravel(), norm=colors.Normalize(0, size.max() or 1))
        ax.figure.colorbar(lines, ax=ax, label="Moment", format="%.4g", shrink=0.8, pad=0.1)
    return _finish(ax, case, drawn, f"Bending moments, up to {size.max():.4g}")


def buckling_mode(result: xr.Dataset, mode: int = 1, *, ax: Axes | None = None) -> Axes:
    """A linear buckling mode, counted from 1."""
    _choice.require(result, "field_mode_shape", "set output.fields = true and analysis.modes, for a frame")
    case, ax = _case_and_axes(result, ax)
    if mode not in modes_of(case):
        raise InputError(f"case {case['case'].item()} has no buckling mode {mode}")
    places = case["field_member_position"].to_numpy()
    shape = places + LEAST_MOVEMENT * _size(places) * case["field_mode_shape"].sel(mode=mode).to_numpy()
    _outline(ax, places)
    _nets.add_lines(ax, shape, colors=_labels.GREEN, linewidths=_widths(case))
    load = case["buckling_load" + (f"_{mode}" if mode > 1 else "")].item()
    return _finish(ax, case, [places, shape], f"Buckling mode {mode}, at a load of {load:.4g}")


def has_frame(case: xr.Dataset) -> bool:
    return "field_moment" in case and bool(case["field_moment"].notnull().all())


def modes_of(case: xr.Dataset) -> list[int]:
    shapes = case.get("field_mode_shape")
    return [] if shapes is None else [int(mode) for mode in shapes["mode"] if shapes.sel(mode=mode).notnull().all()]


def _case_and_axes(result: xr.Dataset, ax: Axes | None) -> tuple[xr.Dataset, Axes]:
    _choice.require(result, "field_moment", "set output.fields = true, for a frame")
    case = _choice.one_case(result)
    if not has_frame(case):
        raise InputError(f"case {case['case'].item()} is {case['status'].item()}, and has no state to draw")
    return case, _labels.axes_or_new(ax, _nets.projection_of(case))


def _size(places: Array) -> float:
    return float(np.ptp(places, axis=(0, 1)).max())


def _round_factor(factor: float) -> float:
    """The next smaller of 1, 2, 5, 10 and so on."""
    power = 10 ** np.floor(np.log10(max(factor, 1)))
    return float(power * max(step for step in (1, 2, 5) if step * power <= max(factor, 1)))


def _pieces(lines: Array) -> Array:
    return np.stack([lines[:, :-1], lines[:, 1:]], axis=2)


def _widths(case: xr.Dataset) -> Array:
    """Beams are thicker than bars and cables."""
    is_beam = case["field_member_depth"].to_numpy().any(axis=-1)
    return np.asarray(np.clip(20 / np.sqrt(is_beam.size), 0.6, 2.5) * np.where(is_beam, 1, 0.4))


def _outline(ax: Axes, places: Array) -> None:
    _nets.add_lines(ax, places, colors="#bbbbbb", linewidths=0.8)


def _finish(ax: Axes, case: xr.Dataset, drawn: list[Array], title: str) -> Axes:
    _nets.fit_view(ax, np.concatenate(drawn).reshape(-1, drawn[0].shape[-1]))
    return _labels.caption(ax, title, _labels.settings_text(case), 2)
