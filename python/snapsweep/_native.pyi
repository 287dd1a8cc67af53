from collections.abc import Callable, Sequence
from enum import Enum
from os import PathLike
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

version: str

# Its group, name, long name, words, dimensions and values, and whether those are whole numbers.
_Dataset: TypeAlias = tuple[str, str, bytes, list[str], list[tuple[str, int]], NDArray[np.floating[Any]], bool]

class Existing(Enum):
    refuse = 0
    replace = 1
    resume = 2

class StudyOptions:
    def __init__(
        self, cases: str | PathLike[str], overrides: Sequence[str], cases_text: str, columns: str, /
    ) -> None: ...

class ComputeOptions:
    def __init__(
        self,
        backend: str,
        instruction_set: str,
        threads: int,
        on_progress: Callable[[int, int], object],
        on_note: Callable[[str], object],
        /,
    ) -> None: ...

class Study:
    @staticmethod
    def load(path: PathLike[str], options: StudyOptions, /) -> Study: ...
    @staticmethod
    def parse(text: str, folder: PathLike[str], options: StudyOptions, /) -> Study: ...
    def notes(self) -> list[str]: ...

class Function:
    @staticmethod
    def load(
        path: PathLike[str],
        inputs: Sequence[str],
        outputs: Sequence[str],
        options: ComputeOptions,
        overrides: Sequence[str],
        /,
    ) -> Function: ...
    @staticmethod
    def parse(
        text: str,
        folder: PathLike[str],
        inputs: Sequence[str],
        outputs: Sequence[str],
        options: ComputeOptions,
        overrides: Sequence[str],
        /,
    ) -> Function: ...
    def __call__(self, inputs: NDArray[np.float64], /) -> NDArray[np.float64]: ...
    def width(self) -> int: ...
    def jacobian(self, inputs: NDArray[np.float64], /) -> NDArray[np.float64]: ...

class Results:
    def __init__(self, path: PathLike[str]) -> None: ...
    def complete(self) -> bool: ...
    def contents(self) -> tuple[dict[str, bytes | int], list[bytes], bytes, list[_Dataset]]: ...
    def export_file(self, path: PathLike[str], table: str) -> None: ...
    def explore(self, page: PathLike[str]) -> None: ...
    def report(self, page: PathLike[str], number: int | None) -> None: ...

def run(
    study: Study, output: str | PathLike[str], existing: Existing, only: str, shard: str, options: ComputeOptions, /
) -> Results: ...
def check_result(path: PathLike[str], /) -> None: ...
def doctor(print_line: Callable[[str], object], /) -> bool: ...
