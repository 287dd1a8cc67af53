"""Random steel arches in N and mm: every shape, section, end and load, slender to stocky."""

from pathlib import Path

import numpy as np

from benchmarks import program

Cases = dict[str, list[object]]

MODULUS, YIELD_STRESS = 210_000.0, 355.0
PLATEAU = [[YIELD_STRESS / MODULUS, YIELD_STRESS], [0.017, 355.0], [0.05, 450.0], [0.15, 490.0]]
FRAME_SPAN = 20_000.0
FRAMES = {
    "portal": [[0, 0], [1, 6000], [10000, 7500], [19999, 6000], [20000, 0]],
    "gable": [[0, 0], [10000, 2500], [20000, 0]],
    "mansard": [[0, 0], [2500, 4000], [10000, 6000], [17500, 4000], [20000, 0]],
    "lean_to": [[0, 0], [500, 4000], [19000, 6500], [20000, 1000]],
}


def write_study(folder: Path, frame: str) -> Path:
    """The points of a frame cannot vary, so each frame has a study."""
    study = folder / f"{frame}.toml"
    study.write_text(f"""model = "arch"
arch.points = {FRAMES[frame]}
material = {{ youngs_modulus = {MODULUS}, yield_stress = {YIELD_STRESS}, hardening_ratio = 0, curve = {PLATEAU} }}
path.points = 0
""")
    return study


def random_cases(count: int, seed: int) -> Cases:
    random = np.random.default_rng(seed)

    def log_uniform(low: float, high: float) -> program.Column:
        return np.asarray(low * (high / low) ** random.random(count))

    def sometimes(share: float, values: program.Column | float, otherwise: program.Column | float) -> program.Column:
        return np.where(random.random(count) < share, values, otherwise)

    shape = random.choice(["circular", "parabolic", "sine", "points"], count, p=[0.35, 0.3, 0.2, 0.15])
    span = np.where(shape == "points", FRAME_SPAN, log_uniform(4000, 60_000))
    depth = span * log_uniform(1 / 300, 1 / 15)
    tie = sometimes(0.2, 0, MODULUS * depth**2 / span * log_uniform(1e-3, 1))
    columns = {
        "arch.shape": shape,
        "arch.span": span,
        "arch.rise": span * log_uniform(0.02, 0.5),
        "arch.imperfection": sometimes(0.5, random.choice([-1, 1], count) * log_uniform(1e-4, 3e-3), 0),
        "section.shape": random.choice(["rectangle", "circle", "tube", "i", "box"], count),
        "section.thickness": depth,
        "section.width": depth * random.uniform(0.4, 1, count),
        "section.wall_thickness": depth * random.uniform(0.02, 0.08, count),
        "section.flange_thickness": depth * random.uniform(0.03, 0.08, count),
        "section.web_thickness": depth * random.uniform(0.015, 0.04, count),
        "section.taper": sometimes(0.2, random.uniform(0.7, 1.6, count), 1),
        "section.residual_stress": sometimes(0.25, 0.3, 0),
        "supports.left": random.choice(["pinned", "fixed"], count),
        "supports.right": random.choice(["pinned", "fixed"], count),
        "supports.horizontal_stiffness": sometimes(0.2, tie, np.inf),
        "material.law": random.choice(["bilinear", "table"], count),
        "load.kind": random.choice(["point", "uniform", "sine"], count, p=[0.45, 0.4, 0.15]),
        "load.position": sometimes(0.75, random.uniform(-0.45, 0.45, count), 0),
    }
    return {key: list(values) for key, values in columns.items()}
