"""Tells the lines of a picture apart: a few by a legend, and more by a colour bar."""

from collections.abc import Hashable, Sequence

import numpy as np
from matplotlib import colors, ticker
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable

from snapsweep.plot import _choice, _labels
from snapsweep.plot._choice import Labelled

MOST_NAMED = 7
MOST_DRAWN = 300  # more would only take time


def along(values: Labelled, dimension: Hashable, most: int = MOST_DRAWN) -> list[Labelled]:
    size = values.sizes[dimension]
    places = np.linspace(0, size - 1, min(size, most)).round().astype(int)
    return [values.isel({dimension: place}) for place in places]


def remarks(settings: str, drawn: int, total: int, things: str) -> str:
    """What stands under a title."""
    return ". ".join(filter(None, [f"Only {drawn} of {total} {things} are drawn" if drawn < total else "", settings]))


class Key:
    """A colour for each of `lines`, which were chosen from `total`. Only a few have names."""

    def __init__(self, lines: Sequence[Labelled], total: int, result: str | None = None) -> None:
        """Many lines that no one parameter or name tells apart take their colours from `result`, if there is one."""
        self.names, self._heading = _labels.line_names(lines)
        self._remarks = remarks(_labels.shared_settings(lines), len(lines), total, "lines")
        self.colours = _labels.colours(len(lines))
        self.is_crowded = len(lines) > MOST_NAMED
        self._ticks: list[str] = []
        if self.is_crowded:
            is_number = self._heading in _choice.parameters(lines[0]) and lines[0][self._heading].dtype.kind in "fi"
            is_unordered = self._heading in ("case", "row") or "," in str(self._heading)
            if result and is_unordered and any(np.isfinite(line[result]) for line in lines):
                is_number, self._heading = True, result
            places = np.array([line[self._heading].item() for line in lines] if is_number else range(len(lines)))
            norm = colors.LogNorm if _labels.spans_decades(places) else colors.Normalize
            palette = colors.ListedColormap(_labels.colours(256)).with_extremes(bad=_labels.GREY)
            known = places[np.isfinite(places)]
            self._scale = ScalarMappable(norm(known.min(), known.max()), palette)
            self.colours = [tuple(colour) for colour in self._scale.to_rgba(places)]
            self._ticks, self.names = [] if is_number else self.names, [""] * len(lines)

    def explain(self, ax: Axes, subject: str) -> None:
        """Gives the picture its title, its legend and its colour bar."""
        columns = 5 if max(map(len, self.names)) < 10 else 3
        _labels.caption(ax, subject, self._remarks, columns, None if self.is_crowded else self._heading)
        if self.is_crowded:
            bar = ax.figure.colorbar(self._scale, ax=ax, label=self._heading)
            if self._ticks:
                places = range(0, len(self._ticks), -(-len(self._ticks) // 20))
                bar.set_ticks(places, labels=[self._ticks[place] for place in places], fontsize=8)
            else:
                bar.formatter = ticker.StrMethodFormatter("{x:g}")
