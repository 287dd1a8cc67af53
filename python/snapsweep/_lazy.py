"""A dataset whose rows are folded onto a grid, and read only as far as they are asked for."""

import math
from collections.abc import Sequence
from typing import Any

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


def words_of(dataset: h5py.Dataset) -> list[str]:
    return str(dataset.attrs.get("flag_meanings", "")).split()


def decoder_of(dataset: h5py.Dataset) -> Array | None:
    """The value of each stored number of a word. The last is that of -1, which is no word."""
    words = words_of(dataset)
    if words == ["false", "true"]:
        # A result may have no value, and the word "false" would be true to Python.
        return np.array([0.0, 1.0, np.nan] if dataset.name.startswith("/results/") else [False, True])
    return np.array([*words, ""], dtype=object) if words else None


class GridArray(BackendArray):
    """`grid` is the size of each dimension that the rows make, and `strides` the rows between its neighbours."""

    def __init__(self, dataset: h5py.Dataset, grid: Sequence[int], strides: Sequence[int]) -> None:
        # The file stays open, so a run that replaces it cannot mix its data with these.
        self._store: h5py.File | dict[str, Array] = dataset.file
        self._path = dataset.name
        self._file_name = dataset.file.filename
        self._strides = tuple(strides)
        self._decoder = decoder_of(dataset)
        self.shape = (*grid, *dataset.shape[1:])
        self.dtype = dataset.dtype if self._decoder is None else self._decoder.dtype

    def __getitem__(self, key: indexing.ExplicitIndexer) -> Any:  # noqa: ANN401 - as xarray declares it
        return indexing.explicit_indexing_adapter(key, self.shape, indexing.IndexingSupport.OUTER, self._read)

    def __deepcopy__(self, memo: object) -> "GridArray":
        return self

    def __getstate__(self) -> dict[str, object]:
        """An open file cannot go to another process, so its values go in its place."""
        return {**vars(self), "_store": {self._path: self._dataset()[...]}}

    def _dataset(self) -> h5py.Dataset | Array:
        if not self._store:
            raise InputError(f"{self._file_name}: is closed. Load the values that are needed before closing it")
        return self._store[self._path]

    def _read(self, key: tuple[Index, ...]) -> Array:
        picks = [
            np.arange(*index.indices(size)) if isinstance(index, slice) else np.asarray(index)
            for index, size in zip(key, self.shape, strict=True)
        ]
        rows = np.array(0)
        for pick, stride in zip(picks, self._strides, strict=False):
            rows = np.add.outer(rows, pick * stride)
        wanted, places = np.unique(rows.ravel(), return_inverse=True)
        values = _read_rows(self._dataset(), wanted, key[len(self._strides) :])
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
