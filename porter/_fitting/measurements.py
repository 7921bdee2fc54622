"""Measurements in any of their usual forms, reduced to Sh, Nu or a friction factor."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from porter._basics.arrays import Groups
from porter._basics.model import THIRD_GROUP
from porter._beds import duty, flow, pressure
from porter._beds.case import Case, Number
from porter._beds.fluid import resolve_fluid
from porter._beds.packed import Contactor
from porter._beds.reaction import reaction_of
from porter._catalogue.registry import resolve
from porter._errors import InputError
from porter._quantities.groups import MEASURED, OUTLETS
from porter._types import Array, Mask


class Measurements(NamedTuple):
    quantity: str
    groups: Groups
    values: Array
    errors: Array  # relative standard errors, NaN where there is none


class Conditions(NamedTuple):
    """The groups of a case, as they are given or else from its bed and its fluid."""

    reynolds: Array | None
    schmidt: Array | None
    prandtl: Array | None
    column_ratio: Array | None
    packing: flow.Packing | None


def resolve_conditions(case: Case) -> tuple[Case, Conditions]:
    """The case with its fluid's properties, and its groups."""
    case.require("a comparison", case.porosity)
    case.mark_used(case.reynolds or case.modified_reynolds)
    case.mark_used(case.schmidt, case.prandtl, case.column_ratio)
    reynolds = case.reynolds.given
    if reynolds is None and case.modified_reynolds:
        reynolds = case.modified_reynolds.value * (1.0 - case.porosity.value)
    case, fluid = resolve_fluid(case)
    packing = ratio = None
    if flow.has_packing(case.given):
        case, packing = flow.resolve_packing(case)
        ratio = flow.column_ratio(case, packing.effective_diameter)
    elif case.column_diameter:
        case.require("column_diameter", case.diameter)
    if packing and not flow.lacking(case.given):
        own = flow.through(case, packing).reynolds
        stated = own if reynolds is None else reynolds
        case.refuse(
            case.reynolds,
            abs(stated - own) > 0.1 * own,
            lambda at: (
                f"reynolds is {case.at(stated, at):.4g}, but ρ·u·d/μ is {case.at(own, at):.4g}"
            ),
        )
        reynolds = stated
    return case, Conditions(
        reynolds=reynolds,
        schmidt=case.schmidt.value if case.schmidt else fluid.schmidt,
        prandtl=case.prandtl.value if case.prandtl else fluid.prandtl,
        column_ratio=case.column_ratio.value if case.column_ratio else ratio,
        packing=packing,
    )


class _Forms(NamedTuple):
    """The inputs that each give the same measurement, of mass or of heat transfer."""

    group: Number  # Sh or Nu
    coefficient: Number
    j_factor: Number


def _forms(case: Case, quantity: str) -> _Forms:
    if quantity == "sherwood":
        return _Forms(case.sherwood, case.mass_transfer_coefficient, case.j_mass)
    return _Forms(case.nusselt, case.heat_transfer_coefficient, case.j_heat)


def _transfer(
    case: Case, known: Conditions, reynolds: Array, quantity: str
) -> tuple[Array, Array] | None:
    """The measured Sh with its Sc, or Nu with its Pr."""
    forms = _forms(case, quantity)
    fluid = known.schmidt if quantity == "sherwood" else known.prandtl
    transport = case.diffusivity if quantity == "sherwood" else case.conductivity
    either: list[Number] = [] if fluid is None else [case.j_factor]
    measured = next(filter(None, (*forms, *either)), None)
    if measured is None:
        return None
    case.mark_used(measured)
    if fluid is None:
        group = THIRD_GROUP[quantity]
        raise InputError(f"a measured {measured.name} needs {group}", quantity=group)
    if measured is forms.group:
        return measured.value, fluid
    if measured is forms.coefficient:
        case.require(measured.name, transport, *([] if known.packing else [case.diameter]))
        assert known.packing
        return measured.value * known.packing.effective_diameter / transport.value, fluid
    return measured.value * reynolds * np.cbrt(fluid), fluid


def _friction(case: Case, known: Conditions, reynolds: Array) -> tuple[Array, Array] | None:
    """The measured friction factor with its column ratio, which is infinite if not given."""
    ratio = np.array(np.inf) if known.column_ratio is None else known.column_ratio
    if case.friction_factor:
        case.mark_used(case.friction_factor)
        return case.friction_factor.value, ratio
    if not (case.pressure_gradient or case.pressure_drop):
        return None
    flow.need_bed(case, "a measured pressure needs", with_flow=False)
    assert known.packing
    velocity = reynolds * flow.speed_per_reynolds(case, known.packing.effective_diameter)
    if flow.has_flow(case.given):
        velocity = flow.superficial_velocity(case)
    return pressure.measured_friction(case, known.packing, velocity).friction_factor, ratio


