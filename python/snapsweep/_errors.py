"""What the package raises, warns of and logs."""

import logging

log = logging.getLogger("snapsweep")


class InputError(ValueError):
    """A study, table, argument or result file is at fault. The command ends with status 2 for it."""


class MachineError(RuntimeError):
    """The disk, the device or the system failed. The command ends with status 1 for it."""


class StudyWarning(UserWarning):
    """A key has no effect, or a result has cases or estimates without an answer."""
