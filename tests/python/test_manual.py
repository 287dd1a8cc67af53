"""Runs each block of each page of the manual, in order, in a stand-in for the checkout."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# The first two are what runs this test, and scripts/wheel compiles everything again.
RUN_ELSEWHERE = ("scripts/test", "pip install", "scripts/wheel")
# Open MPI listens on every interface, so it gets a network of its own.
MPIRUN = """unshare --map-root-user --net sh -c 'ip link set lo up && exec "$@"' sh \\
  mpirun --allow-run-as-root --oversubscribe"""


def blocks_of(page):
    return re.findall(r"^```(\w*)\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks_of(page)], ids=lambda page: page.name)
def test_every_block_runs(page):
    for name in ("build", "configs", "examples", "scripts"):
        Path(name).symlink_to(ROOT / name)
    names, printed = {}, ""
    for language, code in blocks_of(page):
        if file := re.search(r"^# (\S+\.(?:toml|sh))$", code, re.MULTILINE):
            Path(file[1]).write_text(code)
        elif language == "python":
            exec(code, names)
        elif language == "text":
            assert_shown(code, printed)
        elif language in ("cmake", "cpp", "toml"):
            assert_quoted(code, ROOT / ("configs" if language == "toml" else "examples/cpp"))
        else:
            assert language == "sh"
            printed = run_in_shell(code)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def run_in_shell(code):
    lines = [line for line in code.splitlines() if not line.startswith(RUN_ELSEWHERE)]
    if code.startswith("mpirun"):
        if not can_run_mpi():
            pytest.skip("the rest of this page needs MPI, and a network of its own to run it in")
        lines = [line.replace("mpirun", MPIRUN, 1) for line in lines]
    shell = ["bash", "-e", "-c", "\n".join(lines)]
    done = subprocess.run(shell, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    assert done.returncode == 0, f"{code}\n{done.stdout}"
    return done.stdout


def can_run_mpi():
    isolates = subprocess.run(["unshare", "--map-root-user", "--net", "true"], check=False).returncode == 0
    return isolates and shutil.which("mpirun") and b"libmpi" in (ROOT / "build/snapsweep").read_bytes()


def assert_shown(lines, printed):
    for line in lines.splitlines():
        assert line in printed


def assert_quoted(code, example):
    """The examples themselves are run."""
    source = " ".join(" ".join(path.read_text().split()) for path in example.iterdir() if path.is_file())
    for line in code.splitlines():
        assert " ".join(line.split()) in source
