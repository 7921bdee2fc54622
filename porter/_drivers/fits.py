"""Fit the model's constants, or a packing, to a user's measurements."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from porter._basics.model import Model, relation_for
from porter._beds.fluid import resolve_fluid
from porter._catalogue.registry import ModelLike, resolve_channel, resolve_packed
from porter._charts import Chart, residuals
from porter._drivers.measurements import COLUMNS, ReducedRows, measurements, reduced_parts
from porter._errors import InputError
from porter._files.reader import Source
from porter._fitting import constants, packing
from porter._fitting.measurements import Measurements, gather, reduce
from porter._model.channel import ChannelModel
from porter._quantities.groups import FLOW, FLUID, PACKING
from porter._types import Array
from porter._units.values import Arguments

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


class FitOutcome(NamedTuple):
    model: Model
    intervals: dict[str, tuple[float, float]]
    residuals: Array
    before: dict[str, float]  # the values that the user's model or bed had
    packing: dict[str, float] | None  # the fitted values, if they are a packing's
    chart: Chart


def _check_for_packing(options: Arguments, names: Sequence[str]) -> None:
    given = [name for name in COLUMNS if options.get(name) is not None]
    if stray := [name for name in given if name not in _FOR_PACKING]:
        raise InputError(
            f"a packing is fitted to flows and pressure drops, and {stray[0]} has no part in that",
            quantity=stray[0],
        )
    if "diameter" in names and "specific_surface" in given:
        raise InputError(
            "specific_surface fixes the diameter: leave it out to fit that",
            quantity="specific_surface",
        )


def _shared_value(parts: Sequence[ReducedRows], name: str) -> float:
    given = np.hstack(
        [np.broadcast_to(part.case.numbers[name], part.case.shape)[part.sound] for part in parts]
    )
    if np.nanmin(given) != np.nanmax(given):
        raise InputError(
            f"one {name} is fitted to all the rows, and they give several", quantity=name
        )
    return float(np.nanmin(given))


def _fit_packing(
    source: Source, options: Arguments, names: list[str], model: Model, skip_bad_rows: bool
) -> FitOutcome:
    relation_for(model, "friction_factor")
    _check_for_packing(options, names)
    defaults = {name: packing.STARTS[name] for name in names}
    parts = reduced_parts(source, options, _FOR_PACKING, skip_bad_rows, defaults)
    start = {name: _shared_value(parts, name) for name in names}
    with np.errstate(all="ignore"):  # each fluid is looked up once, and not at each trial
        parts = [part._replace(case=resolve_fluid(part.case)[0]) for part in parts]

    def reduced(trial: dict[str, float]) -> Measurements:
        values = {name: np.array(value) for name, value in trial.items()}
        with np.errstate(all="ignore"):
            return gather((reduce(part.case.varied(**values)), part.sound) for part in parts)[0]

    found = packing.fit(reduced, start, model)
    return FitOutcome(
        model=model,
        intervals=found.intervals,
        residuals=found.residuals,
        before={name: value for name, value in start.items() if options.get(name) is not None},
        packing=found.values,
        chart=residuals.of_packing(model, found.reynolds, found.residuals),
    )


def _fit_constants(
    source: Source, options: Arguments, names: list[str], start: ChannelModel, skip_bad_rows: bool
) -> FitOutcome:
    sets = measurements(source, options, COLUMNS, skip_bad_rows)
    found = constants.fit(sets, names, start)
    return FitOutcome(
        model=found.model,
        intervals=found.intervals,
        residuals=found.residuals,
        before={name: getattr(start, name) for name in names},
        packing=None,
        chart=residuals.of_constants(sets, start, found.model),
    )


def run_fit(
    source: Source,
    options: Arguments,
    wanted: str | Sequence[str],
    model: ModelLike,
    friction_model: ModelLike | None,
    skip_bad_rows: bool,
) -> FitOutcome:
    names = constants.constant_names(wanted, list(packing.STARTS))
    of_packing = [name in packing.STARTS for name in names]
    if all(of_packing):
        friction = resolve_packed(friction_model or model)
        return _fit_packing(source, options, names, friction, skip_bad_rows)
    if any(of_packing) or friction_model:
        raise InputError(
            "fit either the model's constants, or under a friction_model the bed's "
            "porosity, sphericity and diameter",
            quantity="constants",
        )
    return _fit_constants(source, options, names, resolve_channel(model), skip_bad_rows)
