"""A fluid that is known by name: its properties, and the limits of its phase."""

from dataclasses import replace

import numpy as np

from porter._beds.case import Case, Number
from porter._beds.phase import DENSEST_GAS, stated_phase
from porter._constants import ATMOSPHERE, ZERO_CELSIUS
from porter._errors import InputError
from porter._fluids.coolprop import NamedFluid
from porter._fluids.names import fluid_called
from porter._quantities.kinds import SPACE_VELOCITY
from porter._types import Array, Mask

_ROOM = 293.15
_ICE_POINT = 0.02  # K: 0 °C lies just below water's triple point, where CoolProp's range starts
KINEMATIC = "m²/s"  # the unit of such a viscosity
_BOILS = "at this pressure its boiling point is {} °C"


def _is_only_a_label(case: Case, fluid: NamedFluid) -> bool:
    """A data sheet's name beside the user's own properties, where there are no data for it."""
    is_from_a_data_sheet = fluid.meaning and fluid.name != fluid.key
    if not (is_from_a_data_sheet and {"density", "viscosity"} <= set(case.stated)):
        return False
    pressure = case.pressure.otherwise(ATMOSPHERE)
    own = (case.temperature, case.inlet_temperature, case.initial_temperature)
    return any(
        (np.isnan(fluid.at("density", each.value, pressure)) & ~np.isnan(each.value)).any()
        for each in own
        if each
    )


def named(case: Case) -> NamedFluid | None:
    """The fluid whose state is known. Beside its properties, a name may be only a label."""
    labelled = case.density and case.viscosity
    if not case.fluid or (labelled and not (case.temperature or case.inlet_temperature)):
        return None
    case.mark_used(case.fluid)
    try:
        fluid = fluid_called(case.fluid.text)
    except InputError as error:
        if not labelled:
            raise
        case.caution(True, f"only the given properties are used: {error}")
        return None
    if _is_only_a_label(case, fluid):
        reason = f"{fluid.source} has no liquid {fluid.name} at this temperature and pressure"
        case.caution(True, f"only the given properties are used: {reason}")
        return None
    case.require(f"the fluid {fluid.name!r}", fluid_temperature(case))
    return fluid


def warn_if_extrapolated(case: Case, fluid: NamedFluid, temperature: Array) -> None:
    low, high = fluid.trusted
    case.caution(
        (temperature < low - _ICE_POINT) | (temperature > high + _ICE_POINT),
        f"the properties of {fluid.name} are extrapolated, since its data run from "
        f"{low - ZERO_CELSIUS:g} to {high - ZERO_CELSIUS:g} °C",
    )


def fluid_temperature(case: Case) -> Number:
    """The input that says at which temperature the fluid enters."""
    return case.temperature or case.inlet_temperature or case.temperature


def with_temperature(case: Case) -> Case:
    """A named fluid without a temperature of its own has the inlet's."""
    return case.with_values(temperature=fluid_temperature(case).value)


def names_a_liquid(fluid: NamedFluid) -> bool:
    """Tell whether the name suggests a liquid, as water does, and steam and air do not."""
    is_liquid_in_a_room = fluid.incompressible or fluid.boiling_point(ATMOSPHERE) > _ROOM
    return bool(is_liquid_in_a_room) and fluid.name.lower() != "steam"


def _check_phase(case: Case, fluid: NamedFluid, temperature: Array, pressure: Array) -> Mask:
    """Where it is liquid, against the stated phase or else the one that its name suggests."""
    boiling = fluid.boiling_point(pressure)
    critical = pressure >= fluid.critical_pressure
    liquid = (temperature < boiling) | fluid.incompressible
    gas = ~liquid & ~np.isnan(temperature + pressure)
    dense = case.density.value >= DENSEST_GAS
    if stated := stated_phase(case):
        actual = "liquid" if stated == "gas" else "gas"
        # A dense supercritical fluid may be called either.
        wrong = liquid if stated == "gas" else gas & ~(critical & dense)
        case.refuse(
            case.phase,
            wrong,
            lambda at: (
                f"phase is {stated}, but {fluid.name} is a {actual} at "
                f"{case.at(temperature, at):g} K and {case.at(pressure, at):g} Pa"
            ),
        )
        return liquid
    expects_liquid = names_a_liquid(fluid)
    odd = gas if expects_liquid else liquid
    text = f"{fluid.name} is a {'gas' if expects_liquid else 'liquid'} here"
    case.caution(odd & ~critical & ~np.isnan(boiling), f"{text}: {_BOILS}", boiling - ZERO_CELSIUS)
    case.caution(odd & critical, f"{text}, above its critical pressure, with no boiling point")
    case.caution(odd & np.isnan(boiling), f"{text}, below the pressure of its triple point")
    case.caution(
        gas & dense,
        f"{fluid.name} is a dense gas here, and is taken for a liquid, which does not expand; "
        "--phase settles it",
    )
    return liquid


