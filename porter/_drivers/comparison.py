"""The models that `compare` sets against each other, or against measurements."""

from collections.abc import Sequence

import numpy as np

from porter._basics.arrays import Groups
from porter._basics.model import THIRD_GROUP, Model
from porter._beds import flow
from porter._beds.case import Case
from porter._drivers.arguments import in_si
from porter._drivers.measurements import VALUES, measurements
from porter._drivers.rows import check_names
from porter._drivers.solving import solve
from porter._errors import InputError
from porter._files.reader import Source
from porter._fitting import comparison
from porter._fitting.comparison import Compared
from porter._fitting.measurements import Conditions, resolve_conditions
from porter._quantities import taken_by
from porter._quantities.declaration import Command
from porter._quantities.groups import MEASURED
from porter._sweeps.axis import parse
from porter._telling import note, tell, warn
from porter._units.values import Arguments

_GROUPS = ("porosity", "schmidt", "prandtl", "column_ratio")


def _against_each_other(inputs: Arguments, chosen: Sequence[Model] | None) -> list[Compared]:
    """At groups that are given, or those of a bed. Only Re may have several values."""
    check_names(inputs, taken_by(Command.COMPARE))
    reynolds = inputs.get("reynolds")
    given = in_si({**inputs, "reynolds": None})
    dimensional = [name for name in given if name not in _GROUPS]
    if dimensional and reynolds is not None:
        raise InputError(
            f"give reynolds or a bed, not both reynolds and {dimensional[0]}", quantity="reynolds"
        )

    def solver(case: Case) -> Conditions:
        if dimensional:
            flow.need_bed(case)
        return resolve_conditions(case)[1]

    case, known = solve(solver, given)
    porosity = case.porosity.value
    if case.shape:
        raise InputError("without measurements, only reynolds may have several values")
    tell(*case.messages())
    axis = parse(
        "reynolds", next(x for x in (known.reynolds, reynolds, "0.1:1e4:6") if x is not None)
    )
    if axis.size > 10_000 or not axis.values.all():
        raise InputError(
            "a comparison takes up to 10,000 values of reynolds, all greater than 0",
            quantity="reynolds",
        )
    parts = []
    for quantity, third in THIRD_GROUP.items():
        groups: Groups = {"reynolds": axis.take(np.arange(axis.size)), "porosity": porosity}
        if (value := getattr(known, third)) is not None:
            groups[third] = value
        elif quantity != "friction_factor":
            continue
        parts.append(Compared(quantity, groups, comparison.curves(quantity, groups, chosen)))
    entries = (curve.model._entry for part in parts for curve in part.curves)
    for_spheres = dict.fromkeys(each.name for each in entries if each.is_for_spheres)
    if for_spheres and case.has_other_shapes:
        wording = (
            "these particles are not spheres, and the constants of {names} are those for spheres"
        )
        warn(wording, names=", ".join(for_spheres))
    return parts


def compared_parts(
    source: Source, inputs: Arguments, chosen: Sequence[Model] | None, skip_bad_rows: bool
) -> list[Compared]:
    """One for each quantity that some model gives."""
    if source.path is None and all(inputs.get(name) is None for name in MEASURED):
        if source.columns or source.sheet or source.encoding:
            note("column, sheet and encoding are for a table of measurements, and are not used")
        parts = _against_each_other(inputs, chosen)
    else:
        sets = measurements(source, inputs, VALUES, skip_bad_rows)
        parts = [comparison.ranked(each, chosen) for each in sets]
    parts = [part for part in parts if part.curves]
    compared = {curve.model for part in parts for curve in part.curves}
    for each in chosen or ():
        if each not in compared:
            note(f"{each.name} gives none of the quantities compared here")
    if not parts:
        raise InputError("none of the models applies here", quantity="model")
    return parts
