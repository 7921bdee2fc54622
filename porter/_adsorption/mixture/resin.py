"""Ions that exchange on a resin. `_column/mixture/exchange.py` has the equations."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple, override

import numpy as np

from porter._adsorption.amounts import Amount, charge_of, known_ion, of_concentration
from porter._adsorption.build import concentration_kind
from porter._adsorption.mixture.fields import UNUSED, Equilibria, Law, Moving, assemble, passage_of
from porter._adsorption.mixture.members import Member, Posed, concerning
from porter._adsorption.mixture.regeneration import (
    Regeneration,
    is_regenerant,
    regeneration_of,
    tell_of_regeneration,
)
from porter._adsorption.setting import Surroundings, surroundings_of
from porter._adsorption.transport import Diffusion
from porter._beds import flow
from porter._beds.case import Case
from porter._beds.findings import Findings
from porter._beds.fluid import resolve_fluid
from porter._beds.phase import is_gas
from porter._column.mixture.column import MixedColumn
from porter._column.mixture.operators import EXCHANGE, TOTAL, Competition, ExchangeLaw
from porter._errors import InputError
from porter._transient.bed import Interval
from porter._transient.schedule import Line, Schedule
from porter._types import Array

_EQUIVALENT = Amount(1.0, "eq")
_ABSENT = 1e-6  # of the total: the scale of an ion that is never there
_LEAST_FIRST = 0.2  # of the total: the first ion's scale, since it carries all the others' errors
_STRONG = 500.0  # eq/m³
_KEPT_OUT = Diffusion(
    porosity=0.0, in_pores=0.0, on_surface=0.0
)  # the total's, since a bead is full
_HALVINGS = 50
_WIDEST = 40.0  # of ln λ


class MassAction(Law):
    """The field TOTAL stands in the first ion's place. Scales and capacity are in eq/m³."""

    def __init__(
        self, scales: Array, selectivities: Array, charges: Array, capacity: float
    ) -> None:
        self._scales = scales
        self._selectivities = selectivities
        self._charges = charges
        self._capacity = capacity  # per volume of bead

    @override
    def adsorbed(self, values: Array) -> Array:
        in_liquid = self._scales[:, None] * values
        in_liquid[TOTAL] = np.maximum(in_liquid[TOTAL] - in_liquid[TOTAL + 1 :].sum(axis=0), 0.0)
        in_liquid[TOTAL] += 1e-30  # without any ions, the resin is in its first form
        low = np.full(values.shape[1], -_WIDEST)
        high = np.full(values.shape[1], 2.0 * _WIDEST)
        for _ in range(_HALVINGS):
            middle = 0.5 * (low + high)
            ratios = self._selectivities[:, None] * np.exp(np.outer(self._charges, middle))
            is_low = np.sum(ratios * in_liquid, axis=0) < self._capacity
            low, high = np.where(is_low, middle, low), np.where(is_low, high, middle)
        ratios[TOTAL] = 0.0
        return np.asarray(ratios * values)

    @override
    def for_kernel(self, units: Array) -> Competition:
        per_content = 1.0 / units
        per_content[TOTAL] = 0.0
        equivalents = self._scales / self._capacity
        law = ExchangeLaw(equivalents, per_content, self._selectivities, self._charges)
        return UNUSED._replace(law=EXCHANGE, exchange=law)


class _Counted(NamedTuple):
    """One ion, with its concentrations in equivalents."""

    posed: Posed
    around: Surroundings
    equivalents: float  # in a unit of its own concentration
    charge: int

    @property
    def inlet(self) -> Line:
        own = self.posed.schedule.inlet_or(self.posed.feed)
        return Line(self.equivalents * own.values, self.equivalents * own.slopes)


def _with_diffusivity(case: Case) -> Case:
    """That of an ion which is known by its name, if the film needs one."""
    resolved, _ = resolve_fluid(case, mass=False, heat=False)
    if case.diffusivity or case.mass_transfer_coefficient or not resolved.viscosity:
        return case
    if (ion := known_ion(case)) is None:
        text = "give diffusivity or mass_transfer_coefficient: Porter knows no ion by this name"
        raise InputError(text, quantity="diffusivity")
    if ion.diffusivity is None:
        return case
    temperature = float(resolved.temperature.value) if resolved.temperature else None
    case.mark_used(case.temperature)
    value = ion.diffusivity_at(float(resolved.viscosity.value), temperature)
    case.note("the diffusivity is the ion's own at infinite dilution, for the fluid's viscosity")
    case.show_working("diffusivity", value, "m²/s")
    return case.with_values(diffusivity=np.array(value))


def equivalents_in(case: Case) -> float:
    """In a cubic metre, for a unit of an ion's own concentration."""
    case, _ = resolve_fluid(case, mass=False, heat=False)
    amount = of_concentration(case, concentration_kind(case))
    return amount.per(_EQUIVALENT, case, "inlet_concentration")


