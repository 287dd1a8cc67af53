"""Random steel arches as they are built: with named loads, hinges, springs, movement and imperfections."""

from pathlib import Path

import numpy as np

from benchmarks import program
from benchmarks.structures import steel_arches
from benchmarks.structures.steel_arches import MODULUS, Cases

CONSTANT_LOADS = ("weight", "lamp")


def solve(cases: Cases, folder: Path, *options: object) -> Path:
    study = steel_arches.write_study(folder, "gable")
    with study.open("a") as text:
        text.writelines(f"loads.{name}.constant = true\n" for name in CONSTANT_LOADS if f"loads.{name}.kind" in cases)
    result = folder / "result.h5"
    program.run(study, result, "--cases", program.write_cases(folder / "cases.csv", cases), *options)
    return result


class Mix:
    """Cases that share their features, and differ in every number."""

    def __init__(self, count: int, seed: int, folder: Path) -> None:
        self.count, self.random = count, np.random.default_rng([seed, 1])
        self.cases = steel_arches.random_cases(count, seed)
        self.put({"section.taper": 1, "section.residual_stress": 0, "supports.horizontal_stiffness": np.inf})
        self.put({"material.hardening_ratio": self.random.choice([0, 0.01], count)})
        self.cases["arch.shape"] = ["circular" if shape == "points" else shape for shape in self.cases["arch.shape"]]
        self.span, self.rise, self.depth = (
            np.array(self.cases[key]) for key in ("arch.span", "arch.rise", "section.thickness")
        )
        self.add_joints()
        self.add_imperfections()
        self.put({"load.kind": "point", "load.position": 0.2})
        self.strength = program.read(solve(self.cases, folder, "--set", "path.stop=ultimate"), "results/ultimate_load")
        del self.cases["load.kind"], self.cases["load.position"]
        self.add_constant_actions()
        self.add_growing_loads()

    def put(self, columns: dict[str, object]) -> None:
        self.cases |= {key: np.broadcast_to(np.array(values), self.count).tolist() for key, values in columns.items()}

    def between(self, low: float, high: float) -> program.Column:
        return self.random.uniform(low, high, self.count)

    def sometimes(self, share: float, values: program.Column, otherwise: float = 0) -> program.Column:
        return np.where(self.random.random(self.count) < share, values, otherwise)

    def places(self) -> program.Column:
        """Often round numbers, or next to them, so that loads and hinges meet."""
        near = self.sometimes(0.5, self.random.choice([-1, 1], self.count) * 10 ** self.between(-12, -2))
        rounded = self.random.choice([-0.25, 0, 0.25], self.count) + near
        return np.where(self.random.random(self.count) < 0.4, rounded, self.between(-0.45, 0.45))

    def add_joints(self) -> None:
        def springs() -> program.Column:
            return np.asarray(MODULUS * 0.01 * self.depth**4 / self.span * 10 ** self.between(-1, 3))

        for end in ("left", "right"):
            self.put({f"supports.{end}_stiffness": self.sometimes(0.4, springs())})
        for hinge in range(self.random.choice([0, 0, 1, 1, 2])):
            stiffness = self.sometimes(1 if hinge else 0.4, springs())
            self.put({f"hinges.h{hinge}.position": self.places(), f"hinges.h{hinge}.stiffness": stiffness})

    def add_imperfections(self) -> None:
        for wave in range(self.random.integers(3)):
            self.put({f"imperfections.w{wave}.half_waves": self.random.integers(1, 6, self.count)})
            self.put({f"imperfections.w{wave}.amplitude": self.span * self.between(-1e-3, 1e-3)})

    def add_constant_actions(self) -> None:
        if self.random.random() < 0.7:
            self.put({"loads.weight.kind": "self_weight"})
            self.put({"loads.weight.magnitude": self.between(0, 0.8) * self.strength / self.span})
        if self.random.random() < 0.25:
            self.put({"loads.lamp.kind": "point", "loads.lamp.position": self.places()})
            self.put({"loads.lamp.magnitude": self.between(0, 0.3) * self.strength})
        if self.random.random() < 0.5:
            self.put({"supports.spread": self.sometimes(0.6, self.between(-0.02, 0.05) * self.rise**2 / self.span)})
            self.put({"supports.settlement": self.sometimes(0.6, self.between(-2e-3, 2e-3) * self.span)})
            self.put({"arch.free_strain": self.sometimes(0.6, self.between(-3e-4, 5e-4))})

    def add_growing_loads(self) -> None:
        names = ("snow", "wind", "crane")
        for name in self.random.choice(names, self.random.choice([1, 1, 2, 3]), replace=False):
            first, second = self.places(), self.sometimes(0.5, self.places(), 0.5)
            start, end = np.minimum(first, second), np.maximum(first, second)
            cover = {"from": np.where(end - start < 0.05, -0.5, self.sometimes(0.6, start, -0.5)), "to": end}
            keys: dict[str, dict[str, object]] = {
                "snow": {"kind": "uniform", "magnitude": self.between(0.5, 2), **cover},
                "wind": {
                    "kind": self.random.choice(["radial", "self_weight"], self.count),
                    "magnitude": self.between(0.2, 1),
                    "angle": self.between(-90, 90),
                    **cover,
                },
                "crane": {
                    "kind": "point",
                    "magnitude": self.between(0.05, 0.5) * self.span,
                    "position": first,
                    "angle": self.sometimes(0.5, self.between(-45, 45)),
                },
            }
            self.put({f"loads.{name}.{key}": values for key, values in keys[name].items()})
