import csv
import dataclasses
import math
from pathlib import Path

import pytest

from porter._model.channel import CONSTANTS
from porter._thesis import tables
from porter._thesis.cells import ERRATUM, MATCH, MISMATCH, UNPRINTED

RESULTS = {number: tables.recompute(number) for number in tables.NUMBERS}


def find(table, row, column):
    return next(c for c in RESULTS[table].cells if c.row.startswith(row) and c.column == column)


@pytest.mark.parametrize("number", tables.NUMBERS)
def test_no_cell_is_a_mismatch(number):
    assert [cell for cell in RESULTS[number].cells if cell.status == MISMATCH] == []


def test_every_legible_cell_of_tables_1_to_33():
    matches = [(n, c) for n in range(1, 34) for c in RESULTS[n].cells if c.status == MATCH]
    assert len(matches) == 2434
    for number, cell in matches:
        relative = {"correlation": 2e-5, "model": 5e-5 if number in (19, 21) else 2e-6}
        tolerance = 1.5e-4 + relative.get(cell.column, 2e-6) * abs(cell.printed)
        assert abs(cell.recomputed - cell.printed) <= tolerance


def test_only_illegible_cells_go_unchecked():
    with (Path(__file__).parents[1] / "data" / "unreadable-cells.csv").open(
        encoding="utf-8"
    ) as file:
        illegible = {(int(row["table"]), row["row"], row["column"]) for row in csv.DictReader(file)}
    unchecked = {
        (number, cell.row, cell.column)
        for number, table in RESULTS.items()
        for cell in table.cells
        if cell.status == UNPRINTED and number != 37
    }
    assert unchecked == illegible


def test_errata_are_never_matches():
    assert {n for n, table in RESULTS.items() if table.count(ERRATUM)} == {34, 35, 36, 37, 41}
    for table in RESULTS.values():
        assert all(bool(cell.reason) == (cell.status == ERRATUM) for cell in table.cells)
    assert find(36, "h on Sc", "value").status == ERRATUM
    assert find(36, "h on Pr", "value").recomputed == pytest.approx(255.4, abs=0.05)
    assert find(34, "Table 31", "mean_deviation").recomputed == pytest.approx(0.25, abs=0.005)


@pytest.mark.parametrize(
    ("table", "column", "strips", "converged"),
    [
        (34, "mean_deviation", 0.030, 0.077),
        (35, "mean_deviation", 0.048, 0.109),
        (34, "rms_deviation", 0.127, 0.140),
        (35, "rms_deviation", 0.142, 0.165),
    ],
)
def test_summaries(table, column, strips, converged):
    cell = find(table, "All", column)
    assert (cell.recomputed, cell.converged) == pytest.approx((strips, converged), abs=5e-4)


def test_converged_column():
    assert find(2, "22", "model").converged == pytest.approx(85.0, abs=0.05)


def test_old_and_new_inversion():
    assert find(37, "ε = 0.4", "worst error, printed constants").recomputed > 0.85
    assert find(37, "ε = 0.6", "worst error, printed constants, to 1e9").recomputed > 0.3
    assert find(37, "ε = 0.4", "worst error, fitted inversion").recomputed < 1e-9


@pytest.mark.parametrize("constant", CONSTANTS)
def test_a_constant_changed_by_a_thousandth_is_caught(constant):
    changed = dataclasses.replace(
        tables.PROGRAM, **{constant: getattr(tables.PROGRAM, constant) * 1.001}
    )
    results = [tables.recompute(number, changed) for number in (2, 41)]
    assert sum(table.count(MISMATCH) for table in results) > 0
    assert tables.verdict(results).startswith("FAILED")


@pytest.mark.parametrize("number", [34, 35, 36, 38])
def test_the_other_tables_can_fail_too(number):
    changed = dataclasses.replace(tables.PROGRAM, distribution_index=0.32)
    wrong = [c for c in tables.recompute(number, changed).cells if c.status == MISMATCH]
    assert wrong and not any(math.isnan(cell.recomputed) for cell in wrong)