def _with_film_of(other: Case, first: Case) -> Case:
    """The first ion's flux is that of the others. Another's film stands in for its own."""
    first.mark_used(first.diffusivity, first.mass_transfer_coefficient, first.surface_diffusivity)
    film = [other.diffusivity, other.mass_transfer_coefficient]
    of_the_film = {each.name for each in film}
    kept = {name: value for name, value in first.numbers.items() if name not in of_the_film}
    return replace(first, numbers=kept | {each.name: each.value for each in film if each})


def _counted(posed: Posed, case: Case) -> _Counted:
    ion = known_ion(case)
    is_estimated = bool(ion and not ion.diffusivity and not case.mass_transfer_coefficient)
    around = surroundings_of(_with_diffusivity(case), posed.schedule, estimates=is_estimated)
    case.refuse(case.phase, is_gas(around.case), "ions exchange in a liquid, and this is a gas")
    equivalents = equivalents_in(around.case)
    charge = charge_of(around.case)
    case.show_working("charge", charge)
    return _Counted(posed, around, equivalents, charge)


def _check_signs(ions: Sequence[_Counted]) -> None:
    signs = {}
    for each in ions:
        if ion := known_ion(each.around.case):
            signs[ion.charge > 0] = each.posed.name
        elif each.around.case.charge.value < 0.0:
            signs[False] = each.posed.name
    if len(signs) > 1:
        raise InputError(
            f"{signs[True]} is a cation and {signs[False]} an anion. List only the ions that the "
            "resin exchanges",
            quantity="solutes",
        )


def _capacity(case: Case) -> float:
    """In equivalents per volume of bead."""
    case.require("a resin", case.capacity)
    kind = case.capacity.kind.si
    if kind == "eq/m³":
        case.note("capacity is taken per volume of bed, as a resin's is quoted")
        return float(case.capacity.value / (1.0 - case.porosity.value))
    if kind == "eq/kg":
        return float(case.capacity.value * flow.particle_density(case, "a capacity by mass"))
    text = 'give a resin\'s capacity in equivalents, as in "2 eq/L" or "4.5 meq/g"'
    raise InputError(text, quantity="capacity")


def _law(ions: Sequence[_Counted], scales: Array, capacity: float) -> MassAction:
    first = ions[TOTAL].around.case
    first.mark_used(first.selectivity)
    if first.selectivity.otherwise(1.0) != 1.0:
        raise InputError(
            f"{ions[TOTAL].posed.name} is listed first, so it is the ion of the fresh resin, and "
            "the others' selectivities are against it. Its own must be 1, or left out",
            quantity="selectivity",
        )
    selectivities = [1.0]
    for ion in ions[TOTAL + 1 :]:
        case = ion.around.case
        with concerning(ion.posed.name):
            case.require("an ion that exchanges", case.selectivity)
        selectivities.append(float(case.selectivity.value))
    charges = np.array([float(ion.charge) for ion in ions])
    return MassAction(scales, np.array(selectivities), charges, capacity)


def _initials(ions: Sequence[_Counted], total: float) -> Array:
    """Unless it is given, the first ion makes up the feed's total strength."""
    initials = np.array([ion.equivalents * ion.posed.initial for ion in ions])
    first = ions[TOTAL].around.case
    if not first.initial_concentration:
        initials[TOTAL] = max(total - initials.sum(), 0.0)
    text = "the resin starts in equilibrium with the initial concentrations, and they are all 0"
    first.refuse(first.initial_concentration, not initials.any(), text)
    return initials


def _scales(ions: Sequence[_Counted], feeds: Array, initials: Array) -> Array:
    """Each ion's feed; or if that is more, its first share of the feed's total strength."""
    total = feeds.sum()
    scales = np.maximum(feeds, initials * total / initials.sum())
    for place in np.flatnonzero(scales == 0.0).tolist():
        highest = ions[place].equivalents * ions[place].posed.highest
        scales[place] = min(highest, total) or _ABSENT * total
    scales[TOTAL] = max(feeds[TOTAL], _LEAST_FIRST * total)
    return scales


def _in_the_bead(case: Case) -> Diffusion:
    case.require("an ion that exchanges", case.surface_diffusivity)
    diffusivity = float(case.surface_diffusivity.value)
    case.refuse(case.surface_diffusivity, not diffusivity, "surface_diffusivity must be above 0")
    return Diffusion(porosity=0.0, in_pores=0.0, on_surface=diffusivity)


def _with_total_first(by_ion: Array) -> Array:
    """From a row for each ion, to a row for each field."""
    return np.array([by_ion.sum(axis=0), *by_ion[TOTAL + 1 :]])


