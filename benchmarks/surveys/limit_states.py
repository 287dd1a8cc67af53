"""Runs each estimator on published limit states, beside OpenTURNS's method of the same name."""

import argparse
import ctypes
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import openturns as ot

from benchmarks import program

COUNT = 2000  # as in limit_states.hpp
APPROXIMATE, SAMPLING = ("form", "sorm"), ("importance", "subset")

LIBRARY = ctypes.CDLL(str(program.PROGRAM.with_name("liblimit_states.so")))
LIBRARY.problem_name.restype = ctypes.c_char_p
LIBRARY.problem_probability.restype = LIBRARY.problem_margin.restype = ctypes.c_double


class Ours(NamedTuple):
    probability: float
    lower: float
    upper: float
    ok: float
    analyses: float
    design_points: float


def ours(problem: int, method: str, seed: int = 0) -> Ours:
    answer = (ctypes.c_double * len(Ours._fields))()
    LIBRARY.estimate(problem, method.encode(), seed, answer)
    return Ours(*answer)


class Peer:
    """Searches from beside the origin, where several of the problems have no gradient."""

    def __init__(self, problem: int) -> None:
        self.analyses = 0
        self._problem = problem
        size = LIBRARY.problem_dimensions(problem)
        model = ot.PythonFunction(size, 1, self._margin)
        margin = ot.CompositeRandomVector(model, ot.RandomVector(ot.Normal(size)))
        self._event = ot.ThresholdEvent(margin, ot.Less(), 0.0)
        self._start = [0.1 + 0.01 * axis / size for axis in range(size)]

    def _margin(self, point: list[float]) -> list[float]:
        self.analyses += 1
        return [LIBRARY.problem_margin(self._problem, (ctypes.c_double * len(point))(*point))]

    def _search(self, kind: Callable[..., Any]) -> Any:  # noqa: ANN401
        solver = ot.Cobyla() if len(self._start) <= 10 else ot.AbdoRackwitz()
        solver.setMaximumCallsNumber(20_000)
        solver.setStartingPoint(self._start)
        analysis = kind(solver, self._event)
        analysis.run()
        return analysis.getResult()

    def form(self) -> float:
        return float(self._search(ot.FORM).getEventProbability())

    def sorm(self) -> float:
        return float(self._search(ot.SORM).getEventProbabilityHohenbichler())

    def importance(self) -> float:
        return self._sample(ot.PostAnalyticalImportanceSampling(self._search(ot.FORM)))

    def subset(self) -> float:
        return self._sample(ot.SubsetSampling(self._event))

    @staticmethod
    def _sample(sampling: Any) -> float:  # noqa: ANN401
        sampling.setMaximumOuterSampling(COUNT)
        sampling.setMaximumCoefficientOfVariation(0.0)
        sampling.run()
        return float(sampling.getResult().getProbabilityEstimate())


def peer_cell(problem: int, method: str) -> str:
    peer = Peer(problem)
    ot.RandomGenerator.SetSeed(0)
    try:
        return f"{getattr(peer, method)() / LIBRARY.problem_probability(problem):.3g} ({peer.analyses})"
    except (RuntimeError, TypeError):
        return "fails"


def approximation_cell(problem: int, method: str) -> str:
    found = ours(problem, method)
    verdict = f"{found.probability / LIBRARY.problem_probability(problem):.3g}" if found.ok else "uncertain"
    return f"{verdict} ({found.analyses:.0f})"


def sampling_cell(problem: int, method: str, seeds: int) -> str:
    truth = LIBRARY.problem_probability(problem)
    runs = [ours(problem, method, seed) for seed in range(seeds)]
    wrong = sum(bool(run.ok) and not run.lower <= truth <= run.upper for run in runs)
    doubted = sum(not run.ok for run in runs)
    return f"{wrong}, {doubted} ({np.mean([run.analyses for run in runs]):.0f})"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=100)
    seeds = parser.parse_args().seeds
    ot.Log.Show(ot.Log.NONE)
    print("Probabilities over the true one, analyses in brackets. Our sampling: runs that miss it, and uncertain ones.")
    print("| Problem | Inputs | Design points |", *(f"{name} | OpenTURNS |" for name in (*APPROXIMATE, *SAMPLING)))
    for problem in range(LIBRARY.problem_count()):
        cells = [LIBRARY.problem_name(problem).decode(), LIBRARY.problem_dimensions(problem)]
        cells.append(f"{ours(problem, 'form').design_points:.0f}")
        for method in APPROXIMATE:
            cells += [approximation_cell(problem, method), peer_cell(problem, method)]
        for method in SAMPLING:
            cells += [sampling_cell(problem, method, seeds), peer_cell(problem, method)]
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)


if __name__ == "__main__":
    main()
