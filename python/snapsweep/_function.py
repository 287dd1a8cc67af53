"""A study as a function of arrays."""

import warnings
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from snapsweep import _native, _study
from snapsweep._errors import InputError, log
from snapsweep._shutdown import native_calls
from snapsweep._study import Study

WORRYING_ERROR = 0.1  # of a derivative


class Function:
    """Maps an (n, d) array of inputs to an (n, k) array of outputs, or one row of d to one of k.

    k is `width`: an output such as "path_load" has a number for each deflection of path.at, and any other has one.
    NaN is no value. An invalid row is an InputError, unless "status" is among the outputs. Threads may
    share a function, and take turns. `snapsweep.function` makes one.
    """

    def __init__(
        self,
        source: Path | tuple[str, Path],
        inputs: tuple[str, ...],
        outputs: tuple[str, ...],
        assignments: list[str],
        compute: tuple[str, str, int],
    ) -> None:
        """`source` is a study's file, or its text and the folder of its tables."""
        self.inputs = inputs
        self.outputs = outputs
        self._arguments = (source, inputs, outputs, assignments, compute)
        options = _native.ComputeOptions(*compute, native_calls.stop_if_ending, log.info)
        make = (
            partial(_native.Function.load, source)
            if isinstance(source, Path)
            else partial(_native.Function.parse, *source)
        )
        with native_calls.guard(), _study.messages_without_lines():
            self._evaluate = make(inputs, outputs, options, assignments)
        self.width = self._evaluate.width()

    def __call__(self, inputs: ArrayLike) -> NDArray[np.float64]:
        rows = self._rows_of(inputs)
        with native_calls.guard(), _study.messages_without_lines():
            return self._evaluate(rows).reshape(*rows.shape[:-1], self.width)

    @overload
    def jacobian(self, inputs: ArrayLike, *, error: Literal[False] = False) -> NDArray[np.float64]: ...
    @overload
    def jacobian(
        self, inputs: ArrayLike, *, error: Literal[True]
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]: ...
    def jacobian(
        self, inputs: ArrayLike, *, error: bool = False
    ) -> NDArray[np.float64] | tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The derivative of each output by each input: (k, d) for one row, and (n, k, d) for n.

        All differences are one batch, with steps that rise clear of each result's noise. With `error`, the
        estimated error of each derivative is returned too. Without it, one of over a tenth gives a warning.
        """
        rows = self._rows_of(inputs)
        with native_calls.guard(), _study.messages_without_lines():
            both = self._evaluate.jacobian(rows).reshape(2, *rows.shape[:-1], self.width, len(self.inputs))
        values: NDArray[np.float64] = both[0]
        if error:
            return values, both[1]
        if (doubtful := np.argwhere(both[1] > WORRYING_ERROR * np.abs(values))).size:
            *_, output, by = doubtful[0]
            name = self.outputs[output] if self.width == len(self.outputs) else f"output {output}"
            warnings.warn(
                f"{len(doubtful)} of the derivatives may be off by over a tenth, first that of {name} by "
                f"{self.inputs[by]}. jacobian(x, error=True) gives their errors.",
                RuntimeWarning,
                stacklevel=2,
            )
        return values

    def _rows_of(self, inputs: ArrayLike) -> NDArray[np.float64]:
        try:
            rows = np.asarray(inputs).astype(np.float64, order="C", casting="same_kind", copy=False)
        except (TypeError, ValueError) as error:
            raise InputError(f"the function takes an array of real numbers: {error}") from None
        if rows.ndim not in (1, 2) or rows.shape[-1] != len(self.inputs):
            raise InputError(
                f"the function takes an array of shape (n, {len(self.inputs)}), with a column for each of "
                f"{', '.join(self.inputs)}, and was given one of shape {rows.shape}"
            )
        return rows

    def __repr__(self) -> str:
        return f"<snapsweep.Function from {', '.join(self.inputs)} to {', '.join(self.outputs)}>"

    def __deepcopy__(self, memo: object) -> "Function":
        """A function never changes, so a copy need not read the study again."""
        return self

    def __reduce__(self) -> tuple[type["Function"], tuple[object, ...]]:
        return Function, self._arguments


def function(
    study: Study,
    inputs: str | Iterable[str],
    outputs: str | Iterable[str],
    *,
    overrides: Mapping[str, Any] | None = None,
    backend: str = "auto",
    isa: str | None = None,
    threads: int = 0,
) -> Function:
    """Makes a study a function, whose every call is one batch and writes no file.

    Args:
        study: A TOML file, a result file, or a dict. Nothing but the inputs may vary in it.
        inputs: Dotted keys of real parameters. They replace the study's values, lists or distributions.
        outputs: Names of results, or "path_load" for the loads at the deflections of path.at.
        overrides: As for `run`, like `backend`, `isa` and `threads`.
    """
    source = (_study.toml_of(study), Path.cwd()) if isinstance(study, Mapping) else _study.as_path(study, "study")
    compute = (backend, isa or "", threads)
    return Function(source, _names(inputs), _names(outputs), _study.assignments_of(overrides), compute)


def _names(names: str | Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(map(str, names))
