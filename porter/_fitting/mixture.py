"""Fit the inputs of a mixture to its solutes' measured outlets."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

import numpy as np

from porter._adsorption.mixture.bed import Mixture, build_mixture
from porter._adsorption.mixture.members import Posed, concerning
from porter._beds.fluid import resolve_fluid
from porter._column.runs import AnyColumn
from porter._column.stepping import Stepping
from porter._fitting.curve import Fitted, Sought, best_fit, check_guess, count_of_readings, sought
from porter._quantities import key_of
from porter._transient.bed import Trial
from porter._transient.readings import Readings
from porter._types import Array


class Unknown(NamedTuple):
    """One value that is fitted: a solute's own, or one that several solutes share."""

    name: str  # such as TCE.capacity, or porosity
    solutes: Collection[str]  # those that take it

    @property
    def key(self) -> str:
        return key_of(self.name)


def keys_for(solute: str, unknowns: Sequence[Unknown]) -> list[str]:
    return [each.key for each in unknowns if solute in each.solutes]


def _sought(unknown: Unknown, mixture: Mixture) -> Sought:
    """The first ion of an exchanger has no film or diffusion of its own."""
    takers = [member for member in mixture.members if member.name in unknown.solutes]
    users = [
        member
        for member in takers
        if unknown.key not in member.case.unused and not member.is_first_ion
    ]
    is_used = bool(users) or unknown.key in mixture.case.findings.used
    first = (users or takers)[0]
    return sought(unknown.name, first.case, first.around.records, is_used)


def fit_mixture(
    posed: Sequence[Posed], unknowns: Sequence[Unknown], readings: Sequence[Readings]
) -> Fitted:
    count_of_readings([each.name for each in unknowns], readings)
    for each in posed:
        with concerning(each.name):
            for key in keys_for(each.name, unknowns):
                check_guess(each.case, key)
    mixture = build_mixture(posed)
    inputs = [_sought(each, mixture) for each in unknowns]
    # The fluid is looked up once, and not at each trial.
    cases = [resolve_fluid(each.case, mass=False, heat=False)[0] for each in posed]

    def pose(values: Array, own: Sequence[Readings]) -> tuple[AnyColumn, Trial[Stepping]]:
        varied = []
        for each, case in zip(posed, cases, strict=True):
            changed = {
                unknown.key: np.array(value)
                for unknown, value in zip(unknowns, values, strict=True)
                if each.name in unknown.solutes
            }
            varied.append(each._replace(case=case.varied(**changed)))
        trial = build_mixture(varied)
        return trial.column, trial.trial(own)

    return best_fit(inputs, pose, readings, mixture.column, mixture.tolerance)