def _check_touched(case: Case, fluid: NamedFluid, liquid: Mask, pressure: Array) -> None:
    """Whether the fluid changes its phase at any of the other temperatures."""
    boiling = fluid.boiling_point(pressure)
    lowest = fluid.lowest_temperature
    subcritical = ~(pressure >= fluid.critical_pressure)
    walls = (case.wall_inlet_temperature, case.wall_outlet_temperature, case.outlet_temperature)
    for other in (case.temperature, case.inlet_temperature, case.surface_temperature, *walls):
        there = other.or_nan
        name = other.name
        boils = liquid & (there > boiling) & subcritical
        if boils.any():
            advice = (
                fluid.pressure_needed(np.where(boils, there, 0.0)) if fluid.incompressible else ""
            )
            text = f"{fluid.name} would boil at {name}: {_BOILS}{advice}"
            case.caution(boils, text, boiling - ZERO_CELSIUS)
        text = f"{fluid.name} would condense at {name}: {_BOILS}"
        case.caution(~liquid & (there < boiling) & subcritical, text, boiling - ZERO_CELSIUS)
        fate = "has no data" if fluid.is_liquid_below_its_data else "may freeze"
        text = f"{fluid.name} {fate} at {name}, which is below {lowest - ZERO_CELSIUS:.3g} °C"
        case.caution(there < lowest - _ICE_POINT, text)
        highest = fluid.highest_temperature if fluid.incompressible else np.inf
        limit = f"{highest - ZERO_CELSIUS:.3g} °C"
        text = f"{fluid.name} may boil or decompose at {name}, which is above {limit}"
        case.caution(there > highest, text)


def check_outlet(case: Case, pressure: Array) -> None:
    """A hot liquid may flash as its pressure falls."""
    if fluid := named(case):
        temperature = fluid_temperature(case).value
        inlet = fluid.boiling_point(case.pressure.value)
        outlet = fluid.boiling_point(pressure)
        flashes = (temperature < inlet) & (temperature > outlet)
        case.caution(
            flashes, f"{fluid.name} would boil at the outlet: {_BOILS}", outlet - ZERO_CELSIUS
        )


def temperature_in_words(temperature: float) -> str:
    return f"{temperature:g} K ({temperature - ZERO_CELSIUS:.4g} °C)"


def _within_limits(case: Case, fluid: NamedFluid) -> Array:
    """The temperature to look up. CoolProp itself would extrapolate without a word."""
    temperature = case.temperature.value
    lowest = fluid.lowest_temperature
    cause = "it may be solid"
    if fluid.is_liquid_below_its_data:
        cause = "its data end. Give the fluid's properties"
    case.refuse(
        case.temperature,
        temperature < lowest - _ICE_POINT,
        lambda at: (
            f"temperature {temperature_in_words(case.at(temperature, at))} is below "
            f"{fluid.source}'s limit for {fluid.name}, {temperature_in_words(lowest)}, "
            f"where {cause}"
        ),
    )
    warn_if_extrapolated(case, fluid, temperature)
    for given, highest, unit in (
        (case.temperature, fluid.highest_temperature, "K"),
        (case.pressure, fluid.highest_pressure, "Pa"),
    ):
        case.caution(
            (given.or_nan > highest) & (not fluid.incompressible),
            f"{given.name} is above CoolProp's limit for {fluid.name}, {highest:g} {unit}, so the "
            "properties are extrapolated",
        )
    return np.maximum(temperature, lowest)


def _why_absent(fluid: NamedFluid, temperature: float, pressure: float) -> str:
    if fluid.incompressible and temperature > fluid.highest_temperature:
        return (
            f"temperature {temperature_in_words(temperature)} is above {fluid.source}'s limit "
            f"for {fluid.name}, {temperature_in_words(fluid.highest_temperature)}"
        )
    if fluid.incompressible and pressure < fluid.vapour_pressure(temperature):
        return f"at {pressure / 1e5:.4g} bar {fluid.name} boils{fluid.pressure_needed(temperature)}"
    return (
        f"{fluid.source} has no properties of {fluid.name} at temperature {temperature:g} K and "
        f"pressure {pressure:g} Pa"
    )


def looked_up(case: Case, fluid: NamedFluid) -> Case:
    """With the fluid's value of each property that the case lacks."""
    case.mark_used(case.pressure)
    if fluid.meaning:
        case.note(fluid.meaning)
    temperature = _within_limits(case, fluid)
    pressure = case.pressure.otherwise(ATMOSPHERE)
    found: dict[str, Array] = {}
    for wanted in (case.density, case.viscosity, case.conductivity, case.heat_capacity):
        values = fluid.at(wanted.name, temperature, pressure)
        is_refused = np.isnan(temperature + pressure) | np.isnan(found.get("density", 0.0))
        absent = np.isnan(values) & ~is_refused
        missing = f"CoolProp has no {wanted.name} for {fluid.key}. Give the {wanted.name}"
        if wanted:
            if wanted.kind.si != KINEMATIC:
                text = f"{wanted.name} is over a factor of 2 from that of {fluid.name}, {{}} in SI"
                case.caution(np.abs(np.log(wanted.value / values)) > np.log(2.0), text, values)
            continue
        if wanted.name == "density":
            case.refuse(
                case.temperature,
                absent,
                lambda at: _why_absent(fluid, case.at(temperature, at), case.at(pressure, at)),
            )
        elif wanted.name == "viscosity":
            case.refuse(wanted, absent, missing)
        elif absent.any():
            case.note(f"{missing}, for heat transfer")
            if absent.all():
                continue
        found[wanted.name] = values
    complete = case.with_values(**found)
    liquid = _check_phase(complete, fluid, temperature, pressure)
    _check_touched(complete, fluid, liquid, pressure)
    case.mark_used(case.density)
    if case.flow.kind.si in ("mol/s", SPACE_VELOCITY):
        return replace(complete, compressibility=fluid.at("compressibility", temperature, pressure))
    return complete
