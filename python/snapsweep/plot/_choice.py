"""Which part of a result a picture shows."""

from collections.abc import Hashable, Iterable
from typing import TypeVar

import numpy as np
import xarray as xr

from snapsweep._errors import InputError
from snapsweep._result import unfinished

Labelled = TypeVar("Labelled", xr.Dataset, xr.DataArray)


def require(result: xr.Dataset, name: str, remedy: str) -> None:
    if not isinstance(result, xr.Dataset):
        raise InputError(f"a picture takes the dataset that run or open returns, not a {type(result).__name__}")
    if name not in result:
        raise InputError(f"the result has no {name}: {remedy}")


def response(result: xr.Dataset, name: str | None) -> xr.DataArray:
    """The named result, or else the model's chief one."""
    require(result, "status", "give the whole dataset")
    if name is None:
        name = str(result.attrs["ranked_by"]).lstrip("-")
        if name == "capacity" and result["critical_load"].notnull().any():
            name = "critical_load"
    allowed = [str(key) for key, each in result.items() if each.dims == result["status"].dims and each.dtype == float]
    if name not in allowed:
        raise InputError(f"{name!r} is not a number that each case has. It must be one of {', '.join(allowed)}")
    return result[name]


def dimensions(values: xr.DataArray) -> list[str]:
    """Those along which something varies."""
    return [str(name) for name in values.dims if values.sizes[name] > 1]


def axes(values: xr.DataArray) -> list[str]:
    """The dimensions that are parameters, from the one with the most values."""
    return sorted((name for name in dimensions(values) if _is_key(name)), key=lambda name: -values.sizes[name])


def parameters(values: Labelled) -> list[str]:
    """Without those that follow from a section's name or from a combination."""
    return [str(name) for name in values.coords if _is_key(str(name)) and "implied" not in values[name].attrs]


def _is_key(name: str) -> bool:
    return "." in name or name == "combination"


def parameter(values: xr.DataArray, name: str) -> str:
    """The dotted key of a varying parameter, from that key or from its last part."""
    keys = [key for key in parameters(values) if values[key].ndim > 0]
    matches = [key for key in keys if name in (key, key.rpartition(".")[2])]
    if len(matches) != 1:
        raise InputError(f"{name!r} does not name one of the parameters that vary: {', '.join(keys) or 'none does'}")
    return matches[0]


def abscissa(values: xr.DataArray, name: str | None, usual: Iterable[str]) -> str:
    """The parameter that is named, or else the first of the `usual` ones."""
    key = parameter(values, name) if name else next(iter(usual), None)
    if key is None or values[key].ndim == 0:
        raise InputError("no parameter varies in this result, so there is nothing to plot it against")
    return key


def middle(values: Labelled, held: Iterable[Hashable]) -> Labelled:
    return values.isel({name: values.sizes[name] // 2 for name in held})


def keeping(values: Labelled, like: xr.DataArray, *kept: Hashable) -> Labelled:
    """Holds each other dimension of `like` at its middle."""
    return middle(values, (name for name in like.dims if name not in kept))


def one_case(result: xr.Dataset) -> xr.Dataset:
    """The middle case or, if that has no answer, the finished one nearest to it."""
    status = result["status"]
    finished = np.argwhere(~unfinished(result).to_numpy())
    if status.ndim == 0 or len(finished) == 0:
        return middle(result, status.dims)
    nearest = finished[np.abs(finished - np.array(status.shape) // 2).sum(axis=1).argmin()]
    return result.isel(dict(zip(status.dims, nearest, strict=True)))
