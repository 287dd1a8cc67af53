"""Trying the machine."""

from snapsweep import _native
from snapsweep._shutdown import native_calls


def doctor() -> bool:
    """Prints what `snapsweep doctor` does, and returns whether every processor gave the right answers."""
    with native_calls.guard():
        return _native.doctor(print)
