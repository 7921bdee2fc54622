"""A printed number beside its recomputed value, and the verdict on the pair."""

import csv
import math
from importlib import resources
from typing import NamedTuple

MATCH = "match"
MISMATCH = "mismatch"
ERRATUM = "erratum"
UNPRINTED = "not printed"


class Cell(NamedTuple):
    row: str
    column: str
    printed: float  # NaN where the scan is illegible, or the thesis prints nothing
    recomputed: float
    converged: float
    status: str
    reason: str


class Table(NamedTuple):
    number: int
    title: str
    cells: list[Cell]

    def count(self, status: str) -> int:
        return sum(cell.status == status for cell in self.cells)

    def outcome(self) -> str:
        counts = {
            "match": MATCH,
            "erratum" if self.count(ERRATUM) == 1 else "errata": ERRATUM,
            "MISMATCH": MISMATCH,
        }
        return ", ".join(
            f"{self.count(status)} {word}" for word, status in counts.items() if self.count(status)
        )


def printed_digits(value: float, relative: float = 2e-6) -> float:
    """The tolerance of a number truncated to four decimals, after 1973's round-off."""
    return 1.5e-4 + relative * abs(value)


def cell(
    row: object,
    column: str,
    printed: float,
    recomputed: float,
    agrees: bool,
    converged: float = math.nan,
    erratum: str = "",
) -> Cell:
    """With an erratum, agrees says that the cell is wrong in the known way, and no other."""
    status = MISMATCH if not agrees else ERRATUM if erratum else MATCH
    if math.isnan(printed) and not erratum:
        status = UNPRINTED
    return Cell(str(row), column, printed, float(recomputed), float(converged), status, erratum)


def unprinted(row: object, column: str, recomputed: float, converged: float = math.nan) -> Cell:
    return cell(row, column, math.nan, recomputed, True, converged)


def read(name: str) -> list[dict[str, str]]:
    """One of the files of printed numbers that the package carries."""
    text = (resources.files("porter._thesis") / "data" / f"{name}.csv").read_text("utf-8")
    return list(csv.DictReader(text.splitlines()))


def number(text: str) -> float:
    return float(text) if text else math.nan
