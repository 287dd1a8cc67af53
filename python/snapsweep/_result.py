"""A result file as one xarray dataset on the grid of its study."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path

import h5py
import numpy as np
import xarray as xr
from xarray.backends import BackendEntrypoint
from xarray.core.indexing import LazilyIndexedArray

from snapsweep import _native, _pages
from snapsweep._errors import InputError
from snapsweep._held import HeldDataset, HeldFile
from snapsweep._lazy import Array, GridArray, decoder_of, words_of
from snapsweep._shutdown import native_calls
from snapsweep._study import FilePath, as_path

FORMAT_VERSION = 2

PREFIXES = {
    "results": "",
    "paths": "path_",
    "snapshots": "snapshot_",
    "fields": "field_",
    "modes": "mode_",
    "material": "material_",
    "measured": "measured_",
}
ESTIMATES = ("reliability", "sensitivity", "target", "optimum", "fit")
UNPREFIXED_ESTIMATES = ("failure_probability", "reliability_index")

Sizes = Mapping[str, int]  # of dimensions, from the outermost


def open(path: FilePath) -> xr.Dataset:
    """Opens a result file, whose values are read when they are first used.

    The dimensions are "row" for a table of cases, each axis under its dotted key, and "sample". A file with
    only some of its study's cases has the one dimension "case". docs/python.md names the variables.
    """
    result = read(as_path(path, "result"))
    _pages.show_in_notebook(result, Path(path))
    return result


def read(path: Path) -> xr.Dataset:
    return xr.open_dataset(path, engine=_Reader)


def read_held(results: _native.Results) -> xr.Dataset:
    """Of a run that had no output."""
    return _Builder(HeldFile(results), is_lazy=False).dataset()


def unfinished(result: xr.Dataset) -> xr.DataArray:
    """Whether each case lacks an answer. A snap, a collapse and a mechanism are answers."""
    status = result["status"]
    return (status != "ok") & (status != "snapped") & (status != "collapsed") & (status != "mechanism")


class _Reader(BackendEntrypoint):
    def open_dataset(self, filename_or_obj: object, *, drop_variables: object = None) -> xr.Dataset:
        path = Path(str(filename_or_obj))
        with ExitStack() as on_failure:
            try:
                file = on_failure.enter_context(h5py.File(path))
                if not 1 <= np.asarray(file.attrs["format_version"]).item() <= FORMAT_VERSION:
                    raise ValueError("its format_version is unknown")
                result = _Builder(file).dataset()
            except (OSError, KeyError, ValueError, TypeError, IndexError) as error:
                on_failure.close()
                with native_calls.guard():
                    _native.check_result(path)  # which raises the command's own message, if it has one
                raise InputError(f"{path}: the result file is damaged or cut short ({error})") from None
            on_failure.pop_all()
        result.set_close(_Closer(file))
        return result


class _Closer:
    def __init__(self, file: h5py.File) -> None:
        self._file = file

    def __call__(self) -> None:
        self._file.close()

    def __reduce__(self) -> tuple[type[None], tuple[()]]:
        """A copy from a pickle opens the file only while it reads."""
        return type(None), ()


def _text(value: object) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def _attributes(dataset: h5py.Dataset) -> dict[str, str]:
    return {"long_name": _text(dataset.attrs.get("long_name", ""))}


def _own(file: h5py.File, group: str) -> dict[str, h5py.Dataset]:
    """A group's datasets, without its links to the scales."""
    return {name: dataset for name, dataset in file.get(group, {}).items() if not dataset.is_scale}


def _decoded(dataset: h5py.Dataset, stored: Array) -> Array:
    decoder = decoder_of(dataset)
    return stored if decoder is None else np.asarray(decoder[stored], dtype=decoder.dtype)


def _stride(sizes: Sizes, dimension: str) -> int:
    return math.prod(list(sizes.values())[list(sizes).index(dimension) + 1 :])


