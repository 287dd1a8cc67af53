"""Runs each block of the manual's pages that a reader would copy, in order, in a stand-in for the checkout."""

import re
import subprocess
from pathlib import Path

import pytest

# The first two are what runs this test, and scripts/wheel compiles everything again.
RUN_ELSEWHERE = ("scripts/test", "pip install", "scripts/wheel")


@pytest.mark.parametrize("page", ["README.md", "docs/tutorial.md", "docs/python.md", "docs/cpp.md"])
def test_every_block_runs(root, page):
    for name in ("build", "configs", "examples", "scripts"):
        Path(name).symlink_to(root / name)
    blocks = re.findall(r"^```(\w*)\n(.*?)^```", (root / page).read_text(), re.MULTILINE | re.DOTALL)
    assert blocks
    names, printed = {}, ""
    for language, code in blocks:
        if language == "toml":
            Path(re.match(r"# (\S+\.toml)", code)[1]).write_text(code)
        elif language == "python":
            exec(code, names)
        elif language == "text":
            assert_shown(code, printed)
        elif language in ("cmake", "cpp"):
            assert_quoted(code, root / "examples/cpp")
        else:
            assert language == "sh"
            lines = [line for line in code.splitlines() if not line.startswith(RUN_ELSEWHERE)]
            shell = ["bash", "-e", "-c", "\n".join(lines)]
            done = subprocess.run(shell, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
            assert done.returncode == 0, f"{code}\n{done.stdout}"
            printed = done.stdout


def assert_shown(lines, printed):
    for line in lines.splitlines():
        assert line in printed


def assert_quoted(code, example):
    """The example itself is built and run."""
    source = " ".join(" ".join(path.read_text().split()) for path in example.iterdir() if path.is_file())
    for line in code.splitlines():
        assert " ".join(line.split()) in source
