"""Results that are held in memory, dressed as the HDF5 file that they would be, so that one reader serves both."""

from typing import Any, NamedTuple

import numpy as np

from snapsweep import _native
from snapsweep._lazy import Array


class _Dimension(NamedTuple):
    label: str


class HeldDataset:
    def __init__(self, name: str, values: Array, labels: list[str], attributes: dict[str, object]) -> None:
        self.name, self.attrs, self._values = name, attributes, values
        self.shape, self.ndim = values.shape, values.ndim
        self.dims = [_Dimension(label) for label in labels]
        self.is_scale = False  # no group links to one

    def __len__(self) -> int:
        return len(self._values)

    def __getitem__(self, key: Any) -> Any:  # noqa: ANN401 - as numpy takes and gives them
        return self._values[key]


class HeldFile(dict[str, Any]):
    """Its members are datasets, and dicts of datasets."""

    def __init__(self, results: _native.Results) -> None:
        self.attrs, names, text, datasets = results.contents()
        super().__init__(axes={}, cases={}, study={"text": np.array(text, dtype=object)})
        if names:
            self["rows"] = {"name": np.array(names, dtype=object)}
        for group, name, long_name, words, dimensions, values, is_whole in datasets:
            labels, shape = zip(*dimensions, strict=True)
            stored: Array = np.where(np.isnan(values), -1, values).astype(np.int64) if is_whole else values
            attributes: dict[str, object] = {
                "long_name": long_name,
                **({"flag_names": "\n".join(words)} if words else {}),
            }
            members = self.setdefault(group, {}) if group else self
            members[name] = HeldDataset(f"/{group}/{name}", stored.reshape(shape), list(labels), attributes)
