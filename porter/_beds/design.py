"""Everything that a packed bed's inputs allow, and its profiles."""

import dataclasses
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._basics.record import Record, V
from porter._beds import duty, flow, pressure
from porter._beds.approach import Approach
from porter._beds.case import Case, need
from porter._beds.dispersion import Dispersion, automatic_length
from porter._beds.film import band
from porter._beds.fluid import is_gas, properties
from porter._beds.packed import Contactor, PackedBed, models
from porter._errors import InputError
from porter._model.channel import ChannelModel
from porter._types import Array

_MOST_ROWS = 2000
_LENGTHENING = 0.1


class MassDuty(Record[V]):
    _group = "Transfer"
    mass_transfer_coefficient_low: V | None = None
    mass_transfer_coefficient_high: V | None = None
    measured_mass_transfer_coefficient: V | None = None
    mass_transfer_unit_height: V | None = None
    mass_transfer_units: V | None = None
    conversion: V | None = None
    conversion_low: V | None = None
    conversion_high: V | None = None
    outlet_concentration: V | None = None
    outlet_concentration_low: V | None = None
    outlet_concentration_high: V | None = None
    height_for_concentration: V | None = None
    height_for_concentration_low: V | None = None
    height_for_concentration_high: V | None = None
    pressure_drop_for_concentration: V | None = None


class HeatDuty(Record[V]):
    _group = "Transfer"
    heat_transfer_coefficient_low: V | None = None
    heat_transfer_coefficient_high: V | None = None
    measured_heat_transfer_coefficient: V | None = None
    heat_transfer_unit_height: V | None = None
    heat_transfer_units: V | None = None
    outlet_temperature: V | None = None
    outlet_temperature_low: V | None = None
    outlet_temperature_high: V | None = None
    height_for_temperature: V | None = None
    height_for_temperature_low: V | None = None
    height_for_temperature_high: V | None = None
    pressure_drop_for_temperature: V | None = None


class DataSheet(Record[V]):
    _group = "Data sheet"
    bed_volume: V | None = None
    bed_mass: V | None = None
    contact_time: V | None = None
    pumping_power: V | None = None
    heat_duty: V | None = None


class _Outcome(NamedTuple):
    outlet: Array | None
    height: Array | None
    conversion: Array | None


def _outcome(column: Contactor, approach: Approach, ends: duty.Ends | None) -> _Outcome:
    height = column.case.height
    log_left = approach.log_left(height.value) if height else None
    outlet = ends.value(log_left) if ends and log_left is not None else None
    conversion = None if log_left is None else -np.expm1(log_left)
    if ends and conversion is not None:  # of the feed, so short of 1 if the surface is not at 0
        lost = 1.0 - ends.surface.value / ends.inlet.value
        conversion = conversion * np.where(lost >= 0.0, lost, np.nan)
    return _Outcome(outlet, ends.required_height(approach) if ends else None, conversion)


def _ends_of_band(outcomes: list[_Outcome]) -> tuple[_Outcome, _Outcome]:
    """The lower and the higher of each result. Without a band, both are empty."""
    pairs = zip(*outcomes, strict=True) if outcomes else [(None, None)] * 3
    ends = [(None, None) if a is None else (np.minimum(a, b), np.maximum(a, b)) for a, b in pairs]
    return _Outcome(*(low for low, _ in ends)), _Outcome(*(high for _, high in ends))


def _drop_for(bed: PackedBed, needed: Array | None) -> Array | None:
    if needed is None:
        return None
    case, gradient = bed.column.case, bed.hydraulics.pressure_gradient
    drop = pressure.pressure_loss(case, gradient, needed)
    case.caution(
        np.isnan(drop) & ~np.isnan(gradient) & bool(case.pressure),
        "the inlet pressure cannot drive this flow through the height for the target",
    )
    return drop


def _doubt_plug_flow(
    column: Contactor, plug: Approach, group: Array | None, needed: Array | None
) -> None:
    """Dispersion matters if a longer bed with it still does less than this one without."""
    case = column.case
    if case.dispersion or case.dispersion_model or (needed is None and not case.height):
        return
    height = case.height.value if needed is None else needed
    length = automatic_length(case, column.packing, column.flow, group, quiet=True)
    mixed = dataclasses.replace(plug, mixing_length=length)
    case.caution(
        mixed.log_left((1.0 + _LENGTHENING) * height) > plug.log_left(height),
        f"axial dispersion would lengthen the bed by over {100 * _LENGTHENING:g} %, and is left "
        "out. --dispersion auto allows for it",
    )


