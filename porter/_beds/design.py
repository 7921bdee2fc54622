"""Everything that a packed bed's inputs allow."""

from dataclasses import dataclass

import numpy as np

from porter._basics.record import Heading, Record
from porter._beds import duty, flow, pressure
from porter._beds.case import Case
from porter._beds.dispersion import Dispersion
from porter._beds.film import Film
from porter._beds.fluid import Properties, resolve_fluid
from porter._beds.inventory import Inventory, inventory_of
from porter._beds.packed import Contactor, PackedBed, models
from porter._beds.phase import is_gas
from porter._beds.reaction import Resistances
from porter._beds.sizing import HeatDuty, MassDuty, heat_duty_of, mass_duty_of
from porter._types import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Running(Record):
    heading = Heading.DATA_SHEET
    contact_time: Array | None = None
    pumping_power: Array | None = None
    heat_duty: Array | None = None


RECORDS = (
    Film,
    Properties,
    flow.Packing,
    flow.Flow,
    pressure.Hydraulics,
    pressure.Lifting,
    Dispersion,
    Resistances,
    MassDuty,
    HeatDuty,
    Inventory,
    Running,
)


def _dispersion(contactor: Contactor) -> Dispersion:
    """That of mass, or of heat if there is no diffusivity; and that of heat."""
    case = contactor.case
    fluid = contactor.fluid
    speed = abs(contactor.flow.velocity) / case.porosity.value

    def at(group: Array | None) -> Dispersion:
        if (length := contactor.mixing(group)) is None:
            return Dispersion()
        peclet = case.height.value / length if case.height else None
        return Dispersion(dispersion=case.dispersion.otherwise(length * speed), peclet=peclet)

    if fluid.schmidt is None or fluid.prandtl is None:
        return at(fluid.prandtl if fluid.schmidt is None else fluid.schmidt)
    mass = at(fluid.schmidt)
    heat = at(fluid.prandtl)
    return Dispersion(
        dispersion=mass.dispersion,
        peclet=mass.peclet,
        heat_dispersion=heat.dispersion,
        heat_peclet=heat.peclet,
    )


def _running(bed: PackedBed, temperature_change: Array | None) -> Running:
    case = bed.case
    if (drop := bed.hydraulics.pressure_drop) is None:
        return Running()
    speed = abs(bed.contactor.flow.velocity)
    contact_time = case.height.value / speed
    if not case.column_diameter:
        return Running(contact_time=contact_time)
    volume_flow = speed * flow.cross_section(case)
    work = abs(drop)  # per volume
    if case.pressure:  # a gas is compressed back to the inlet's pressure, at one temperature
        inlet = case.pressure.value
        work = np.where(is_gas(case), -inlet * np.log1p(-work / inlet), work)
    heat_duty = None
    if temperature_change is not None:
        heat_duty = volume_flow * case.density.value * case.heat_capacity.value * temperature_change
    return Running(contact_time=contact_time, pumping_power=volume_flow * work, heat_duty=heat_duty)


def _without_flow(case: Case) -> list[Record]:
    """The packing, and the flow that would fluidize it."""
    case.mark_used(case.model, case.friction_model)  # they have defaults, which are no surplus
    models(case.model.given, case.friction_model.given)  # a wrong name is refused all the same
    flow.need_bed(case, with_flow=False)
    case, fluid = resolve_fluid(case, mass=False, heat=False)
    case, packing = flow.resolve_packing(case)
    return [fluid, packing, pressure.lifting(case, packing, np.array(0.0)), inventory_of(case)]


def solve(case: Case) -> list[Record]:
    if case.particle_density and not (flow.has_flow(case.given) or case.pressure_drop):
        return _without_flow(case)
    bed = PackedBed.of(case)
    case = bed.case
    contactor = bed.contactor
    mass = mass_duty_of(bed, duty.concentrations(case))
    temperatures = duty.temperatures(case)
    heat = heat_duty_of(bed, temperatures)
    change = None
    if temperatures and heat.outlet_temperature is not None:
        change = abs(heat.outlet_temperature - temperatures.inlet.value)
    film = bed.film.mass_transfer_coefficient
    reaction = contactor.reaction
    return [
        bed.film,
        contactor.fluid,
        contactor.packing,
        contactor.flow,
        bed.hydraulics,
        pressure.lifting(case, contactor.packing, contactor.flow.velocity),
        _dispersion(contactor),
        *([reaction.resistances(film)] if reaction and film is not None else []),
        mass,
        heat,
        inventory_of(case),
        _running(bed, change),
    ]
