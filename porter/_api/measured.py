"""Measurements from a file, a data frame or arrays, and `porter.fit`."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from porter._basics.model import Model, relation_for
from porter._beds.fluid import resolve_fluid
from porter._catalogue.registry import ModelLike, resolve_channel, resolve_packed
from porter._charts import Chart, residuals
from porter._drivers.measurements import COLUMNS, measurements, reduced_parts
from porter._errors import InputError, holding_remarks, warn
from porter._files.atomic import check_target, write_text
from porter._files.reader import Source
from porter._fitting import constants as fitting
from porter._fitting import packing
from porter._fitting.measurements import Measurements, gather, reduce
from porter._model import file as model_file
from porter._model.channel import ChannelModel
from porter._quantities.groups import FLOW, FLUID, PACKING
from porter._reports.drawing import drawn
from porter._tables import Printable, TextTable, figure
from porter._types import Array, FilePath
from porter._units.values import Arguments

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FOR_PACKING = (
    *PACKING,
    "height",
    "column_diameter",
    *FLOW,
    *FLUID,
    "phase",
    "pressure_gradient",
    "pressure_drop",
    "relative_error",
    "uncertainty",
)


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Printable):
    """What `fit` gives: the model, its constants' 95 % intervals, and ln(measured/predicted).

    warnings has the doubts about the fit and its table, and notes says how the table was read.
    """

    __module__ = "porter"
    model: Model
    intervals: dict[str, tuple[float, float]]
    residuals: Array
    warnings: list[str]
    notes: tuple[str, ...] = field(default=(), kw_only=True)
    _before: dict[str, float] | None = field(default=None, kw_only=True)
    _packing: dict[str, float] | None = field(default=None, kw_only=True)
    _chart: Chart | None = field(default=None, kw_only=True)

    @property
    def constants(self) -> dict[str, float]:
        """The fitted values, by name."""
        return dict(self._packing or {name: getattr(self.model, name) for name in self.intervals})

    @property
    def rms(self) -> float:
        """The root mean square of the residuals."""
        return float(np.sqrt(np.mean(self.residuals**2)))

    def _summary(self) -> dict[str, object]:
        return {
            "points": self.residuals.size,
            "rms_log_residual": self.rms,
            "warnings": self.warnings,
            "intervals": self.intervals,
        }

    def save(self, path: FilePath) -> None:
        """Write a .toml file that `model=` and `--model` accept."""
        if self._packing or not isinstance(self.model, ChannelModel):
            raise InputError("a fit of the packing has no model to save: put its values in a case")
        check_target(Path(path), (".toml",))
        write_text(Path(path), model_file.to_text(self.model, self._summary()))

    def plot(self, path: FilePath | None = None) -> "Figure":
        """The residuals against Re, before the fit and after it. With a path, it is saved."""
        if self._chart is None:
            raise InputError("this fit was stored without its measurements. Fit them again")
        return drawn([self._chart], path)

    def _tables(self) -> list[TextTable]:
        rows = [
            [
                f"{name}, m" if name == "diameter" else name,
                figure(value),
                " to ".join(map(figure, self.intervals[name])),
                figure((self._before or {}).get(name)),
            ]
            for name, value in self.constants.items()
        ]
        below = f"{self.residuals.size} points; RMS of ln(measured/predicted) {self.rms:.3g}"
        return [
            TextTable(["constant", "fitted", "95 % interval", "before"], rows, footnotes=[below])
        ]


def _fit_packing(
    source: Source, options: Arguments, names: list[str], model: Model, skip_bad_rows: bool
) -> Fit:
    relation_for(model, "friction_factor")
    if stray := [n for n in COLUMNS if options.get(n) is not None and n not in _FOR_PACKING]:
        raise InputError(
            f"a packing is fitted to flows and pressure drops, and {stray[0]} has no part in that",
            quantity=stray[0],
        )
    if "diameter" in names and options.get("specific_surface") is not None:
        raise InputError(
            "specific_surface fixes the diameter: leave it out to fit that",
            quantity="specific_surface",
        )
    parts = reduced_parts(
        source, options, _FOR_PACKING, skip_bad_rows, {n: packing.STARTS[n] for n in names}
    )
    start = {}
    for name in names:
        given = np.hstack(
            [np.broadcast_to(c.numbers[name], c.shape)[sound] for c, _, sound in parts]
        )
        if np.nanmin(given) != np.nanmax(given):
            raise InputError(
                f"one {name} is fitted to all the rows, and they give several", quantity=name
            )
        start[name] = float(np.nanmin(given))

    with np.errstate(all="ignore"):  # each fluid is looked up once, and not at each trial
        parts = [(resolve_fluid(case)[0], found, sound) for case, found, sound in parts]

    def reduced(trial: dict[str, float]) -> Measurements:
        values = {name: np.array(value) for name, value in trial.items()}
        with np.errstate(all="ignore"):
            return gather((reduce(case.varied(**values)), sound) for case, _, sound in parts)[0]

    found = packing.fit(reduced, start, model)
    before = {name: value for name, value in start.items() if options.get(name) is not None}
    return Fit(
        model,
        found.intervals,
        found.residuals,
        found.warnings,
        _before=before,
        _packing=found.values,
        _chart=residuals.of_packing(model, found.reynolds, found.residuals),
    )


def _fit_constants(
    source: Source, options: Arguments, names: list[str], start: ChannelModel, skip_bad_rows: bool
) -> Fit:
    sets = measurements(source, options, COLUMNS, skip_bad_rows)
    found = fitting.fit(sets, names, start)
    before = {name: getattr(start, name) for name in names}
    return Fit(*found, _before=before, _chart=residuals.of_constants(sets, start, found.model))


def fit(
    data: object = None,
    *,
    constants: str | Sequence[str] = "distribution_index",
    model: ModelLike = "porter",
    friction_model: ModelLike | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    skip_bad_rows: bool = False,
    **columns: object,
) -> Fit:
    """Fit constants of Porter's model to measurements, by least squares on their logarithms.

    data is a file's path, a data frame or a dict, and keywords supply what it lacks, or all of
    it: fit(reynolds=..., schmidt=..., porosity=0.4, sherwood=..., relative_error=0.05). model
    holds the starting values, and the constants that are not fitted. column, sheet and encoding
    are as for `batch`. A bad row is an error, or with skip_bad_rows a warning.

    constants may instead be a bed's porosity, sphericity or diameter. These are fitted to pressure
    drops under friction_model, which is by default model.
    """
    names = fitting.constant_names(constants, list(packing.STARTS))
    source = Source(data, column, sheet, encoding)
    of_packing = [name in packing.STARTS for name in names]
    if not all(of_packing) and (any(of_packing) or friction_model):
        raise InputError(
            "fit either the model's constants, or under a friction_model the bed's "
            "porosity, sphericity and diameter",
            quantity="constants",
        )
    with holding_remarks() as remarks:
        if all(of_packing):
            friction = resolve_packed(friction_model or model)
            found = _fit_packing(source, columns, names, friction, skip_bad_rows)
        else:
            found = _fit_constants(source, columns, names, resolve_channel(model), skip_bad_rows)
        warn(found.warnings)
        return replace(found, warnings=remarks.all_warnings(), notes=tuple(remarks.notes))
