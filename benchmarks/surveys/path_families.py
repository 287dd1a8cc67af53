"""The families of random arches whose whole paths are surveyed."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from benchmarks import program
from benchmarks.structures import steel_arches
from benchmarks.structures.steel_arches import Cases
from benchmarks.surveys import arch_survey

POWER_LAW = ("point", "pinned", "fixed")
I_SECTIONS = ("plateau", "no_hardening")
ANY_STEEL = ("any_plateau", "any_no_hardening")
NAMES = POWER_LAW + I_SECTIONS + ANY_STEEL


@dataclass(frozen=True)
class Family:
    name: str
    study: Path
    cases: Cases

    def solve(self, tag: str, *options: object) -> Path:
        table = program.write_cases(self.study.with_suffix(".csv"), self.cases)
        result = self.study.with_name(f"{tag}.h5")
        program.run(self.study, result, "--cases", table, *options)
        return result


def wide_arches(name: str, count: int, seed: int) -> Cases:
    cases = arch_survey.random_cases(arch_survey.SPACES[1], count, seed)
    cases["load.kind"] = ["point" if name == "point" else "uniform"] * count
    if name != "point":
        cases["supports.left"] = cases["supports.right"] = [name] * count
    return cases


def i_arches(count: int, seed: int) -> Cases:
    """The space of plateau_sweep.toml."""
    random = np.random.default_rng(seed)
    fixed = {"arch.shape": "circular", "arch.span": 20_000.0, "arch.imperfection": 0.002, "section.shape": "i"}
    fixed |= {"section.width": 300.0, "section.flange_thickness": 19.0, "section.web_thickness": 11.0}
    return {key: [value] * count for key, value in fixed.items()} | {
        "arch.rise": list(random.uniform(2000, 8000, count)),
        "section.thickness": list(random.uniform(250, 700, count)),
        "supports.left": list(random.choice(["pinned", "fixed"], count)),
        "supports.right": list(random.choice(["pinned", "fixed"], count)),
        "load.kind": list(random.choice(["point", "uniform"], count)),
    }


def draw(name: str, count: int, seed: int, folder: Path) -> Family:
    seed += NAMES.index(name)
    if name in POWER_LAW:
        (folder / "wide.toml").write_text(arch_survey.STUDY)
        return Family(name, folder / "wide.toml", wide_arches(name, count, seed))
    cases = i_arches(count, seed) if name in I_SECTIONS else steel_arches.random_cases(count, seed)
    cases["material.law"] = ["table" if name.endswith("plateau") else "bilinear"] * count
    return Family(name, steel_arches.write_study(folder, "portal"), cases)
