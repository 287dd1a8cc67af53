"""The table of folders in docs/architecture.md is the order in which they may include each other."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
TABLE = re.findall(
    r"^\|[^|]*\| `((?:kernels|src|include)/[\w/]+)` \|", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE
)
FILES = [path for top in ("kernels", "src", "include") for path in (ROOT / top).rglob("*.*")]


def folder_of(path):
    return str(path.parent.relative_to(ROOT))


def test_the_table_has_every_folder():
    assert sorted(TABLE) == sorted({folder_of(path) for path in FILES})


def test_no_include_runs_upwards():
    upwards = [
        f"{path.relative_to(ROOT)} includes {folder}/{name}"
        for path in FILES
        for folder, name in re.findall(r'^#include "(.*)/(.*)"', path.read_text(), re.MULTILINE)
        if TABLE.index(re.sub("^snapsweep", "include/snapsweep", folder)) > TABLE.index(folder_of(path))
    ]
    assert upwards == []


def test_no_folder_is_too_full():
    folders = [folder_of(path) for path in FILES]
    assert [folder for folder in TABLE if folders.count(folder) > 20] == []
