"""The size of an adsorber's bed: its height, contact time, volume and mass."""

from dataclasses import dataclass

import numpy as np

from porter._basics.record import Heading, Record
from porter._beds import flow
from porter._beds.case import Case
from porter._beds.inventory import inventory_of
from porter._errors import InputError
from porter._quantities.kinds import BED_VOLUMES, SPACE_VELOCITY
from porter._types import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Vessel(Record):
    heading = Heading.DATA_SHEET
    height: Array | None = None  # if it was worked out
    contact_time: Array | None = None
    bed_volume: Array | None = None
    bed_mass: Array | None = None


def flow_follows_height(case: Case) -> bool:
    """Whether the flow is given per volume of bed."""
    is_by_contact_time = case.contact_time and not flow.has_flow(case.given)
    return bool(is_by_contact_time) or case.flow.kind.si in (BED_VOLUMES, SPACE_VELOCITY)


def _worked_out_height(case: Case) -> Array | None:
    if case.contact_time and not flow_follows_height(case):
        case.mark_used(case.contact_time)
        return case.contact_time.value * abs(flow.superficial_velocity(case))
    density = flow.bulk_density(case) if case.bed_mass and case.column_diameter else None
    if density is not None:
        return case.bed_mass.value / (density * flow.cross_section(case))
    if case.contact_time:
        raise InputError(
            "contact_time needs the height, or else a flow that is not per volume of bed",
            quantity="height",
        )
    return None


def _with_weighed_density(case: Case) -> Case:
    """The bed's mass gives its bulk density, or must agree with that."""
    case.require("bed_mass", case.bed_mass, case.height, case.column_diameter)
    volume = flow.bed_volume(case)
    if (density := flow.bulk_density(case)) is None:
        return case.with_values(bulk_density=case.bed_mass.value / volume)
    flow.must_agree(case, case.bed_mass, density * volume, "the bed's volume with its density")
    return case


def with_size(case: Case) -> Case:
    """With the height, the velocity or the density that a contact time or a mass stands for.

    The fluid must have been resolved, since a flow by mass needs its density.
    """
    if not case.height and (height := _worked_out_height(case)) is not None:
        case = case.with_values(height=height)
    elif case.contact_time and flow.has_flow(case.given):
        implied = case.height.value / abs(flow.superficial_velocity(case))
        flow.must_agree(case, case.contact_time, implied, "the height over the velocity")
    if case.contact_time and not flow.has_flow(case.given):
        case.mark_used(case.contact_time)
        case = case.with_values(velocity=case.height.value / case.contact_time.value)
    return _with_weighed_density(case) if case.bed_mass else case


def vessel_of(case: Case, velocity: Array) -> Vessel:
    height = case.height.value
    inventory = inventory_of(case)
    return Vessel(
        height=None if "height" in case.stated else height,
        contact_time=height / abs(velocity),
        bed_volume=inventory.bed_volume,
        bed_mass=inventory.bed_mass,
    )


def volume_flow(case: Case) -> Array | None:
    """If the case's flow is a whole one, and not per area or per volume of bed."""
    rate = case.flow or case.mass_flow
    if not rate or rate.kind.si not in (None, "m³/s", "kg/s", "mol/s"):
        return None
    any_column = case if case.column_diameter else case.with_values(column_diameter=np.array(1.0))
    return np.asarray(abs(flow.superficial_velocity(any_column)) * flow.cross_section(any_column))


def contact_time_of(case: Case) -> Array | None:
    """From whatever a laboratory has written down of its column; None if that is too little."""
    whole_flow = volume_flow(case)
    has_velocity = flow.has_flow(case.given) and (whole_flow is None or case.column_diameter)
    if case.height and has_velocity:
        if case.column_diameter or not case.bed_mass:
            with_size(case)  # it refuses sizes that disagree
        return case.height.value / abs(flow.superficial_velocity(case))
    if case.contact_time:
        case.mark_used(case.contact_time)
        return case.contact_time.value
    if case.flow.kind.si == BED_VOLUMES:
        case.mark_used(case.flow)
        return 1.0 / abs(case.flow.value)
    if not case.bed_mass or (density := flow.bulk_density(case)) is None:
        return None
    if whole_flow is not None:
        case.mark_used(case.bed_mass)
        return case.bed_mass.value / density / whole_flow
    return contact_time_of(with_size(case)) if case.column_diameter and has_velocity else None
