"""Measurements in any of their usual forms, reduced to Sh, Nu or a friction factor."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from porter._basics.arrays import Groups
from porter._basics.model import THIRD_GROUP
from porter._beds import duty, flow, pressure
from porter._beds.case import Case, Number, need
from porter._beds.fluid import properties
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
    packing: flow.Packing[Array] | None


def conditions(case: Case) -> Conditions:
    need("a comparison", case.porosity)
    reynolds = case.reynolds.value if case.reynolds else None
    if reynolds is None and case.modified_reynolds:
        reynolds = case.modified_reynolds.value * (1.0 - case.porosity.value)
    fluid = properties(case)
    packing = flow.packing(case) if flow.has_packing(case.given) else None
    if case.column_diameter and packing is None:
        need("column_diameter", case.diameter)
    ratio = flow.column_ratio(case, packing.effective_diameter) if packing else None
    if packing and not flow.lacking(case.given):
        own = flow.through(case, packing).reynolds
        stated = own if reynolds is None else reynolds
        case.reynolds.refuse(
            abs(stated - own) > 0.1 * own,
            lambda at: (
                f"reynolds is {case.at(stated, at):.4g}, but ρ·u·d/μ is {case.at(own, at):.4g}"
            ),
        )
        reynolds = stated
    return Conditions(
        reynolds,
        case.schmidt.value if case.schmidt else fluid.schmidt,
        case.prandtl.value if case.prandtl else fluid.prandtl,
        case.column_ratio.value if case.column_ratio else ratio,
        packing,
    )


def _transfer(
    case: Case, known: Conditions, reynolds: Array, quantity: str
) -> tuple[Array, Array] | None:
    """The measured Sh with its Sc, or Nu with its Pr."""
    if quantity == "sherwood":
        forms = (case.sherwood, case.mass_transfer_coefficient, case.j_mass)
        fluid, transport = known.schmidt, case.diffusivity
    else:
        forms = (case.nusselt, case.heat_transfer_coefficient, case.j_heat)
        fluid, transport = known.prandtl, case.conductivity
    either: list[Number] = [] if fluid is None else [case.j_factor]
    measured = next(filter(None, (*forms, *either)), None)
    if measured is None:
        return None
    if fluid is None:
        group = THIRD_GROUP[quantity]
        raise InputError(f"a measured {measured.name} needs {group}", quantity=group)
    if measured is forms[0]:
        return measured.value, fluid
    if measured is forms[1]:
        need(measured.name, transport, *([] if known.packing else [case.diameter]))
        assert known.packing
        return measured.value * known.packing.effective_diameter / transport.value, fluid
    return measured.value * reynolds * np.cbrt(fluid), fluid


def _friction(case: Case, known: Conditions, reynolds: Array) -> tuple[Array, Array] | None:
    """The measured friction factor with its column ratio, which is infinite if not given."""
    ratio = np.array(np.inf) if known.column_ratio is None else known.column_ratio
    if case.friction_factor:
        return case.friction_factor.value, ratio
    if not (case.pressure_gradient or case.pressure_drop):
        return None
    flow.need_bed(case, "a measured pressure needs", with_flow=False)
    assert known.packing
    velocity = reynolds * flow.speed_per_reynolds(case, known.packing.effective_diameter)
    if flow.has_flow(case.given):
        velocity = flow.superficial_velocity(case)
    return pressure.measured_friction(case, known.packing, velocity).friction_factor, ratio


def _from_outlets(case: Case, alone: bool) -> None:
    """Supply k_c and h from measured outlets. Beside other measurements, one may be a remark."""
    no_other = alone and not (case.surface_concentration or case.surface_temperature)
    for outlet, surface, forms in (
        (
            case.outlet_concentration,
            case.surface_concentration,
            (case.mass_transfer_coefficient, case.sherwood, case.j_mass),
        ),
        (
            case.outlet_temperature,
            case.surface_temperature,
            (case.heat_transfer_coefficient, case.nusselt, case.j_heat),
        ),
    ):
        if not outlet or any(forms) or case.j_factor or not (surface or no_other):
            continue
        flow.need_bed(case, f"a measured {outlet.name} needs")
        if case.uncertainty:
            raise InputError(
                "beside a measured outlet, give the coefficient's relative_error",
                quantity="uncertainty",
            )
        fluid, packing = properties(case), flow.packing(case)
        moving, mass = flow.through(case, packing), outlet.name == "outlet_concentration"
        reaction, gradient = reaction_of(case, packing), None
        if reaction and case.pressure:
            gradient = pressure.hydraulics(
                case, packing, moving, resolve("ergun")
            ).pressure_gradient
        column = Contactor(case, fluid, packing, moving, reaction, gradient)
        ends = duty.concentrations(case) if mass else duty.temperatures(case)
        if ends is None:
            raise InputError(
                f"a measured {outlet.name} needs {surface.name}", quantity=surface.name
            )
        with_film = column.mass if mass else column.heat
        coefficient = ends.measured_coefficient(case, with_film)
        ends.doubt(case, with_film, coefficient)
        outlet.refuse(
            np.isnan(coefficient) & ~np.isnan(outlet.value + column.flow.reynolds), ends.unexplained
        )
        forms[0].supply(coefficient)


def reduce(case: Case) -> list[Measurements]:
    """The measured Sh, Nu and f of a case, with their groups and their relative error."""
    measured = [name for name in MEASURED if name in case.given]
    if not measured:
        raise InputError(f"there is no measured value: give one of {', '.join(MEASURED)}")
    measured = [name for name in measured if name not in OUTLETS]
    _from_outlets(case, alone=not measured)
    if not (case.reynolds or case.modified_reynolds):
        flow.need_bed(case, "a measurement needs reynolds, or else")
    known = conditions(case)
    reynolds = np.asarray(known.reynolds)
    case.reynolds.refuse(reynolds == 0.0, "a measurement needs a flow, and reynolds is 0")
    if case.j_factor and (known.schmidt is None) == (known.prandtl is None):
        raise InputError(
            "a j_factor needs just one of schmidt and prandtl, or the name j_D or j_H",
            quantity="j_factor",
        )
    errors = case.relative_error.otherwise(np.nan)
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
