"""Stops the work of daemon threads before Python ends, which would kill them inside native code and abort."""

import atexit
import os
import threading
from collections.abc import Iterator
from contextlib import contextmanager


class _Calls:
    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self._changed = threading.Condition()
        self._threads: list[int] = []
        self._last_thread: int | None = None  # the one that ends the interpreter

    def stop_if_ending(self, *_progress: int) -> None:
        if self._last_thread not in (None, threading.get_ident()):
            raise SystemExit  # which ends a thread without a message

    @contextmanager
    def guard(self) -> Iterator[None]:
        changed, threads = self._changed, self._threads
        with changed:
            self.stop_if_ending()
            threads.append(threading.get_ident())
        try:
            yield
        finally:
            with changed:
                threads.remove(threading.get_ident())
                changed.notify_all()

    def wait(self) -> None:
        with self._changed:
            self._last_thread = threading.get_ident()
            self._changed.wait_for(lambda: not self._threads)


native_calls = _Calls()
atexit.register(native_calls.wait)
os.register_at_fork(after_in_child=native_calls.forget)