def _moving(ions: Sequence[_Counted], scales: Array, feeds: Array, initials: Array) -> list[Moving]:
    """The total and the other ions. They all disperse alike, so that the water stays neutral."""
    periods = [ion.around.periods(ion.posed.schedule, Interval(0.0, 1.0)) for ion in ions]
    inlets = _with_total_first(np.array([ion.inlet.values for ion in ions]))
    ramps = _with_total_first(np.array([ion.inlet.slopes for ion in ions]))
    feeds = _with_total_first(feeds)
    initials = _with_total_first(initials)
    moving = []
    for place, (ion, scale) in enumerate(zip(ions, scales, strict=True)):
        with concerning(ion.posed.name):
            diffusion = _KEPT_OUT if place == TOTAL else _in_the_bead(ion.around.case)
        own = Moving(
            periods=periods[place]._replace(
                inlets=inlets[place] / scale, dispersions=periods[TOTAL].dispersions
            ),
            ramps=ramps[place] / scale,
            feed=feeds[place] / scale,
            initial=initials[place] / scale,
            diffusion=diffusion,
        )
        moving.append(own)
    return moving


def regenerant_strengths(inlets: Sequence[Array], schedule: Schedule) -> Array:
    """For each row, from each ion's inlet in equivalents: a regenerant's total, or else 0."""
    totals = np.sum(inlets, axis=0)
    return np.where(is_regenerant(totals, inlets[TOTAL], schedule.flows), totals, 0.0)


def _with_rinses(ions: Sequence[_Counted]) -> tuple[list[_Counted], Regeneration]:
    """With a row where each rinse ends."""
    first = ions[TOTAL]
    schedule = first.posed.schedule
    strengths = regenerant_strengths([ion.inlet.values for ion in ions], schedule)
    regeneration = regeneration_of(schedule, strengths, 1.0 / abs(first.around.speed))
    times = regeneration.times
    split = [
        ion._replace(posed=ion.posed._replace(schedule=ion.posed.schedule.with_rows_at(times)))
        for ion in ions
    ]
    return split, regeneration


def _ions_of(posed: Sequence[Posed]) -> list[_Counted]:
    first, *others = posed
    if not others:
        text = "exchange needs two ions or more. The first is that of the fresh resin"
        raise InputError(text, quantity="solutes")
    ions = []
    for each in others:
        with concerning(each.name):
            ions.append(_counted(each, each.case))
    with concerning(first.name):
        ions.insert(TOTAL, _counted(first, _with_film_of(ions[0].around.case, first.case)))
    _check_signs(ions)
    return ions


def _show_equilibria(ions: Sequence[_Counted], equilibria: Equilibria, scales: Array) -> None:
    """Keep what a volume of water and of bead hold, with the feed and at the start."""
    for state, (values, adsorbed) in equilibria.items():
        for place in range(TOTAL + 1, len(ions)):
            case = ions[place].around.case
            case.show_working(f"{state}_per_volume", values[place] * scales[place], "eq/m³")
            case.show_working(f"{state}_loading", adsorbed[place] * scales[place], "eq/m³")


def on_a_resin(posed: Sequence[Posed], findings: Findings) -> tuple[MixedColumn, list[Member]]:
    """findings are those of the whole bed."""
    ions, (_, in_bed, off_line) = _with_rinses(_ions_of(posed))
    around = ions[TOTAL].around
    case = replace(around.case, findings=findings)
    feeds = np.array([ion.equivalents * ion.posed.feed for ion in ions])
    total = float(feeds.sum())
    case.refuse(case.inlet_concentration, not total, "the feed has no ions")
    initials = _initials(ions, total)
    scales = _scales(ions, feeds, initials)
    of_fields = np.append(total, scales[TOTAL + 1 :])
    outputs = np.eye(len(ions))
    outputs[TOTAL] = np.append(total, -of_fields[TOTAL + 1 :]) / scales[TOTAL]
    capacity = _capacity(case)
    moving = _moving(ions, of_fields, feeds, initials)
    column, held_of_feed, held_ahead, equilibria = assemble(
        _law(ions, of_fields, capacity),
        moving,
        around,
        outputs,
        slacks=np.maximum(in_bed / total, 1.0),
        off_line=off_line,
    )
    _show_equilibria(ions, equilibria, of_fields)
    totals = np.sum([ion.inlet.values for ion in ions], axis=0)
    first = ions[TOTAL].posed
    tell_of_regeneration(case, first.schedule, totals, off_line, first.name)
    if max(total, in_bed.max()) > _STRONG:
        case.note("the selectivities are taken to hold in strong solutions too, as in brine")
    porosity = float(case.porosity.value)
    full = capacity * (1.0 - porosity) / porosity / scales
    gains = outputs @ (held_of_feed - column.capacities * column.first_contents)
    members = [
        Member(
            name=ion.posed.name,
            around=ion.around,
            schedule=ion.posed.schedule,
            scale=scales[place] / ion.equivalents,
            feed=feeds[place] / scales[place],
            initial=initials[place] / scales[place],
            front=column.fields[place],
            passage=passage_of(held_ahead[max(place, TOTAL + 1)], moving[place].periods),
            empty=-full[place] if place == TOTAL else 0.0,
            full=full[place],
            uptake=(feeds[place] - initials[place]) / scales[place] + gains[place],
            is_first_ion=place == TOTAL,
        )
        for place, ion in enumerate(ions)
    ]
    return column, members
