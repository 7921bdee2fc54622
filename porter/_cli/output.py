"""Results go to standard output; warnings and progress to standard error."""

import json
import math
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from porter._tables import TextTable, figure

if TYPE_CHECKING:
    from polars import DataFrame

    from porter._api.results import Result

_ON_SCREEN = 100


def note(text: str) -> None:
    print(text, file=sys.stderr)


def _strict(value: object) -> object:
    """JSON has no NaN and no infinity: they become null."""
    if isinstance(value, Mapping):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def print_json(value: object) -> None:
    print(json.dumps(_strict(value), indent=2, allow_nan=False))


def show(result: "Result", as_json: bool, units: str | None, **more: object) -> None:
    for text in result.notes:
        note(f"Note: {text}")
    if as_json:
        print_json({**result, **more, "warnings": result.warnings, "notes": result.notes})
    else:
        print("\n\n".join(table.text() for table in result._tables(units)))


def _with_progress(pieces: Iterator["DataFrame"], total: int) -> Iterator["DataFrame"]:
    """For a run that lasts: a bar on a terminal, and otherwise a line now and then."""
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    bar = Progress(console=console, transient=True, redirect_stdout=False)
    task = bar.add_task("Computing", total=total)
    due = time.monotonic() + 1.0
    try:
        for piece in pieces:
            yield piece
            bar.advance(task, piece.height)
            if time.monotonic() > due:
                due += 5.0
                if console.is_terminal:
                    bar.start()
                else:
                    note(f"Computed {bar.tasks[0].percentage:.0f} % of {total:,} points")
    finally:
        if bar.live.is_started:
            bar.stop()


def deliver(
    pieces: Iterator["DataFrame"],
    rows: int,
    out: Path | None = None,
    plot: Path | None = None,
    on_screen: Callable[["DataFrame"], "DataFrame"] = lambda piece: piece,
) -> None:
    """Send a table to a file, down a pipe as CSV, or to the terminal as its first rows."""
    from porter._files.writers import send, write_csv

    if out:
        send(out, _with_progress(pieces, rows), rows)
    elif not sys.stdout.isatty():
        sys.stdout.flush()
        write_csv(sys.stdout.buffer, _with_progress(pieces, rows))
    elif plot:
        note(f"Drew {plot}. Use --out, or a pipe, for the {rows:,} rows.")
    else:
        shown: list[list[str]] = []
        for piece in map(on_screen, pieces):
            shown += [[*map(figure, row)] for row in piece.head(_ON_SCREEN - len(shown)).rows()]
            if rows > len(shown) == _ON_SCREEN:
                break
        print(TextTable(piece.columns, shown).text())
        if rows > _ON_SCREEN:
            note(
                f"These are the first {_ON_SCREEN} of {rows:,} rows. Use --out, or a pipe, for all."
            )
