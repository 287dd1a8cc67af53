"""An arc-length analysis of a space truss that shares nothing with snapsweep: dense, and watching eigenvalues."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Truss:
    """Every bar has EA = 1. The first `free` nodes are free, and the others held."""

    nodes: Array
    members: NDArray[np.int64]
    free: int
    loads: Array  # on the free nodes

    def chords(self, movement: Array) -> Array:
        moved = self.nodes.copy()
        moved[: self.free] += movement.reshape(-1, 3)
        return np.asarray(moved[self.members[:, 1]] - moved[self.members[:, 0]])

    def respond(self, movement: Array) -> tuple[Array, Array]:
        """The inner forces and their tangent."""
        chords = self.chords(movement)
        lengths, rest = (np.linalg.norm(each, axis=1) for each in (chords, self.chords(0 * movement)))
        axes, forces = chords / lengths[:, None], lengths / rest - 1
        along = axes[:, :, None] * axes[:, None, :]
        blocks = along / rest[:, None, None] + (np.eye(3) - along) * (forces / lengths)[:, None, None]
        count, size = len(self.nodes), 3 * self.free
        inner, tangent = np.zeros((count, 3)), np.zeros((count, count, 3, 3))
        for end, sign in ((0, -1), (1, 1)):
            np.add.at(inner, self.members[:, end], sign * forces[:, None] * axes)
            np.add.at(tangent, (self.members[:, end], self.members[:, end]), blocks)
            np.add.at(tangent, (self.members[:, end], self.members[:, 1 - end]), -blocks)
        return inner.ravel()[:size], tangent.transpose(0, 2, 1, 3).reshape(3 * count, -1)[:size, :size]


def step_along(truss: Truss, movement: Array, factor: float, length: float) -> tuple[Array, float] | None:
    """Riks's step of `length` along the tangent, or nothing if it does not converge nearby."""
    loads = truss.loads.ravel()
    rate = np.linalg.solve(truss.respond(movement)[1], loads)
    heading = rate / np.linalg.norm(rate)
    guess = movement + length * heading
    movement, factor = guess, factor + length / float(np.linalg.norm(rate))
    for _ in range(12):
        inner, tangent = truss.respond(movement)
        by_residual, by_load = np.linalg.solve(tangent, np.column_stack([factor * loads - inner, loads])).T
        change = -float(heading @ by_residual) / float(heading @ by_load)
        correction = by_residual + change * by_load
        movement, factor = movement + correction, factor + change
        if np.linalg.norm(correction) < 1e-9 * np.linalg.norm(movement):
            return (movement, factor) if np.linalg.norm(movement - guess) < 0.05 * length else None
    return None


def critical_load(truss: Truss) -> float:
    """The load factor at which the tangent's least eigenvalue first reaches zero."""
    movement, factor = np.zeros(3 * truss.free), 0.0
    least = float(np.linalg.eigvalsh(truss.respond(movement)[1])[0])
    longest = 1e-3 * float(np.linalg.norm(truss.chords(movement), axis=1).mean())
    length = 0.1 * longest
    while length > 1e-5 * np.linalg.norm(movement) + 1e-9 * longest:
        state = step_along(truss, movement, factor, length)
        eigenvalue = float(np.linalg.eigvalsh(truss.respond(state[0])[1])[0]) if state else 0.0
        if state is None or eigenvalue < 0.3 * least:
            length /= 3
        else:
            (movement, factor), least, length = state, eigenvalue, min(1.5 * length, longest)
    return factor
