"""Parametric sweeps of arches, frames, cable nets, trusses and columns."""

import importlib
from typing import TYPE_CHECKING

from snapsweep._errors import InputError, MachineError, StudyWarning

if TYPE_CHECKING:
    from snapsweep import plot
    from snapsweep._doctor import doctor
    from snapsweep._function import Function, function
    from snapsweep._native import version as __version__
    from snapsweep._pages import explore, export, report
    from snapsweep._result import open
    from snapsweep._run import run

__all__ = [
    "Function",
    "InputError",
    "MachineError",
    "StudyWarning",
    "__version__",
    "doctor",
    "explore",
    "export",
    "function",
    "open",
    "plot",
    "report",
    "run",
]

_HOMES = {"Function": "_function", "doctor": "_doctor", "function": "_function", "open": "_result", "run": "_run"}
_HOMES |= dict.fromkeys(("explore", "export", "report"), "_pages")


def __dir__() -> list[str]:
    return __all__


if not TYPE_CHECKING:  # which would otherwise accept any name

    def __getattr__(name: str) -> object:
        """Loads each part on first use, so that the command does not wait for xarray or Matplotlib."""
        if name == "plot":
            return importlib.import_module("snapsweep.plot")
        if name == "__version__":
            return importlib.import_module("snapsweep._native").version
        if name in _HOMES:
            return getattr(importlib.import_module(f"snapsweep.{_HOMES[name]}"), name)
        raise AttributeError(f"module 'snapsweep' has no attribute {name!r}")
