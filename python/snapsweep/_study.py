"""From Python's values to the text that the native readers check.

TOML libraries write a table's lists before its subtables, which would change the order of the axes.
"""

import csv
import io
import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

import numpy as np

from snapsweep._errors import InputError

FilePath = str | os.PathLike[str]
Study = FilePath | Mapping[str, Any]

DEEPEST_NESTING = 32
RECORD_KEYS = ("material.curve", "fit.curve")
TABLE_KEYS = re.compile(r"(material|fit)\.curve|geometry\.(nodes|faces)|groups\.[^.]+\.members")


class Columns(Protocol):
    """A dict of columns, or a data frame."""

    def items(self) -> Iterable[tuple[Any, Any]]: ...


def as_path(path: object, name: str) -> Path:
    """Refuses a null character, at which the native code would cut the name short."""
    if not isinstance(path, str | os.PathLike) or "\0" in os.fspath(path):
        raise InputError(f"{name}: must be the path of a file, not {path!r:.60}")
    return Path(path)


def toml_of(study: Mapping[str, Any]) -> str:
    """One line for each value, in the order of the dict. A key with dots stands for nested tables."""
    return "".join(f"{_key_text(keys)} = {_value_text(value, keys)}\n" for keys, value in _leaves(study, ()))


def assignments_of(overrides: Mapping[str, Any] | None) -> list[str]:
    if not isinstance(overrides, Mapping | None):
        raise InputError(f"overrides: must be a dict of dotted keys and their values, not {overrides!r:.60}")
    return [f"{key}={_value_text(value, (str(key),))}" for key, value in (overrides or {}).items()]


def csv_of(cases: Columns, name: str = "cases") -> str:
    if not hasattr(cases, "items"):
        raise InputError(f"{name}: must be a path, a dict of columns or a data frame, not {cases!r:.60}")
    keys, columns = [], []
    for key, column in cases.items():
        keys.append(key)
        columns.append(np.asarray(column, dtype=object))
        if columns[-1].ndim != 1 or len(columns[-1]) != len(columns[0]):
            raise InputError(f"{name}: {key}: must be a list of values, as long as the other columns")
    text = io.StringIO()
    # Quoted text cannot pass for a comment.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerow(keys)
    # The reader skips a blank row, which would drop a case and renumber those after it.
    writer.writerows(
        ["nan" if cell is None or not str(cell).strip() else cell for cell in row] for row in zip(*columns, strict=True)
    )
    return text.getvalue()


def without_line(message: str) -> str:
    """A dict has no lines, so a message about one names the key alone."""
    return re.sub(r"^study:\d+:", "study:", message)


@contextmanager
def messages_without_lines() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(without_line(str(error))) from None


def _is_table(keys: Iterable[str]) -> bool:
    return TABLE_KEYS.fullmatch(".".join(keys)) is not None


def _table_text(columns: Columns, key: str) -> str:
    """The index of a data frame is a column too, as in the file that it would write."""
    index = getattr(columns, "index", None)
    leading = {} if index is None or key in RECORD_KEYS else {getattr(index, "name", None) or "": index}
    return csv_of(leading | dict(columns.items()), key)


def _record_of(value: object) -> object:
    """A long or an incomplete array becomes the text of a CSV file."""
    if isinstance(value, str | os.PathLike):
        return value
    try:
        array = np.asarray(value, dtype=float)
    except (TypeError, ValueError):
        return value
    if array.ndim == 2 and len(array) == 2 < array.shape[1]:
        array = array.T
    if array.ndim != 2 or (len(array) <= 1000 and np.isfinite(array).all()):
        return array
    return "".join(",".join(map(repr, row)) + "\n" for row in array.tolist())


def _leaves(table: Mapping[str, Any], keys: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], object]]:
    for key, value in table.items():
        inner = (*keys, *str(key).split("."))
        if isinstance(value, Mapping) and value and len(inner) <= DEEPEST_NESTING and not _is_table(inner):
            yield from _leaves(value, inner)
        else:
            yield inner, value


def _quoted(text: str) -> str:
    return json.dumps(text.encode(errors="replace").decode(), ensure_ascii=False)


def _key_text(keys: Iterable[str]) -> str:
    return ".".join(key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _quoted(key) for key in keys)


def _value_text(value: object, keys: tuple[str, ...], depth: int = 0) -> str:
    if depth > DEEPEST_NESTING:
        raise InputError(f"study: {keys[0]}: tables and lists are nested deeper than the limit of {DEEPEST_NESTING}")
    if _is_table(keys) and depth == 0 and hasattr(value, "items"):
        value = _table_text(value, ".".join(keys))
    elif ".".join(keys) in RECORD_KEYS and depth == 0:
        value = _record_of(value)
    if hasattr(value, "__array__"):
        array = np.asarray(value)
        value = (array.astype(float) if array.dtype.kind == "f" else array).tolist()
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return repr(value)
    if isinstance(value, str | os.PathLike):
        return _quoted(os.fspath(value))
    if isinstance(value, Mapping):
        entries = (f"{_key_text([str(key)])} = {_value_text(item, keys, depth + 1)}" for key, item in value.items())
        return "{ " + ", ".join(entries) + " }"
    if isinstance(value, list | tuple | range):
        return "[" + ", ".join(_value_text(item, keys, depth + 1) for item in value) + "]"
    raise InputError(f"study: {'.'.join(keys)}: must be a number, a word, a list or a dict, not {value!r:.60}")
