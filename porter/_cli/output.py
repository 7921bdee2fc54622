"""Results go to standard output; warnings and progress to standard error."""

import contextlib
import json
import math
import re
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from porter._quantities import rounded

_ON_SCREEN = 100


def note(text: str) -> None:
    print(text, file=sys.stderr)


def print_table(header: Sequence[str] | None, rows: Iterable[Sequence[str]]) -> None:
    """Aligned columns, numbers to the right. No cell is cut, wrapped or read as markup."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    lines = list(rows)
    table = Table(
        box=box.SIMPLE_HEAD if header else None,
        show_header=bool(header),
        show_edge=False,
        pad_edge=False,
        collapse_padding=bool(header),
    )
    for column, title in enumerate(header or [""] * len(lines[0])):
        numeric = all(
            re.fullmatch(r"(\(?[-+]?[\d.,]+(e[-+]\d+)?( %|\))?|–|inf)?", row[column])
            for row in lines
        )
        table.add_column(Text(title), justify="right" if numeric else "left")
    for row in lines:
        table.add_row(*map(Text, row))
    console = Console(width=10_000, color_system=None)
    with console.capture() as captured:
        console.print(table)
    print("\n".join(line.rstrip() for line in captured.get().splitlines()))


def _strict(value: Any) -> Any:
    """JSON has no NaN and no infinity: they become null."""
    if isinstance(value, dict):
        return {key: _strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_strict(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def print_json(value: Any) -> None:
    print(json.dumps(_strict(value), indent=2, allow_nan=False))


def figure(value: Any) -> str:
    """A value as a person reads it: four significant digits, or the whole of a large number."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if value is None or (isinstance(value, float) and math.isnan(value)):
        return "–"
    if isinstance(value, float):
        return rounded(value)
    return str(value)


def deliver(pieces: Iterable[Any], out: Path | None, rows: int) -> None:
    """Send a table to a file, down a pipe as CSV, or to the terminal as its first rows."""
    from porter._files.writers import write_csv, write_table

    if out:
        write_table(out, pieces)
    elif not sys.stdout.isatty():
        sys.stdout.flush()
        write_csv(sys.stdout.buffer, pieces)
    else:
        shown: list[list[str]] = []
        for piece in pieces:
            shown += [[*map(figure, row)] for row in piece.head(_ON_SCREEN - len(shown)).rows()]
            if rows > len(shown) == _ON_SCREEN:
                break
        print_table(piece.columns, shown)
        if rows > _ON_SCREEN:
            note(
                f"These are the first {_ON_SCREEN} of {rows:,} rows. Use --out, or a pipe, for all."
            )


@contextlib.contextmanager
def progress(total: int) -> Iterator[Callable[[int], None]]:
    """For a run that lasts: a bar on a terminal, and otherwise a line now and then."""
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    bar = Progress(console=console, transient=True, redirect_stdout=False)
    task, due = bar.add_task("Computing", total=total), time.monotonic() + 1.0

    def advance(points: int) -> None:
        nonlocal due
        bar.advance(task, points)
        if time.monotonic() > due:
            due += 5.0
            if console.is_terminal:
                bar.start()
            else:
                note(f"Computed {bar.tasks[0].percentage:.0f} % of {total:,} points")

    try:
        yield advance
    finally:
        if bar.live.is_started:
            bar.stop()
