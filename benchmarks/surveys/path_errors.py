"""How far the loads of stored paths are from those of a finer analysis, at the same deflection."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from benchmarks import program
from benchmarks.program import Column

CLIFF_SLOPE = 10  # in largest loads per height
CLIFF_WIDTH = 0.01  # in heights


@dataclass(frozen=True)
class LoadPath:
    """Deflections are in heights."""

    deflection: Column
    load: Column

    def first_reaching(self, deflections: Column) -> Column:
        furthest = np.maximum.accumulate(self.deflection)
        after = np.clip(np.searchsorted(furthest, deflections * (1 - 1e-6)), 1, len(furthest) - 1)
        gaps = np.maximum(self.deflection[after] - self.deflection[after - 1], 1e-30)
        shares = np.clip((deflections - self.deflection[after - 1]) / gaps, 0, 1)
        return np.asarray(self.load[after - 1] + shares * (self.load[after] - self.load[after - 1]))

    def cliffs(self, largest: float) -> Column:
        """Where it jumps, or falls so steeply that the least shift would show as a large error."""
        furthest = np.maximum.accumulate(self.deflection)
        return np.asarray(furthest[1:][np.diff(self.load) < -largest * (CLIFF_SLOPE * np.diff(furthest) + 1e-3)])


def paths_of(result: Path) -> list[LoadPath]:
    heights, deflections = program.read(result, "results/height"), program.read(result, "paths/deflection")
    loads = program.read(result, "paths/load")
    return [LoadPath(*columns) for columns in zip(deflections / heights[:, None], loads, strict=True)]


def largest_error(path: LoadPath, truth: LoadPath, up_to: float, largest: float | None = None) -> float:
    """Over the `largest` load, or the truth's, at the points of `path` that are first reached and on no cliff."""
    largest = largest or float(np.abs(truth.load).max())
    is_new = np.diff(np.maximum.accumulate(path.deflection), prepend=np.inf) > 0
    wanted = is_new & (path.deflection <= min(up_to, truth.deflection.max()) * (1 + 1e-6))
    cliffs = np.concatenate([path.cliffs(largest), truth.cliffs(largest), [np.inf]])
    wanted &= np.abs(path.deflection[:, None] - cliffs).min(axis=1) > CLIFF_WIDTH
    return float(np.abs(path.load[wanted] - truth.first_reaching(path.deflection[wanted])).max(initial=0) / largest)
