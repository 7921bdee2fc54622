"""Long work's progress, on standard error: a bar on a terminal, or else a line now and then."""

import contextlib
import sys
import time
from collections.abc import Iterator
from typing import TYPE_CHECKING

from porter import _progress
from porter._progress import Show

if TYPE_CHECKING:
    from polars import DataFrame
    from rich.progress import Progress

_PATIENCE = 1.0  # s: work that ends sooner shows nothing
_BETWEEN_LINES = 5.0  # s


def _new_bar() -> "Progress":
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    *columns, _time_left = Progress.get_default_columns()  # another run may follow this one
    return Progress(*columns, console=console, transient=True, redirect_stdout=False)


@contextlib.contextmanager
def _bar() -> Iterator[Show]:
    """The wait counts from the first report, so a compilation before that does not bring it up."""
    due: float | None = None
    bar: Progress | None = None
    opened = contextlib.ExitStack()

    def show(task: str, done: float | None) -> None:
        nonlocal due, bar
        due = due or time.monotonic() + _PATIENCE
        if time.monotonic() < due:
            return
        if bar is None:
            bar = opened.enter_context(_new_bar())
            bar.add_task(task)
        (line,) = bar.tasks
        line.description = task
        line.total = None if done is None else 1.0  # without a total, the bar only pulses
        line.completed = done or 0.0

    with opened:
        yield show


def bar_on_a_terminal() -> contextlib.AbstractContextManager[None]:
    """For the library's long work. Elsewhere, the lines that it logs will do."""
    return _progress.displayed_by(_bar) if sys.stderr.isatty() else contextlib.nullcontext()


def counted(pieces: Iterator["DataFrame"], total: int) -> Iterator["DataFrame"]:
    """Pass on the pieces of a table, and show how many of its rows are done."""
    due = time.monotonic() + _PATIENCE
    rows = 0
    with _bar() as show:
        for piece in pieces:
            yield piece
            rows += piece.height
            if sys.stderr.isatty():
                show("Computing", rows / total)
            elif time.monotonic() > due:
                due += _BETWEEN_LINES
                print(f"Computed {100 * rows / total:.0f} % of {total:,} points", file=sys.stderr)
