"""Measurements from a file or from arrays, and `porter.fit`."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

import numpy as np

from porter._api.results import lined_up, solve
from porter._api.rows import checked_options, solve_rows
from porter._catalogue.registry import ModelLike, resolve_channel
from porter._errors import InputError, unknown, warn
from porter._files.atomic import check_target, write_text
from porter._files.cells import PLAIN
from porter._files.reader import Source, Table, read_table
from porter._fitting import constants as fitting
from porter._fitting.measurements import Measurements, gather, reduce
from porter._model import file as model_file
from porter._model.channel import ChannelModel
from porter._quantities import CONDITIONS, MEASURED, QUANTITIES
from porter._types import Array

_VALUES = (*CONDITIONS, *MEASURED, "modified_reynolds")
_COLUMNS = (*_VALUES, "relative_error", "uncertainty")


def _check_uncertainty(table: Table) -> None:
    """An error without a % is in the unit of the measured column, which is converted to SI."""
    absolute = (
        "uncertainty" in table.numbers and (table.numbers["uncertainty"].kinds == PLAIN).any()
    )
    if absolute and any(
        QUANTITIES[name].si and numbers.units
        for name, numbers in table.numbers.items()
        if name in MEASURED
    ):
        raise InputError(
            f"column {table.titles['uncertainty']!r}: give these errors in %, or as relative_error",
            quantity="uncertainty",
        )


def from_table(table: Table, options: Mapping[str, Any]) -> list[Measurements]:
    """The sound rows. The others become faults of the table."""
    given = checked_options(options)
    if not any(name in table.titles or name in given for name in MEASURED):
        raise table.lacks(f"a measured column: {', '.join(MEASURED)}")
    _check_uncertainty(table)
    solved = solve_rows(table, given, reduce)
    bad = list(table.faults)
    sets = gather((case.shape, found, ~np.isin(rows, bad)) for rows, case, found in solved)
    if not sets:
        raise table.lacks(f"a sound row ({table.faults[min(table.faults)]})")
    return sets


def from_file(
    source: Source, options: Mapping[str, Any], errors: bool = False
) -> tuple[Table, list[Measurements]]:
    table = read_table(source, _COLUMNS if errors else _VALUES)
    return table, from_table(table, options)


def _from_python(data: Any, columns: dict[str, Any]) -> list[Measurements]:
    given = {**columns, **(data if isinstance(data, Mapping) else {})}
    if stray := [name for name in given if name not in _COLUMNS]:
        raise unknown("column", stray[0], _COLUMNS)
    if data is None or isinstance(data, Mapping):
        case, found = solve(reduce, lined_up(given)[0])
        warn(case.warnings())
        return gather([(case.shape, found, True)])
    table = read_table(Source(data), _COLUMNS, columns)
    sets = from_table(table, columns)
    if table.faults:
        raise InputError(f"{table.path}, {table.faults[min(table.faults)]}")
    warn([*table.warnings, *table.notes])
    return sets


@dataclass(frozen=True, eq=False)
class Fit:
    """A fitted model, its constants with their 95 % intervals, and ln(measured/predicted)."""

    model: ChannelModel
    intervals: dict[str, tuple[float, float]]
    residuals: Array
    warnings: list[str]

    @property
    def constants(self) -> dict[str, float]:
        return {name: getattr(self.model, name) for name in self.intervals}

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))

    def save(self, path: str | PathLike[str]) -> None:
        """Write a .toml file that `model=` and `--model` accept."""
        check_target(Path(path), (".toml",))
        write_text(Path(path), model_file.to_text(self.model, summary(self)))


def summary(result: Fit) -> dict[str, Any]:
    return {
        "points": result.residuals.size,
        "rms_log_residual": result.rms,
        "warnings": result.warnings,
        "intervals": result.intervals,
    }


def fit_measurements(
    data: Sequence[Measurements], names: Sequence[str], start: ChannelModel
) -> Fit:
    result = Fit(*fitting.fit(data, names, start))
    warn(result.warnings)
    return result


def fit(
    data: Any = None,
    *,
    constants: str | Sequence[str] = "distribution_index",
    model: ModelLike = "porter",
    **columns: Any,
) -> Fit:
    """Fit constants of Porter's model to measurements, by least squares on their logarithms.

    data is a file's path, a data frame or a dict, and keywords supply what it lacks, or all of
    it: fit(reynolds=..., schmidt=..., porosity=0.4, sherwood=..., relative_error=0.05). model
    holds the starting values, and the constants that are not fitted.
    """
    names, start = fitting.constant_names(constants), resolve_channel(model)
    return fit_measurements(_from_python(data, columns), names, start)
