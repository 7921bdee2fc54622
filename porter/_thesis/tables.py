"""The thesis's tables by number, and the verdict on them."""

from collections.abc import Sequence

from porter._errors import InputError
from porter._model.channel import ChannelModel
from porter._thesis import appendices, comparisons, example
from porter._thesis.cells import ERRATUM, MATCH, MISMATCH, Table

NUMBERS = (*range(1, 39), 41)
PROGRAM = ChannelModel(quadrature="strips")
_SINGLE = {
    36: example.example_table,
    37: appendices.constants_table,
    38: appendices.inversion_table,
    41: appendices.passages_table,
}


def recompute(number: int, model: ChannelModel = PROGRAM) -> Table:
    if number in (39, 40):
        printed = 2 if number == 39 else 36
        raise InputError(
            f"Table {number} is the program listing for Table {printed}", quantity="table"
        )
    if number not in NUMBERS:
        raise InputError(
            f"there is no Table {number}: choose from 1 to 38, or 41", quantity="table"
        )
    if number <= 33:
        return comparisons.comparison_table(number, model)
    return comparisons.summary_table(number, model) if number <= 35 else _SINGLE[number](model)


def verdict(tables: Sequence[Table]) -> str:
    matches, errata, mismatches = (
        sum(table.count(status) for table in tables) for status in (MATCH, ERRATUM, MISMATCH)
    )
    early = sum(table.count(MATCH) for table in tables if table.number <= 33)
    share = f" ({early:,} of them in Tables 1–33)" if len(tables) > 1 else ""
    outcome = f"FAILED, {mismatches:,} mismatches" if mismatches else "Reproduced"
    return f"{outcome}: {matches:,} cells match the print{share}; {errata} are known errata."
