"""The values that meet a demand."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes

from snapsweep.plot import _choice, _labels


def target(result: xr.Dataset, x: str | None = None, value: str = "target_value", *, ax: Axes | None = None) -> Axes:
    """The value found against a parameter, or another result of the designs found. A star marks the lightest."""
    _choice.require(result, "target_value", "it comes from a study with a [target] table")
    values = _of_designs(result, value)
    x = _choice.abscissa(values, x, _choice.axes(values) or _choice.parameters(values))
    along = values[x].dims[0]
    others = [name for name in _choice.axes(values) if name != along][:1]
    lightest = _lightest(result)
    # The slice that is shown holds the lightest design.
    held = [name for name in values.dims if name not in (along, *others)]
    shown = values.isel({name: lightest[str(name)] for name in held}) if lightest else _choice.middle(values, held)
    lines = [shown.isel({others[0]: place}) for place in range(shown.sizes[others[0]])] if others else [shown]

    ax = _labels.axes_or_new(ax)
    places = _labels.places_along(ax, ax.xaxis, shown[x])
    order = np.argsort(places)
    names, heading = _labels.line_names(lines)
    style = "o-" if x == along and shown[x].dtype.kind == "f" else "o"
    for line, name, colour in zip(lines, names, _labels.colours(len(lines)), strict=True):
        ax.plot(places[order], line.to_numpy()[order], style, color=colour, markersize=4, label=name)
    if (missed := shown.isnull().any(others).to_numpy()).any():
        low = np.full(missed.sum(), 0.03)
        ax.plot(places[missed], low, "x", color=_labels.GREY, transform=ax.get_xaxis_transform(), label="Not met")
    if lightest:
        star = (places[lightest[str(along)]], values.isel(lightest).item())
        ax.plot(*star, "*", color=_labels.RED, markersize=16, label="Lightest")
    is_sought = value == "target_value"
    _labels.label(ax, x, result.attrs["sought"] if is_sought else _labels.name_of(value))
    subject = "Value that meets the demand" if is_sought else f"{_labels.name_of(value)} of the designs found"
    return _labels.caption(ax, subject, _labels.shared_settings(lines), 4, heading)


def _of_designs(result: xr.Dataset, name: str) -> xr.DataArray:
    """Empty where the demand is not met, and without the parameters that follow from the search."""
    derived = [key for key in result.coords if {"computed", "implied", "random"} & result[key].attrs.keys()]
    values = result[name] if name == "target_value" else _choice.response(result, name)
    values = values.where(result["target_status"] == "ok").drop_vars(derived, errors="ignore")
    enveloped = [each for each in values.dims if each not in result["target_status"].dims]
    return values.max(enveloped) if enveloped else values


def _lightest(result: xr.Dataset) -> dict[str, int]:
    """Its place, or nothing if there is no volume to go by."""
    if "volume" not in result or (volumes := _of_designs(result, "volume")).isnull().all():
        return {}
    places = np.unravel_index(np.nanargmin(volumes.to_numpy()), volumes.shape)
    return {str(name): int(place) for name, place in zip(volumes.dims, places, strict=True)}
