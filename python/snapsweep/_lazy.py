"""A dataset whose rows are folded onto a grid, and read only as far as they are asked for."""

import math
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

import h5py
import numpy as np
from numpy.typing import NDArray
from xarray.backends import BackendArray
from xarray.core import indexing

from snapsweep._errors import InputError

Array = NDArray[Any]
Index = int | slice | Array

LARGEST_READ_BYTES = 1 << 23
LARGEST_GAP_BYTES = 1 << 15  # skipping more than this is worth a read of its own
LARGEST_PICKLED_BYTES = 1 << 16  # a larger dataset stays in its file


def words_of(dataset: h5py.Dataset) -> list[str]:
    if "flag_names" in dataset.attrs:
        return str(dataset.attrs["flag_names"]).split("\n")
    return str(dataset.attrs["flag_meanings"]).split() if "flag_meanings" in dataset.attrs else []


def decoder_of(dataset: h5py.Dataset) -> Array | None:
    """The value of each stored number of a word. The last is that of -1, which is no word."""
    words = words_of(dataset)
    if words == ["false", "true"]:
        # A result may have no value, and the word "false" would be true to Python.
        return np.array([0.0, 1.0, np.nan] if dataset.name.startswith("/results/") else [False, True])
    return np.array([*words, ""], dtype=object) if words else None


class _Whereabouts(NamedTuple):
    """A file's path, and what tells it from another that has taken its place."""

    path: Path
    size: int
    modified: int

    @classmethod
    def of(cls, file: h5py.File, path: Path) -> "_Whereabouts":
        status = os.fstat(file.id.get_vfd_handle())
        return cls(path, status.st_size, status.st_mtime_ns)

    def still_holds(self) -> bool:
        status = self.path.stat() if self.path.is_file() else None
        return status is not None and (status.st_size, status.st_mtime_ns) == (self.size, self.modified)


class GridArray(BackendArray):
    """`grid` is the size of each dimension that the rows make, and `strides` the rows between its neighbours."""

    def __init__(self, dataset: h5py.Dataset, grid: Sequence[int], strides: Sequence[int]) -> None:
        # The file stays open, so a run that replaces it cannot mix its data with these.
        self._store: h5py.File | dict[str, Array] | _Whereabouts = dataset.file
        self._path = dataset.name
        self._file_name = Path(dataset.file.filename).absolute()
        self._strides = tuple(strides)
        self._decoder = decoder_of(dataset)
        self.shape = (*grid, *dataset.shape[1:])
        self.dtype = dataset.dtype if self._decoder is None else self._decoder.dtype

    def __getitem__(self, key: indexing.ExplicitIndexer) -> Any:  # noqa: ANN401 - as xarray declares it
        return indexing.explicit_indexing_adapter(key, self.shape, indexing.IndexingSupport.OUTER, self._read)

    def __deepcopy__(self, memo: object) -> "GridArray":
        return self

    def __getstate__(self) -> dict[str, object]:
        """An open file cannot go to another process. Its path goes, or the values if they are few or it has gone."""
        if not isinstance(self._store, h5py.File):
            return vars(self)
        with self._dataset() as dataset:
            place = _Whereabouts.of(self._store, self._file_name)
            stays = dataset.nbytes > LARGEST_PICKLED_BYTES and place.still_holds()
            return {**vars(self), "_store": place if stays else {self._path: dataset[...]}}

    @contextmanager
    def _dataset(self) -> Iterator[h5py.Dataset | Array]:
        if not self._store:
            raise InputError(f"{self._file_name}: is closed. Load the values that are needed before closing it")
        if not isinstance(self._store, _Whereabouts):
            yield self._store[self._path]
        elif self._store.still_holds():
            with h5py.File(self._store.path) as file:
                yield file[self._path]
        else:
            raise InputError(
                f"{self._file_name}: has changed or gone since the result was pickled. "
                "To pickle a result with its values, load() it first"
            )

    def _read(self, key: tuple[Index, ...]) -> Array:
        picks = [
            np.arange(*index.indices(size)) if isinstance(index, slice) else np.asarray(index)
            for index, size in zip(key, self.shape, strict=True)
        ]
        rows = np.array(0)
        for pick, stride in zip(picks, self._strides, strict=False):
            rows = np.add.outer(rows, pick * stride)
        wanted, places = np.unique(rows.ravel(), return_inverse=True)
        with self._dataset() as dataset:
            values = _read_rows(dataset, wanted, key[len(self._strides) :])
        if not np.array_equal(wanted, rows.ravel()):
            values = values[places]
        if self._decoder is not None:
            values = self._decoder[values]
        return values.reshape([len(pick) for pick in picks if pick.ndim > 0])


def _read_rows(dataset: h5py.Dataset | Array, rows: Array, inner: tuple[Index, ...]) -> Array:
    """Rising rows, by whole stretches, since HDF5 is slow at long lists of single ones."""

    def narrowed(block: Array) -> Array:
        for axis, index in reversed(list(enumerate(inner, start=1))):
            block = block[(slice(None),) * axis + (index,)]
        return block

    row_bytes = max(dataset.dtype.itemsize * math.prod(dataset.shape[1:]), 1)
    values = np.empty((len(rows), *narrowed(dataset[:0]).shape[1:]), dataset.dtype)
    gaps = (np.diff(rows) - 1) * row_bytes > LARGEST_GAP_BYTES
    borders = np.diff(rows * row_bytes // LARGEST_READ_BYTES) > 0
    done = 0
    for stretch in np.split(rows, np.flatnonzero(gaps | borders) + 1) if len(rows) else []:
        values[done : done + len(stretch)] = narrowed(dataset[stretch[0] : stretch[-1] + 1])[stretch - stretch[0]]
        done += len(stretch)
    return values
