"""Running a study."""

import os
import warnings
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from snapsweep import _native, _pages, _result, _study
from snapsweep._errors import InputError, StudyWarning, log
from snapsweep._shutdown import native_calls
from snapsweep._study import Columns, FilePath, Study


def run(
    study: Study,
    output: FilePath | None = None,
    *,
    cases: FilePath | Columns | None = None,
    columns: str | Iterable[str] | None = None,
    overrides: Mapping[str, Any] | None = None,
    only: str | int | Iterable[int] | None = None,
    shard: str | None = None,
    force: bool = False,
    resume: bool = False,
    backend: str = "auto",
    isa: str | None = None,
    threads: int = 0,
    progress: Callable[[int, int], object] | None = None,
) -> xr.Dataset:
    """Analyses every case of a study, and returns the results on its grid, as `open` does.

    Args:
        study: A TOML file, a result file to repeat, or a dict with the tables of a study.
        output: The result file, which is then read lazily. Without it, the results are held in memory.
        cases: A table's file, a dict of columns or a data frame, headed by dotted keys.
        columns: The keys of its columns, in place of a header, with "-" for one to pass over.
        overrides: Dotted keys, and the values that replace the study's.
        only: The numbers of the cases to run, or a text such as "3,10-19".
        shard: The share to run, such as "0/4".
        force: Replace the output if it is there.
        resume: Finish the output of a run that was stopped.
        backend: "auto", "cpu" or "cuda".
        isa: The CPU's instruction set, by default the widest.
        threads: 0 for all cores.
        progress: Called a few times a second with the cases done and their total. The total is 0 while an
            estimate chooses its own analyses. An exception from it stops the run.
    """
    if force and resume:
        raise InputError("force excludes resume")
    if resume and output is None:
        raise InputError("resume needs the output that is to be finished")
    existing = _native.Existing["replace" if force else "resume" if resume else "refuse"]
    notes: list[str] = []

    def take_note(note: str) -> None:
        notes.append(note)
        log.info(note)

    def report(done: int, total: int) -> None:
        native_calls.stop_if_ending()
        if progress:
            progress(done, total)

    compute = _native.ComputeOptions(backend, isa or "", threads, report, take_note)
    with native_calls.guard(), _study.messages_without_lines():
        loaded = _load(study, cases, columns if isinstance(columns, str) else ",".join(columns or ()), overrides)
        for note in loaded.notes():
            warnings.warn(_study.without_line(note), StudyWarning, stacklevel=2)
        path = None if output is None else _study.as_path(output, "output")
        results = _native.run(loaded, path or "", existing, _selection_text(only), shard or "", compute)
        complete = results.complete()
        source = path or results
        del results  # which closes a file, as h5py needs if it shares the HDF5 library
        result = _result.read(source) if isinstance(source, Path) else _result.read_held(source)
        _pages.show_in_notebook(result, source)
    if not complete:
        warnings.warn(_describe_unfinished(result, notes), StudyWarning, stacklevel=2)
    return result


def _load(
    study: Study, cases: FilePath | Columns | None, columns: str, overrides: Mapping[str, Any] | None
) -> _native.Study:
    assignments = _study.assignments_of(overrides)
    if isinstance(cases, str | os.PathLike):
        options = _native.StudyOptions(_study.as_path(cases, "cases"), assignments, "", columns)
    else:
        options = _native.StudyOptions("", assignments, "" if cases is None else _study.csv_of(cases), columns)
    if isinstance(study, Mapping):
        return _native.Study.parse(_study.toml_of(study), Path(), options)
    return _native.Study.load(_study.as_path(study, "study"), options)


def _selection_text(only: str | int | Iterable[int] | None) -> str:
    if only is None:
        return ""
    if isinstance(only, str):
        text = only
    else:
        numbers = list(only) if isinstance(only, Iterable) and not hasattr(only, "__array__") else only
        text = ",".join(map(str, np.asarray(numbers).flat))
    if not text:
        raise InputError("only: needs at least one case")
    return text


def _describe_unfinished(result: xr.Dataset, notes: list[str]) -> str:
    count = int(_result.unfinished(result).sum())
    if count == 0:
        return "an estimate or a search has no answer that can be used: see its status, reason and unfinished analyses"
    reasons = [note.partition(": ") for note in notes if note.startswith("Case ")]
    lines = [f"{case}: {_study.without_line(why)}" for case, _, why in reasons]
    return "\n".join([f"{count} of {result['status'].size} cases are unfinished: see their status", *lines])