class _Builder:
    def __init__(self, file: h5py.File, *, is_lazy: bool = True) -> None:
        self._file = file
        self._is_lazy = is_lazy
        self._coordinates: dict[str, xr.Variable] = {}
        self._variables: dict[str, xr.Variable] = {}
        rows, samples = (_text(file.attrs[name]) for name in ("table_rows", "samples"))
        self._grid = ({"row": int(rows)} if rows else {}) | {key: len(axis) for key, axis in file["axes"].items()}
        self._cases = self._grid | ({"sample": int(samples)} if samples else {})
        self._cases_in_row = math.prod(size for name, size in self._cases.items() if name != "row")
        self._computed = _text(file.attrs.get("computed", file.attrs.get("sought", ""))).splitlines()
        self._implied = _text(file.attrs.get("implied", "")).splitlines()
        self._whole = math.prod(self._cases.values()) == len(file["case"])
        if not self._whole:
            self._cases = {"case": len(file["case"])}

    def dataset(self) -> xr.Dataset:
        self._add_parameters()
        for name, scale in self._file.items():
            if isinstance(scale, h5py.Dataset | HeldDataset) and name not in ("case", "estimate", "index", "goal"):
                self._coordinates[name] = xr.Variable(name, scale[...], _attributes(scale))
        estimates = [estimate for group in ESTIMATES for estimate in self._estimates(group)]
        for group, prefix in PREFIXES.items():
            for name, dataset in _own(self._file, group).items():
                self._add(prefix + name, group, self._of_cases(dataset))
        for name, group, variable in estimates:
            self._add(name, group, variable)
        self._add_row_names()
        self._add_short_names()
        attributes = {name: _text(value) for name, value in self._file.attrs.items()}
        study = {
            "format_version": int(self._file.attrs["format_version"]),
            "study": _text(self._file["study"]["text"][()]),
        }
        return xr.Dataset(self._variables, self._coordinates, attributes | study)

    def _add(self, name: str, group: str, variable: xr.Variable) -> None:
        """The user names a watch, and may pick a name that is taken."""
        taken = name in self._coordinates or name in self._variables
        self._variables[f"{group}.{name}" if taken else name] = variable

    def _folded(self, dataset: h5py.Dataset, sizes: Sizes, kept: Sequence[str] | None = None) -> xr.Variable:
        """The rows run over `sizes`, and change along the dimensions `kept` only."""
        if len(dataset) != math.prod(sizes.values()):
            raise ValueError(f"{dataset.name} has the wrong shape")
        outer = [name for name in sizes if kept is None or name in kept]
        dimensions = [*outer, *(dataset.dims[axis].label for axis in range(1, dataset.ndim))]
        if self._is_lazy:
            array = GridArray(dataset, [sizes[name] for name in outer], [_stride(sizes, name) for name in outer])
            return xr.Variable(dimensions, LazilyIndexedArray(array), _attributes(dataset))
        whole = _decoded(dataset, dataset[...]).reshape((*sizes.values(), *dataset.shape[1:]))
        picks = [slice(None) if name in outer else 0 for name in sizes]
        return xr.Variable(dimensions, np.asarray(whole[(*picks, ...)], order="C"), _attributes(dataset))

    def _of_cases(self, dataset: h5py.Dataset) -> xr.Variable:
        if dataset.dims[0].label == "case":
            return self._folded(dataset, self._cases)
        dimensions = [dimension.label for dimension in dataset.dims]
        return xr.Variable(dimensions, _decoded(dataset, dataset[...]), _attributes(dataset))

    def _add_parameters(self) -> None:
        self._coordinates["case"] = self._folded(self._file["case"], self._cases)
        if self._whole and "row" in self._grid:
            self._coordinates["row"] = xr.Variable("row", np.arange(self._grid["row"]), {"long_name": "Row of cases"})
        for key, column in _own(self._file, "cases").items():
            if not self._whole:
                self._coordinates[key] = self._folded(column, self._cases)
            elif key in self._grid:
                self._add_axis(key, self._file["axes"][key], slice(None))
            elif key in self._computed:
                self._coordinates[key] = self._folded(column, self._cases)
                self._coordinates[key].attrs["implied" if key in self._implied else "computed"] = "true"
            elif self._is_random(key):
                self._coordinates[key] = self._folded(column, self._cases, ["sample", *self._dimensions_moving(key)])
                self._coordinates[key].attrs["random"] = "sampled" if "sample" in self._cases else "at its median"
            else:
                self._coordinates[key] = self._folded(column, self._cases, ["row"])

    def _add_row_names(self) -> None:
        if "rows" not in self._file or "name" in self._variables:
            return
        names = np.array([_text(name) for name in self._file["rows"]["name"][...]], dtype=object)
        if self._whole:
            self._coordinates["name"] = xr.Variable("row", names)
        else:
            self._coordinates["name"] = xr.Variable("case", names[self._file["case"][...] // self._cases_in_row])

    def _dimensions_moving(self, key: str) -> list[str]:
        """Those along which the mean or the spread of a random parameter varies."""
        numbers = [name for name in self._file["cases"] if name.rpartition(".")[0] == key]
        if set(self._computed) & set(numbers):
            return list(self._grid)
        return [name if name in self._grid else "row" for name in numbers]

    def _is_random(self, key: str) -> bool:
        """The file does not say. Such a parameter is in no table of estimates, and differs between samples."""
        column = self._file["cases"][key]
        if "row" not in self._grid or any(group in self._file and key not in self._file[group] for group in ESTIMATES):
            return True
        return self._cases.get("sample", 0) > 1 and bool(column[0] != column[1])

    def _add_axis(self, key: str, dataset: h5py.Dataset, rows: slice) -> None:
        values = _decoded(dataset, dataset[rows])
        if values.dtype.kind == "f":
            # So that sel finds 0.002 in a range that computed 0.0020000000000000005. Other values stay exact.
            short = np.array([float(f"{value:.9g}") for value in values])
            values = np.where(np.abs(short - values) <= 1e-15 * np.abs(values), short, values)
        self._coordinates[key] = xr.Variable(key, values, _attributes(dataset))

    def _estimates(self, group: str) -> Iterator[tuple[str, str, xr.Variable]]:
        """Only a whole study has them."""
        if group not in self._file or not self._whole:
            return
        table = _own(self._file, group)
        inner = [name for name in ("response", "parameter") if group == "sensitivity"]
        sizes = {"row": self._grid["row"]} if "row" in self._grid else {}
        # A list of thresholds is an axis of this table alone, and stands among the others in the study's order.
        thresholds = [key for key in table if key.startswith("reliability.") and key not in self._file["cases"]]
        for key, column in table.items():
            if key in self._grid or key in thresholds:
                sizes[key] = self._grid.get(key, len(column) // math.prod(self._grid.values()))
        sizes |= {name: len(words_of(table[name])) for name in inner}
        for key in thresholds + inner:
            self._add_axis(key, table[key], slice(0, sizes[key] * _stride(sizes, key), _stride(sizes, key)))
        for name, column in table.items():
            if name not in sizes and name not in self._file["cases"]:
                prefix = "" if name.partition(".")[0] in UNPREFIXED_ESTIMATES else f"{group}_"
                yield prefix + name, group, self._folded(column, sizes)

    def _add_short_names(self) -> None:
        """Lets sel take opening_angle=30, where no other name is the same."""
        keys = [name for name in self._coordinates if "." in name]
        endings = [key.rpartition(".")[2] for key in keys]
        taken = {*self._coordinates, *self._variables}
        for key, ending in zip(keys, endings, strict=True):
            if endings.count(ending) == 1 and ending not in taken and self._coordinates[key].dims == (key,):
                self._coordinates[ending] = self._coordinates[key].to_base_variable().copy()
