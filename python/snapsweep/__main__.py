"""The `snapsweep` command, which becomes the native program inside the package."""

import os
import signal
import sys
from pathlib import Path
from typing import NoReturn


def main() -> NoReturn:
    if sys.argv[1:2] == ["plot"]:  # the program would look on the PATH, which may lead to another installation
        from snapsweep.plot.__main__ import main as plot

        sys.exit(plot(sys.argv[2:]))
    # Python ignores SIGPIPE, and the program would inherit that and complain of `export | head`.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(Path(__file__).with_name("snapsweep"), ["snapsweep", *sys.argv[1:]])


if __name__ == "__main__":
    main()
