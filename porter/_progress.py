"""How long work tells of its progress: to the logger `porter`, unless a command shows a bar."""

import contextlib
import logging
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from contextvars import ContextVar

Show = Callable[[str, float | None], None]  # a task, and the share of it that is done if known
Display = Callable[[], AbstractContextManager[Show]]  # it is open while the work lasts
_BETWEEN_LINES = 3.0  # s


@contextlib.contextmanager
def _lines() -> Iterator[Show]:
    """A line in the log now and then. Work that ends soon after its first report gets none."""
    due: float | None = None

    def show(task: str, done: float | None) -> None:
        nonlocal due
        now = time.monotonic()
        due = due or now + _BETWEEN_LINES
        if now >= due:
            due = now + _BETWEEN_LINES
            share = "" if done is None else f": {100.0 * done:.0f} %"
            logging.getLogger("porter").info("%s%s", task, share)

    yield show


_display: ContextVar[Display] = ContextVar("display", default=_lines)
_show: ContextVar[Show | None] = ContextVar("show", default=None)


@contextlib.contextmanager
def displayed_by(display: Display) -> Iterator[None]:
    """Use that in place of the log's lines, for any long work within."""
    token = _display.set(display)
    try:
        yield
    finally:
        _display.reset(token)


@contextlib.contextmanager
def shown() -> Iterator[None]:
    """Mark work that may be long. Its reports are shown, and the display is gone at its end."""
    with _display.get()() as show:
        token = _show.set(show)
        try:
            yield
        finally:
            _show.reset(token)


def report(task: str, done: float | None) -> None:
    if show := _show.get():
        show(task, done)
