"""The pages and the tables of a result file, and the explorer in a notebook."""

import html
import sys
import tempfile
import weakref
from pathlib import Path
from typing import TYPE_CHECKING

from snapsweep import _native
from snapsweep._shutdown import native_calls
from snapsweep._study import FilePath, as_path

if TYPE_CHECKING:
    import xarray as xr

_SOURCES: dict[int, Path | _native.Results] = {}  # by the id of the dataset that was read from each


def explore(result: FilePath, output: FilePath | None = None) -> Path:
    """Writes the page on which to explore a result file, and returns its path."""
    source = as_path(result, "result")
    page = Path(source.stem + ".html") if output is None else as_path(output, "output")
    with native_calls.guard():
        _native.Results(source).explore(page)
    return page


def report(result: FilePath, output: FilePath | None = None, *, case: int | None = None) -> Path:
    """Writes the calculation report of a case, by default the governing one, and returns its path."""
    source = as_path(result, "result")
    page = Path(source.stem + ".report.html") if output is None else as_path(output, "output")
    with native_calls.guard():
        _native.Results(source).report(page, case)
    return page


def export(result: FilePath, output: FilePath, *, table: str = "") -> None:
    """Writes a workbook with every table if `output` ends with .xlsx, and else one table as CSV."""
    with native_calls.guard():
        _native.Results(as_path(result, "result")).export_file(as_path(output, "output"), table)


def show_in_notebook(result: "xr.Dataset", source: Path | _native.Results) -> None:
    """From now on, this very dataset shows as the explorer. Any part of it still shows as xarray's table."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if shell is None:
        return
    _SOURCES[id(result)] = source.absolute() if isinstance(source, Path) else source
    weakref.finalize(result, _SOURCES.pop, id(result), None)
    shell.display_formatter.formatters["text/html"].for_type(type(result), _html_of)


def _html_of(result: "xr.Dataset") -> str:
    source = _SOURCES.get(id(result))
    if source is None or (isinstance(source, Path) and not source.exists()):
        return result._repr_html_()
    with tempfile.TemporaryDirectory(prefix="snapsweep-") as scratch, native_calls.guard():
        (_native.Results(source) if isinstance(source, Path) else source).explore(Path(scratch, "page.html"))
        page = Path(scratch, "page.html").read_text("utf-8", "replace")
    return (
        '<iframe title="snapsweep" sandbox="allow-scripts allow-downloads" '
        f'style="width: 100%; height: 900px; border: 0" srcdoc="{html.escape(page)}"></iframe>'
    )