def _measured(case: Case, ends: duty.Ends, with_film: Callable[[Array], Approach]) -> Array | None:
    """A measurement that cannot be used is only doubted, since the prediction stands without it."""
    if not case.height:
        case.caution(True, f"a measured {ends.measured.name} needs height")
        return None
    found = ends.measured_coefficient(case, with_film)
    case.caution(np.isnan(found) & ~np.isnan(ends.measured.value), ends.unexplained)
    ends.doubt(case, with_film, found)
    return found


def _mass_duty(bed: PackedBed, factors: list[Array]) -> MassDuty[Array]:
    column, case, found = bed.column, bed.column.case, MassDuty[Array]()
    ends = duty.concentrations(case)
    text = "a measured outlet_concentration needs the surface's and the inlet's"
    case.caution(bool(case.outlet_concentration) and not ends, text)
    if ends and ends.measured:
        found.measured_mass_transfer_coefficient = _measured(case, ends, column.mass)
    elif column.reaction:
        need("a reaction", case.diffusivity)
    if (film := bed.film.mass_transfer_coefficient) is None:
        return found
    approach = column.mass(film)
    own = _outcome(column, approach, ends)
    low, high = _ends_of_band([_outcome(column, column.mass(film * f), ends) for f in factors])
    if factors:
        found.mass_transfer_coefficient_low, found.mass_transfer_coefficient_high = (
            film * f for f in factors
        )
    found.mass_transfer_unit_height = approach.unit_height
    found.mass_transfer_units = approach.units(case.height.value) if case.height else None
    found.outlet_concentration, found.height_for_concentration, _ = own
    found.outlet_concentration_low, found.height_for_concentration_low, _ = low
    found.outlet_concentration_high, found.height_for_concentration_high, _ = high
    if column.reaction or (ends and (ends.inlet.value > ends.surface.value).any()):
        found.conversion, found.conversion_low, found.conversion_high = (
            own.conversion,
            low.conversion,
            high.conversion,
        )
    found.pressure_drop_for_concentration = _drop_for(bed, own.height)
    if ends or column.reaction:
        _doubt_plug_flow(column, approach, column.fluid.schmidt, own.height)
    return found


def _heat_duty(bed: PackedBed, factors: list[Array]) -> HeatDuty[Array]:
    column, case, found = bed.column, bed.column.case, HeatDuty[Array]()
    ends = duty.temperatures(case)
    if ends and ends.measured:
        found.measured_heat_transfer_coefficient = _measured(case, ends, column.heat)
    elif bool(case.conductivity) != bool(case.heat_capacity) and not case.fluid:
        case.caution(
            True, "heat transfer needs both conductivity and heat_capacity, and is left out"
        )
    if (film := bed.film.heat_transfer_coefficient) is None:
        return found
    approach = column.heat(film)
    own = _outcome(column, approach, ends)
    low, high = _ends_of_band([_outcome(column, column.heat(film * f), ends) for f in factors])
    if factors:
        found.heat_transfer_coefficient_low, found.heat_transfer_coefficient_high = (
            film * f for f in factors
        )
    found.heat_transfer_unit_height = approach.unit_height
    found.heat_transfer_units = approach.units(case.height.value) if case.height else None
    found.outlet_temperature, found.height_for_temperature, _ = own
    found.outlet_temperature_low, found.height_for_temperature_low, _ = low
    found.outlet_temperature_high, found.height_for_temperature_high, _ = high
    found.pressure_drop_for_temperature = _drop_for(bed, own.height)
    if ends:
        _doubt_plug_flow(column, approach, column.fluid.prandtl, own.height)
    return found


def _dispersion(column: Contactor) -> Dispersion[Array]:
    """That of mass, or of heat if there is no diffusivity; and that of heat."""
    case, fluid, found = column.case, column.fluid, Dispersion[Array]()
    speed = abs(column.flow.velocity) / case.porosity.value

    def both(group: Array | None) -> tuple[Array | None, Array | None]:
        if (length := column.mixing(group)) is None:
            return None, None
        return case.dispersion.otherwise(
            length * speed
        ), case.height.value / length if case.height else None

    found.dispersion, found.peclet = both(fluid.prandtl if fluid.schmidt is None else fluid.schmidt)
    if fluid.schmidt is not None and fluid.prandtl is not None:
        found.heat_dispersion, found.heat_peclet = both(fluid.prandtl)
    return found


