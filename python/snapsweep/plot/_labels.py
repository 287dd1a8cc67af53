"""The words, scales and colours that the pictures share."""

import textwrap
from collections.abc import Iterable, Sequence

import matplotlib as mpl
import numpy as np
import xarray as xr
from matplotlib import pyplot, ticker
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.typing import ColorType

from snapsweep._lazy import Array
from snapsweep.plot._choice import Labelled, parameters

PANEL_INCHES = (6.4, 4.8)

# Okabe and Ito's colours, which readers with any kind of colour vision tell apart.
BLUE, ORANGE, GREEN, RED, PINK, SKY = "#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9"
GREY, PALE = "#777777", "#e4e4e4"


def axes_or_new(ax: Axes | None, projection: str | None = None) -> Axes:
    if ax is not None:
        return ax
    return pyplot.figure(figsize=PANEL_INCHES, layout="constrained").add_subplot(projection=projection)


def colours(count: int) -> list[ColorType]:
    """In order, and without the pale yellow at the end of the scale."""
    return [BLUE] if count == 1 else [mpl.colormaps["viridis"](share) for share in np.linspace(0, 0.8, count)]


def name_of(key: object) -> str:
    """A dotted key stays as the study has it, and a result's name becomes words."""
    text = str(key)
    return text if "." in text else text.replace("_", " ").capitalize()


def value_text(value: object) -> str:
    item = np.asarray(value).item()
    if not isinstance(item, float):
        return str(item)
    return f"{item:.0f}" if 1e3 <= abs(item) < 1e7 else f"{item:.4g}"


def plain_text(text: str) -> str:
    """Matplotlib takes dollar signs for mathematics, and leaves a label that starts with _ out of a legend."""
    line = " ".join(text.split()).replace("$", r"\$")
    return " " + line if line.startswith("_") else line


def settings_text(values: Labelled, keys: Iterable[str] | None = None) -> str:
    """The given parameters, or else all that have one value here."""
    keys = [key for key in parameters(values) if values[key].ndim == 0] if keys is None else keys
    # A no-break space keeps each setting on one line.
    return ", ".join(f"{key}\xa0=\xa0{value_text(values[key])}" for key in keys)


def caption(ax: Axes, subject: str, settings: str, legend_columns: int = 0, heading: str | None = None) -> Axes:
    """The title goes above the axes, and any legend below them, where it hides nothing."""
    lines = textwrap.wrap(settings, 80, max_lines=4, placeholder=" …", break_long_words=False)
    ax.set_title(subject, loc="left", fontweight="bold", fontsize=11, pad=6 + 10 * len(lines))
    under_title = {"xycoords": "axes fraction", "textcoords": "offset points", "va": "bottom"}
    ax.annotate("\n".join(lines), (0, 1), (0, 3), fontsize=8, color="#444444", **under_title)  # type: ignore[arg-type]
    if legend_columns and ax.get_legend_handles_labels()[0]:
        ax.legend(
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            borderaxespad=4.5,
            ncols=legend_columns,
            title=heading,
            fontsize=8,
            title_fontsize=8,
            frameon=False,
        )
    return ax


def label(ax: Axes, x: str, y: str) -> None:
    ax.set(xlabel=x, ylabel=y)
    ax.grid(color=PALE, linewidth=0.6)
    ax.set_axisbelow(True)
    # A power of ten above the axes would run into the title.
    if isinstance(ax.yaxis.get_major_formatter(), ticker.ScalarFormatter):
        ax.yaxis.set_major_formatter("{x:.7g}")
    if isinstance(ax.xaxis.get_major_locator(), ticker.AutoLocator):
        ax.locator_params(axis="x", nbins=6)


def spans_decades(values: Array) -> bool:
    known = values[np.isfinite(values)]
    return len(known) > 0 and bool(known.min() > 0 and known.max() > 30 * known.min())


def places_along(ax: Axes, axis: Axis, parameter: xr.DataArray) -> Array:
    """Sets an axis up for a parameter, and returns where its values stand on it."""
    values = parameter.to_numpy()
    if values.dtype.kind not in "fi":
        words, places = np.unique(values, return_inverse=True)
        axis.set_ticks(range(len(words)), list(map(str, words)))
        (ax.set_xlim if axis is ax.xaxis else ax.set_ylim)(-0.5, len(words) - 0.5)
        return places.astype(float)
    distinct = np.unique(values)
    if (
        len(distinct) > 2
        and distinct[0] > 0
        and np.ptp(np.diff(np.log(distinct))) < 1e-6 * np.log(distinct[-1] / distinct[0])
    ):
        (ax.set_xscale if axis is ax.xaxis else ax.set_yscale)("log")
        if distinct[-1] < 100 * distinct[0]:
            axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5)))
        axis.set_major_formatter("{x:g}")
        axis.set_minor_formatter(ticker.NullFormatter())
    return values.astype(float)


def line_names(lines: Sequence[Labelled]) -> tuple[list[str], str | None]:
    """A name for each of several cases or grid points, and a heading that says what the names are."""
    differing = [
        key for key in parameters(lines[0]) if lines[0][key].ndim == 0 and len({line[key].item() for line in lines}) > 1
    ]
    if len(lines) > 1 and all("name" in line.coords and line["name"].ndim == 0 for line in lines):
        names = [plain_text(line["name"].item()) for line in lines]
        if len(set(names)) == len(names):
            return names, "name"
    if 0 < len(differing) <= 3:
        return [", ".join(value_text(line[key]) for key in differing) for line in lines], ", ".join(differing)
    for key in ("case", "row"):
        if len(lines) > 1 and key in lines[0].coords:
            return [value_text(line[key]) for line in lines], key
    return [""] * len(lines), None


def shared_settings(lines: Sequence[Labelled]) -> str:
    single = [key for key in parameters(lines[0]) if lines[0][key].ndim == 0]
    text = settings_text(lines[0], [key for key in single if len({line[key].item() for line in lines}) == 1])
    names = {line["name"].item() if "name" in line.coords and line["name"].ndim == 0 else "" for line in lines}
    return ": ".join(filter(None, [plain_text(names.pop()) if len(names) == 1 else "", text]))
