"""A recomputed table as rows of text, and the report on all of them as Markdown."""

import math
from collections.abc import Iterable, Sequence

from porter._tables import TextTable
from porter._thesis.cells import ERRATUM, MISMATCH, Cell, Table
from porter._thesis.tables import verdict

_SIDES = ("printed", "recomputed", "converged")


def _text(value: float, table: int) -> str:
    if math.isnan(value):
        return "–"
    return f"{value:.4e}" if table == 37 else f"{value:.3e}" if table == 38 else f"{value:.4f}"


def side_by_side(table: Table) -> TextTable:
    """Tables 34–37 take a line for each cell."""
    reasons = list(dict.fromkeys(cell.reason for cell in table.cells if cell.reason))
    notes = [f"[{mark}] {reason}" for mark, reason in enumerate(reasons, start=1)]
    title = f"Table {table.number}: {table.title}"

    def values(cell: Cell) -> list[str]:
        return [_text(getattr(cell, side), table.number) for side in _SIDES]

    def status(cell: Cell) -> str:
        return cell.status + (f" [{reasons.index(cell.reason) + 1}]" if cell.reason else "")

    if 34 <= table.number <= 37:
        lines = [[cell.row, cell.column, *values(cell), status(cell)] for cell in table.cells]
        return TextTable(["row", "quantity", *_SIDES, "status"], lines, title, notes)
    rows: dict[str, list[Cell]] = {}
    for cell in table.cells:
        rows.setdefault(cell.row, []).append(cell)
    header = [
        f"{cell.column.replace('modified_reynolds', 'Re/(1−ε)').replace('_', chr(10))}\n{side}"
        for cell in rows["1"]
        for side in _SIDES
    ]
    lines = [
        [
            row,
            *(text for cell in cells for text in values(cell)),
            ", ".join(f"{c.column}: {status(c)}" for c in cells if c.status in (MISMATCH, ERRATUM)),
        ]
        for row, cells in rows.items()
    ]
    return TextTable(["row", *header, ""], lines, title, notes)


def report(tables: Sequence[Table], figures: Iterable[int]) -> str:
    parts = [
        "# Porter's thesis, recomputed",
        "Written by `porter reproduce --out DIR`. *Recomputed* is the 1973 program's 16-strip "
        "rule. *Converged* is the exact integral at the same (VY²)_m; in Table 36, at the same "
        "Reynolds number. Tables 39 and 40 are the program listings.",
        f"**{verdict(tables)}**",
        TextTable(
            ["Table", "Subject", "Cells"], [[str(t.number), t.title, t.outcome()] for t in tables]
        ).markdown(),
    ]
    for table in tables:
        if 34 <= table.number <= 37 or table.count(MISMATCH):
            shown = side_by_side(table)
            parts += [f"## {shown.title}", shown.markdown(), *shown.footnotes]
        elif table.count(ERRATUM):
            parts.append(f"## Table {table.number}: {table.title}")
            parts += [
                f"Row {c.row}, {c.column}: {c.printed:.4f} printed, {c.recomputed:.4f} "
                f"recomputed. {c.reason}"
                for c in table.cells
                if c.status == ERRATUM
            ]
    if images := [f"![Figure {number}](figure-{number:02}.png)" for number in figures]:
        parts += [
            "## Figures",
            "These follow the captions and the text, which do not give every curve's parameters. "
            "The split of Figures 10–12 by fluid and porosity is our reading.",
            *images,
        ]
    return "\n\n".join(parts) + "\n"
