"""Lists the units for clang-tidy, each once, and writes their commands to BUILD/tidy.

A file that is built several ways is linted in the first. The GPU's source is linted as it is built
for the host, since clang cannot read nvcc's commands. nanobind's own sources are left out.
"""

import json
import sys
from pathlib import Path

build = Path(sys.argv[1])
units: dict[str, dict[str, str]] = {}
for entry in json.loads((build / "compile_commands.json").read_text()):
    if not entry["file"].endswith(".cu") and "site-packages" not in entry["file"]:
        units.setdefault(entry["file"], entry)
(build / "tidy").mkdir(exist_ok=True)
(build / "tidy" / "compile_commands.json").write_text(json.dumps(list(units.values())))
print("\n".join(units))
