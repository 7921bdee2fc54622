"""A table that has been read: its quantities, its faults, and what the user is told of it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import polars as pl

from porter._errors import InputError
from porter._files import cells
from porter._messages import Message, Rank
from porter._telling import tell, warn
from porter._types import Rows

_MOST_LISTED = 20


@dataclass
class InputTable:
    path: Path
    own: pl.DataFrame  # every column, as it came
    lines: Rows
    titles: dict[str, str] = field(default_factory=dict)  # each quantity's header
    numbers: dict[str, cells.Numbers] = field(default_factory=dict)
    words: dict[str, pl.Series] = field(default_factory=dict)
    faults: dict[int, str] = field(default_factory=dict)  # by row: its first, with line and column
    name_lines: dict[str, int] = field(default_factory=dict)  # in a parameter sheet, by header
    has_header: bool = True
    choice_of_sheets: str = ""  # as the sheet has it
    of_units: set[str] = field(default_factory=set)  # the headers of the columns of units

    def is_read(self, title: str) -> bool:
        """Tell whether a column gives a quantity, or the units of one."""
        return title in self.titles.values() or title in self.of_units

    def place(self, row: int) -> str:
        return f"bed {row + 1}" if self.name_lines else f"line {self.lines[row]}"

    def fault(self, row: int, name: str, reason: str) -> None:
        place = self.place(row)
        title = self.titles.get(name)
        if title is not None:
            place = (
                f"line {self.name_lines[title]}, {title!r}"
                if self.name_lines
                else f"{place}, column {title!r}"
            )
        self.faults.setdefault(row, f"{place}: {reason}")

    def warn_of_rows(self, first: int, count: int, message: Message) -> None:
        """Once for all the rows that have this warning."""
        more = f" and {count - 1:,} more" if count > 1 else ""
        warn("{rows}: {message}", rows=self.place(first) + more, message=message)

    def check_one_kind(self, name: str) -> None:
        if self.numbers[name].mixes_kinds:
            raise InputError(
                f"{self.path}: give every cell of column {self.titles[name]!r} a unit of one kind",
                quantity=name,
            )

    @property
    def _is_transposed(self) -> bool:
        """Whether every row, with the header, is a name and then a run of numbers."""
        height, width = self.own.shape
        is_wide = width >= 4 and width > height + 1
        if not is_wide or height > _MOST_LISTED:
            return False
        rows = [*([self.own.columns] if self.has_header else []), *self.own.rows()]
        are_values = np.array([[cells.is_value(str(cell)) for cell in row] for row in rows])
        return not are_values[:, 0].any() and bool((are_values.mean(axis=1) > 0.5).all())

    def lacks(self, what: str, quantity: str | None = None) -> InputError:
        if self._is_transposed:
            return InputError(
                f"{self.path} is transposed: each quantity runs along a row. Give each a column, "
                "with its name at the top",
                quantity=quantity,
            )
        if not self.has_header:
            return InputError(
                f"{self.path} has no header, and so lacks {what}. Add one, or name each column by "
                'its position, as in --column "1=QUANTITY [UNIT]"' + self.choice_of_sheets,
                quantity=quantity,
            )
        unread = [repr(title) for title in self.own.columns if not self.is_read(title)]
        advice = (
            f". Not read: {', '.join(unread[:12])}; --column HEADER=QUANTITY maps one"
            if unread
            else ""
        )
        text = f"{self.path} lacks {what}{advice}{self.choice_of_sheets}"
        return InputError(text, quantity=quantity)


def frame_of(columns: Sequence[pl.Series], titles: Sequence[str]) -> pl.DataFrame:
    """The titles are set afterwards, since polars's constructor would rename an empty one."""
    frame = pl.DataFrame([column.alias(str(i)) for i, column in enumerate(columns)])
    frame.columns = list(titles)
    return frame


def left_out(count: int) -> str:
    """The end of a sentence about the first of so many cells or rows."""
    return "is left out" if count == 1 else f"is left out, as are {count - 1:,} more"


def report(table: InputTable, skip_bad_rows: bool) -> None:
    """Refuse a table that has a bad row, or tell the user which rows are left out."""
    faults = [f"{table.path}, {table.faults[row]}" for row in sorted(table.faults)[:_MOST_LISTED]]
    if faults and not skip_bad_rows:
        raise InputError(faults[0])
    if len(table.faults) > _MOST_LISTED:
        faults.append(f"and {len(table.faults) - _MOST_LISTED:,} more")
    summary = f"{len(table.faults):,} of {table.own.height:,} rows could not be used"
    figures = [{"fault": fault, "summary": summary} for fault in faults]
    tell(*(Message("left out: {fault}", each, Rank.BAD_ROW) for each in figures))