def _data_sheet(
    case: Case, bed: PackedBed | None = None, outlet_temperature: Array | None = None
) -> DataSheet[Array]:
    found = DataSheet[Array]()
    if case.height and case.column_diameter:
        found.bed_volume = volume = flow.cross_section(case) * case.height.value
        if case.particle_density:
            found.bed_mass = volume * case.particle_density.value * (1.0 - case.porosity.value)
        elif case.bulk_density:
            found.bed_mass = volume * case.bulk_density.value
    if bed is None or (drop := bed.hydraulics.pressure_drop) is None:
        return found
    speed = abs(bed.column.flow.velocity)
    found.contact_time = case.height.value / speed
    if case.column_diameter:
        rate, work = speed * flow.cross_section(case), abs(drop)
        if case.pressure:  # a gas is compressed back to the inlet's pressure, at one temperature
            inlet = case.pressure.value
            work = np.where(is_gas(case), -inlet * np.log1p(-work / inlet), work)
        found.pumping_power = rate * work
        if outlet_temperature is not None:
            change = abs(outlet_temperature - case.inlet_temperature.value)
            found.heat_duty = rate * case.density.value * case.heat_capacity.value * change
    return found


def solve(case: Case) -> list[Record[Array]]:
    if case.particle_density and not (flow.has_flow(case.given) or case.pressure_drop):
        models(case.model.word(), case.friction_model.word())
        flow.need_bed(case, with_flow=False)
        fluid, packing = properties(case, mass=False, heat=False), flow.packing(case)
        return [fluid, packing, pressure.lifting(case, packing, np.array(0.0)), _data_sheet(case)]
    bed = PackedBed.of(case)
    column, factors, film = bed.column, band(case, bed.model), bed.film.mass_transfer_coefficient
    mass, heat = _mass_duty(bed, factors), _heat_duty(bed, factors)
    return [
        bed.film,
        column.fluid,
        column.packing,
        column.flow,
        bed.hydraulics,
        pressure.lifting(case, column.packing, column.flow.velocity),
        _dispersion(column),
        *([column.reaction.resistances(film)] if column.reaction and film is not None else []),
        mass,
        heat,
        _data_sheet(case, bed, heat.outlet_temperature),
    ]


def profiles(case: Case, to_target: bool = False) -> dict[str, Array]:
    """Values at the end of each layer: through the bed, or through one that reaches its target."""
    if case.shape:
        raise InputError("a profile is for one bed, and these inputs are arrays")
    bed = PackedBed.of(case)
    kinds = {
        "concentration": (duty.concentrations(case), bed.mass()),
        "temperature": (duty.temperatures(case), bed.heat()),
    }
    duties = {
        name: (ends, approach) for name, (ends, approach) in kinds.items() if ends and approach
    }
    required = (ends.required_height(approach) for ends, approach in duties.values())
    needed = [float(each) for each in required if each is not None and each > 0.0]
    own = [float(case.height.value)] if case.height else []
    height = max([*own, *(needed if to_target or not own else [])], default=0.0)
    if not height > 0.0:
        raise InputError("a profile needs the bed's height, or a target outlet", quantity="height")
    cosine = getattr(bed.model, "cos_angle", ChannelModel.cos_angle)
    layer = float(bed.column.packing.effective_diameter) * cosine
    layers_a_row = np.ceil(height / layer / _MOST_ROWS)
    depth = np.append(np.arange(0.0, height * (1.0 - 1e-12), layer * layers_a_row), height)
    table = {"depth": depth}
    for name, (ends, approach) in duties.items():
        table[name] = ends.value(approach.log_left(np.array(height), depth))
    if bed.column.reaction and "concentration" not in table and (mass := bed.mass()):
        table["conversion"] = -np.expm1(mass.log_left(np.array(height), depth))
    friction = bed.hydraulics
    table["pressure_drop"] = pressure.pressure_loss(case, friction.pressure_gradient, depth)
    table["ergun_pressure_drop"] = pressure.pressure_loss(
        case, friction.ergun_pressure_gradient, depth
    )
    if case.pressure:
        table["pressure"] = case.pressure.value - abs(table["pressure_drop"])
    return table