def _coefficient_from(case: Case, outlet: Number, surface: Number) -> Array:
    """k_c or h, from a measured outlet."""
    flow.need_bed(case, f"a measured {outlet.name} needs")
    if case.uncertainty:
        raise InputError(
            "beside a measured outlet, give the coefficient's relative_error",
            quantity="uncertainty",
        )
    case, fluid = resolve_fluid(case)
    case, packing = flow.resolve_packing(case)
    moving = flow.through(case, packing)
    reaction = reaction_of(case, packing)
    gradient = None
    if reaction and case.pressure:
        gradient = pressure.hydraulics(case, packing, moving, resolve("ergun")).pressure_gradient
    contactor = Contactor(case, fluid, packing, moving, reaction, gradient)
    is_mass = outlet.name == "outlet_concentration"
    ends = duty.concentrations(case) if is_mass else duty.temperatures(case)
    if ends is None:
        raise InputError(f"a measured {outlet.name} needs {surface.name}", quantity=surface.name)
    with_film = contactor.mass if is_mass else contactor.heat
    coefficient = ends.measured_coefficient(with_film)
    ends.warn_if_insensitive(with_film, coefficient)
    is_unexplained = np.isnan(coefficient) & ~np.isnan(outlet.value + moving.reynolds)
    case.refuse(outlet, is_unexplained, ends.unexplained)
    return coefficient


def _with_coefficients(case: Case, alone: bool) -> Case:
    """With k_c and h from measured outlets. Beside other measurements, one may be a remark."""
    no_other = alone and not (case.surface_concentration or case.surface_temperature)
    found = {}
    for quantity, outlet, surface in (
        ("sherwood", case.outlet_concentration, case.surface_concentration),
        ("nusselt", case.outlet_temperature, case.surface_temperature),
    ):
        forms = _forms(case, quantity)
        if outlet and not (any(forms) or case.j_factor) and (surface or no_other):
            found[forms.coefficient.name] = _coefficient_from(case, outlet, surface)
    return case.with_values(**found)


def reduce(case: Case) -> list[Measurements]:
    """The measured Sh, Nu and f of a case, with their groups and their relative error."""
    measured = [name for name in MEASURED if name in case.given]
    if not measured:
        raise InputError(f"there is no measured value: give one of {', '.join(MEASURED)}")
    measured = [name for name in measured if name not in OUTLETS]
    case = _with_coefficients(case, alone=not measured)
    if not (case.reynolds or case.modified_reynolds):
        flow.need_bed(case, "a measurement needs reynolds, or else")
    case, known = resolve_conditions(case)
    reynolds = np.asarray(known.reynolds)
    case.refuse(case.reynolds, reynolds == 0.0, "a measurement needs a flow, and reynolds is 0")
    if case.j_factor and (known.schmidt is None) == (known.prandtl is None):
        raise InputError(
            "a j_factor needs just one of schmidt and prandtl, or the name j_D or j_H",
            quantity="j_factor",
        )
    case.mark_used(case.relative_error, case.uncertainty)
    errors = case.relative_error.or_nan
    if case.uncertainty:
        if len(measured) > 1 or case.relative_error:
            raise InputError(
                "an absolute uncertainty fits one measured column: give relative_error alone",
                quantity="uncertainty",
            )
        errors = case.uncertainty.value / case.numbers[measured[0]]
    found = {
        "sherwood": _transfer(case, known, reynolds, "sherwood"),
        "nusselt": _transfer(case, known, reynolds, "nusselt"),
        "friction_factor": _friction(case, known, reynolds),
    }
    flows = {"reynolds": reynolds, "porosity": case.porosity.value}
    return [
        Measurements(quantity, flows | {THIRD_GROUP[quantity]: pair[1]}, pair[0], errors)
        for quantity, pair in found.items()
        if pair
    ]


def gather(parts: Iterable[tuple[list[Measurements], Mask]]) -> list[Measurements]:
    """One flat set for each quantity, from reduced cases and the masks of their sound points."""
    columns: dict[str, list[Array]] = {}
    for found, sound in parts:
        for each in found:
            arrays = (each.values, *each.groups.values(), each.errors)
            block = np.array([np.broadcast_to(array, sound.shape).ravel() for array in arrays])
            keep = sound.ravel() & ~np.isnan(block[:-1]).any(axis=0)
            columns.setdefault(each.quantity, []).append(block[:, keep])
    sets = []
    for quantity, blocks in columns.items():
        values, reynolds, porosity, thirds, errors = np.hstack(blocks)
        groups = {"reynolds": reynolds, "porosity": porosity}
        if np.isfinite(thirds).any():
            groups[THIRD_GROUP[quantity]] = thirds
        if values.size:
            sets.append(Measurements(quantity, groups, values, errors))
    return sets
