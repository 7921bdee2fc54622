"""How long work tells of its progress: to the logger `porter`, unless a command shows a bar."""

import contextlib
import logging
import time
from collections.abc import Callable, Iterator
from contextvars import ContextVar

Show = Callable[[str, float | None], None]  # a task, and the share of it that is done if known
_BETWEEN_LINES = 3.0  # s
_shown_by: ContextVar[Show | None] = ContextVar("shown_by", default=None)


class _Lines:
    """A line in the log now and then. Work that ends soon after its first report gets none."""

    def __init__(self) -> None:
        self._due: float | None = None

    def __call__(self, task: str, done: float | None) -> None:
        now = time.monotonic()
        self._due = self._due or now + _BETWEEN_LINES
        if now > self._due:
            self._due = now + _BETWEEN_LINES
            share = "" if done is None else f": {100.0 * done:.0f} %"
            logging.getLogger("porter").info("%s%s", task, share)


@contextlib.contextmanager
def shown(show: Show | None = None) -> Iterator[None]:
    """Show the reports of the work within. Without show, whatever shows them already goes on."""
    token = _shown_by.set(show or _shown_by.get() or _Lines())
    try:
        yield
    finally:
        _shown_by.reset(token)


def report(task: str, done: float | None) -> None:
    if show := _shown_by.get():
        show(task, done)
