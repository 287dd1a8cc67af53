import os
import subprocess
import sys
from pathlib import Path

import matplotlib as mpl
import pytest
from matplotlib import pyplot

ROOT = Path(__file__).parents[2]
mpl.use("agg")


@pytest.fixture(autouse=True)
def _scratch_folder_and_installed_commands(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    yield
    pyplot.close("all")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def config():
    """The example with a given number."""
    return lambda number: next((ROOT / "configs").glob(f"{number:02}_*.toml"))


@pytest.fixture
def command():
    return lambda *words: subprocess.run(list(map(str, words)), capture_output=True, text=True, check=False)


@pytest.fixture
def column():
    """A pinned bar, whose load is Euler's pi^2 EI / l^2."""
    return {"model": "column", "column": {"length": 1.0, "bending_stiffness": 1.0}}


@pytest.fixture
def arch():
    return {
        "model": "arch",
        "arch": {"span": 4000.0, "rise": 270.0},
        "section": {"width": 200.0, "thickness": 80.0},
        "material": {"youngs_modulus": 210000.0, "yield_stress": 355.0, "hardening_exponent": 0.1},
        "load": {"position": 0.1},
    }
