"""The option --column: which column it means, and what it says that the column holds."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from porter._errors import InputError
from porter._files import series
from porter._files.headers import IGNORE, key, split
from porter._files.sheets import Sheet
from porter._telling import note

Targets = dict[int, str]  # by a column's place in its sheet: the quantity, as the user wrote it


class Match(NamedTuple):
    place: int
    target: str
    by_position: bool


class ColumnOption(NamedTuple):
    """HEADER=QUANTITY, where a position may stand for the header, and TABLE: may go before it."""

    header: str
    target: str
    table: str = ""

    @classmethod
    def parse_all(
        cls, given: str | Sequence[str], tables: Collection[str] = ()
    ) -> list["ColumnOption"]:
        """tables has the names that may go before a colon."""
        options = []
        for text in [given] if isinstance(given, str) else given:
            if "=" not in text:
                raise InputError(f"write --column {text!r} as HEADER=QUANTITY")
            header, _, target = text.rpartition("=")
            prefix, colon, rest = header.partition(":")
            table = prefix.strip().replace("-", "_")
            if colon and table in tables:
                options.append(cls(rest.strip(), target.strip(), table))
            else:
                options.append(cls(header.strip(), target.strip()))
        return options

    def __str__(self) -> str:
        return f"{self.header}={self.target}"

    def find(self, sheet: Sheet) -> Match | None:
        """A header goes before a position. The two sides may come in either order."""
        position = int(self.header) if re.fullmatch(r"[0-9]{1,6}", self.header) else None
        orders = [(self.header, self.target), (self.target, self.header)]
        for same in (str.strip, key, lambda text: key(split(text.strip())[0])):
            for source, target in orders if position is None else orders[:1]:
                for place, header in enumerate(sheet.headers):
                    if same(header) == same(source):
                        return Match(place, target, by_position=False)
            if position in sheet.positions:
                return Match(sheet.positions.index(position), self.target, by_position=True)
        return None

    def not_found(self, sheets: Sequence[Sheet]) -> InputError:
        columns = dict.fromkeys(header for sheet in sheets for header in sheet.headers)
        return InputError(
            f"there is no column {self.header!r}. The columns are {', '.join(columns)}",
            quantity="column",
        )


def names_used(options: Sequence[ColumnOption]) -> list[str]:
    """The words of the options that may be a header's. A position is none."""
    return [side for each in options if not each.header.isdecimal() for side in each[:2]]


def add_target(targets: Targets, sheet: Sheet, match: Match) -> None:
    """Note what a column holds, or keep the rows that it chooses.

    A position is easily miscounted, so a note says which header it met.
    """
    if (label := series.chosen_by(match.target)) is not None:
        series.keep_only(sheet, match.place, label)
        targets[match.place] = IGNORE
        return
    targets[match.place] = match.target
    if match.by_position and sheet.has_header:
        position = sheet.positions[match.place]
        header = sheet.headers[match.place]
        note(f"column {position}, {header!r}, is taken for {match.target}")


def targets_in(sheet: Sheet, options: Sequence[ColumnOption]) -> Targets:
    """For a command with one table, in which every option must find its column."""
    targets: Targets = {}
    for option in options:
        if (match := option.find(sheet)) is None:
            raise option.not_found([sheet])
        add_target(targets, sheet, match)
    return targets
