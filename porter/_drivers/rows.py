"""Run a calculation on every row of a user's table. Rows of one kind go through it together."""

from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._beds.case import Case
from porter._beds.findings import Caution
from porter._beds.flow import merge
from porter._drivers.arguments import in_si
from porter._drivers.solving import solve
from porter._errors import InputError, unknown
from porter._files.cells import EMPTY, PLAIN
from porter._files.table import InputTable
from porter._messages import Rank, unused_inputs
from porter._telling import note, tell
from porter._types import Rows
from porter._units.values import Arguments, Measure, measures


class Solved[Found](NamedTuple):
    rows: Rows
    case: Case
    found: Found


def check_names(options: Arguments, known: Collection[str]) -> None:
    if stray := [name for name in options if name not in known]:
        raise unknown("column", stray[0], known, quantity=stray[0])


def checked_options(options: Arguments, known: Collection[str]) -> dict[str, object]:
    """Options in SI. A bad one is the command's error, not a fault of every row."""
    check_names(options, known)
    given = in_si(options)
    if solve(lambda _: None, given)[0].shape:
        raise InputError("beside a table, give single values: an array belongs in a column")
    return given


def inputs_by_kind(table: InputTable) -> Iterator[tuple[Rows, dict[str, object]]]:
    """Sound rows that have the same cells filled, in the same units, and the same words."""
    sound = np.ones(table.own.height, dtype=bool)
    sound[list(table.faults)] = False
    kinds = {name: numbers.kinds for name, numbers in table.numbers.items()} | table.words
    keys = pl.DataFrame(kinds | {"sound": sound}).with_row_index().filter("sound")
    for key, part in keys.group_by([*kinds, "sound"], maintain_order=True):
        rows = part["index"].to_numpy()
        inputs: dict[str, object] = {}
        for name, kind in zip(kinds, key, strict=False):
            if name in table.words:
                inputs[name] = kind
            elif kind != EMPTY:
                numbers = table.numbers[name]
                inputs[name] = Measure(
                    numbers.values[rows], None if kind == PLAIN else numbers.units[kind]
                )
        yield rows, inputs


def _sum_up(table: InputTable, doubts: Mapping[Hashable, list[tuple[Rows, Caution]]]) -> None:
    """Each kind of warning once, with its count and its first row."""
    bad = list(table.faults)
    for parts in doubts.values():
        rows, caution = min(parts, key=lambda part: part[0][part[1].where][0])
        count = sum((part.where & ~np.isin(own, bad)).sum() for own, part in parts)
        if count:
            first = int(np.argmax(caution.where & ~np.isin(rows, bad)))
            table.warn_of_rows(int(rows[first]), int(count), caution.at(first))


def solve_rows[Found](
    table: InputTable, options: Arguments, solver: Callable[[Case], Found]
) -> list[Solved[Found]]:
    """Each group's rows, case and results. Faults go into the table."""
    solved = []
    doubts: defaultdict[Hashable, list[tuple[Rows, Caution]]] = defaultdict(list)
    idle_options = dict.fromkeys(options)
    idle_columns: dict[str, None] = {}  # in any row
    used_columns: set[str] = set()
    for rows, inputs in inputs_by_kind(table):
        try:
            own = in_si(inputs)
            given = merge(own, options)
            for name, first in [*measures(given).items()][:1]:  # so that each row has its place
                given[name] = first._replace(values=np.broadcast_to(first.floats(name), rows.shape))
            case, found = solve(solver, given, forgiving=True)
        except InputError as error:
            for row in rows.tolist():
                table.fault(row, error.quantity or "", str(error))
            continue
        for bad, name, describe in case.findings.faults:
            for at in np.flatnonzero(bad).tolist():
                table.fault(int(rows[at]), name, describe(at))
        for caution in case.findings.cautions:
            doubts[caution.message.kind].append((rows, caution))
        tell(*case.findings.notes)
        idle_columns |= {name: None for name in case.unused if name in own}
        used_columns |= own.keys() - set(case.unused)
        for name in given.keys() - own.keys() - set(case.unused):
            idle_options.pop(name, None)
        solved.append(Solved(rows, case, found))
    _sum_up(table, doubts)
    idle = []
    for name in idle_columns:
        column = f"the column {table.titles.get(name, name)!r}"
        idle.append(f"{column} in some rows" if name in used_columns else column)
    for name in idle_options if solved else ():
        if name in table.titles and name not in idle_columns:
            note(f"the column {table.titles[name]!r} gives {name}, so the option is not used")
        else:
            idle.append(f"the option {name}")
    tell(*unused_inputs(idle, Rank.NOTE))
    return solved
