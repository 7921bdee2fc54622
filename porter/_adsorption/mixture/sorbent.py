"""Solutes on a sorbent: by the ideal solution, by the extended Langmuir isotherm, or each alone."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, override

import numpy as np

from porter._adsorption import transport
from porter._adsorption.amounts import Amount, of_concentration
from porter._adsorption.build import concentration_kind, warn_of_heat, warn_of_limits
from porter._adsorption.equilibrium import (
    Loading,
    highest_of,
    langmuir_of,
    last_point,
    loading_of,
    show_equilibrium,
    warn_if_extrapolated,
)
from porter._adsorption.mixture.fields import UNUSED, Equilibria, Law, Moving, assemble, passage_of
from porter._adsorption.mixture.ideal import IdealSolution, OwnIsotherm
from porter._adsorption.mixture.members import Member, Posed, concerning
from porter._adsorption.setting import Surroundings, surroundings_of
from porter._beds import flow
from porter._beds.duty import warn_if_not_dilute, whole_fluid
from porter._beds.findings import Findings
from porter._beds.fluid import resolve_fluid
from porter._column.mixture.column import MixedColumn
from porter._column.mixture.operators import LANGMUIR, Competition, LangmuirLaw
from porter._errors import InputError
from porter._transient.bed import Interval
from porter._types import Array

ABSENT = 1e-9  # in SI: the scale of a solute that is never there
_MOLE = Amount(1.0, "mol")
_FAR_BEYOND = 2.0  # times an isotherm's last point


class ExtendedLangmuir(Law):
    def __init__(self, slopes: Array, affinities: Array) -> None:
        self._slopes = slopes
        self._affinities = affinities

    @override
    def adsorbed(self, values: Array) -> Array:
        return np.asarray(self._slopes[:, None] * values / (1.0 + self._affinities @ values))

    @override
    def for_kernel(self, units: Array) -> Competition:
        law = LangmuirLaw(self._slopes / units, self._affinities)
        return UNUSED._replace(law=LANGMUIR, langmuir=law)


class _Sorbed(NamedTuple):
    posed: Posed
    around: Surroundings
    scale: float
    loading: Loading | None  # None for a tracer
    density: float  # of a particle; 0 for a tracer
    moving: Moving


def _sorbed(posed: Posed) -> _Sorbed:
    case, _ = resolve_fluid(posed.case, mass=False, heat=False)
    estimates = bool(case.density) and transport.needs_diffusivity(case)
    around = surroundings_of(posed.case, posed.schedule, estimates)
    case = around.case
    kind = concentration_kind(case)
    scale = max(posed.feed, posed.initial) or posed.highest or ABSENT
    highest = posed.highest or ABSENT
    loading = loading_of(case, kind, highest)
    density = float(flow.particle_density(case, "a sorbent")) if loading else 0.0
    moving = Moving(
        periods=around.periods(posed.schedule, Interval(0.0, scale)),
        ramps=posed.schedule.inlet_or(0.0).slopes / scale,
        feed=posed.feed / scale,
        initial=posed.initial / scale,
        diffusion=transport.in_particle(case, adsorbs=bool(loading)),
    )
    if posed.data:
        warn_if_extrapolated(case, posed.data, kind, highest)
    return _Sorbed(posed, around, scale, loading, density, moving)


def _extended_langmuir(solutes: Sequence[_Sorbed]) -> ExtendedLangmuir:
    slopes = np.zeros(len(solutes))
    affinities = np.zeros(len(solutes))
    for place, own in enumerate(solutes):
        case = own.around.case
        if isotherm := langmuir_of(case, concentration_kind(case)):
            slopes[place] = own.density * isotherm.capacity * isotherm.affinity
            affinities[place] = isotherm.affinity * own.scale
        elif own.loading:
            raise InputError(
                f'{own.posed.name}: competition = "langmuir" needs a Langmuir isotherm for every '
                'solute that is adsorbed. "ideal" takes any isotherm',
                quantity="isotherm",
            )
    return ExtendedLangmuir(slopes, affinities)


def _moles_in(own: _Sorbed) -> float:
    """In a cubic metre, at its scale."""
    case = own.around.case
    amount = of_concentration(case, concentration_kind(case))
    if amount.unit == "eq":
        text = 'equivalents are for competition = "exchange". Give mol/L or mg/L'
        raise InputError(text, quantity="inlet_concentration")
    try:
        return own.scale * amount.per(_MOLE, case, "inlet_concentration")
    except InputError as error:
        text = f"the ideal adsorbed solution works in moles, so {error}"
        raise InputError(text, quantity="molar_mass") from None


def _own_isotherm(own: _Sorbed, competes: bool) -> OwnIsotherm | None:
    if (loading := own.loading) is None:
        return None
    case = own.around.case
    with concerning(own.posed.name):
        return OwnIsotherm(
            adsorbed=lambda values: own.density * loading(own.scale * values) / own.scale,
            moles=_moles_in(own) if competes else 1.0,
            highest=own.posed.highest / own.scale,
            known_up_to=last_point(case, concentration_kind(case)) / own.scale,
        )


def _ideal_solution(solutes: Sequence[_Sorbed], competes: bool) -> IdealSolution:
    competes = competes and sum(bool(own.loading) for own in solutes) > 1
    names = [own.posed.name for own in solutes]
    law = IdealSolution(names, [_own_isotherm(own, competes) for own in solutes], competes)
    needed = law.values_alone(np.array([own.moving.feed for own in solutes]))
    text = (
        "beside the other solutes, its isotherm is read at {} times its data's highest "
        "concentration, so it is extrapolated"
    )
    for own, value in zip(solutes, needed, strict=True):
        case = own.around.case
        kind = concentration_kind(case)
        known = highest_of(case, own.posed.data, kind) if own.posed.data else last_point(case, kind)
        beyond = np.array(value * own.scale / known)
        case.caution(competes and beyond > _FAR_BEYOND, text, beyond)
    return law


def _warn_of_the_sum(solutes: Sequence[_Sorbed], findings: Findings) -> None:
    """The limits of a dilute and of an isothermal bed are on all the solutes together."""
    case = replace(solutes[0].around.case, findings=findings)
    cases = [own.around.case for own in solutes]
    feeds = [each.inlet_concentration for each in cases]
    shares = [feed.value / whole_fluid(own, [feed]) for own, feed in zip(cases, feeds, strict=True)]
    if len(solutes) > 1:
        warn_if_not_dilute(case, "the solutes together are", np.array(np.nansum(shares)))
    warn_of_heat(case, [(own.around.case, own.posed.highest) for own in solutes if own.loading])


def _show_together(solutes: Sequence[_Sorbed], equilibria: Equilibria) -> None:
    """Keep the loadings of solutes that compete, with the whole feed and at the start."""
    for state, (values, adsorbed) in equilibria.items():
        for own, value, held in zip(solutes, values, adsorbed, strict=True):
            if own.loading:
                case = own.around.case
                measure = of_concentration(case, concentration_kind(case))
                loading = held * own.scale / own.density
                show_equilibrium(case, measure, state, value * own.scale, loading)


def on_a_sorbent(
    posed: Sequence[Posed], competition: str, findings: Findings
) -> tuple[MixedColumn, list[Member]]:
    """findings are those of the whole bed."""
    solutes = []
    for each in posed:
        with concerning(each.name):
            solutes.append(_sorbed(each))
    _warn_of_the_sum(solutes, findings)
    if competition == "langmuir":
        law: Law = _extended_langmuir(solutes)
    else:
        law = _ideal_solution(solutes, competes=competition == "ideal")
    for own in solutes:
        warn_of_limits(own.around, own.posed.highest or ABSENT)
    moving = [own.moving for own in solutes]
    slacks = np.ones(posed[0].schedule.times.size)
    column, held_of_feed, held_ahead, equilibria = assemble(
        law, moving, solutes[0].around, np.eye(len(solutes)), slacks
    )
    if competition != "none" and sum(bool(own.loading) for own in solutes) > 1:
        _show_together(solutes, equilibria)
    held_at_first = column.capacities * column.first_contents
    members = [
        Member(
            name=own.posed.name,
            around=own.around,
            schedule=own.posed.schedule,
            scale=own.scale,
            feed=own.moving.feed,
            initial=own.moving.initial,
            front=column.fields[place],
            passage=passage_of(held_ahead[place], own.moving.periods),
            full=column.capacities[place],
            uptake=own.moving.feed
            - own.moving.initial
            + held_of_feed[place]
            - held_at_first[place],
            is_adsorbed=bool(own.loading),
            knudsen=own.moving.diffusion.knudsen,
        )
        for place, own in enumerate(solutes)
    ]
    return column, members
