"""A named fluid's properties and phase, from CoolProp."""

import functools
from typing import Any

import numpy as np

from porter._beds.case import Case
from porter._errors import InputError, unknown
from porter._quantities import ATMOSPHERE
from porter._types import Array

_OUTPUTS = {"density": "D", "viscosity": "V", "conductivity": "L", "heat_capacity": "C"}
DENSEST_GAS = 200.0  # kg/m³
_INCOMPRESSIBLE = "INCOMP::"
_ROOM = 293.15
_ICE_POINT = 0.02  # K: 0 °C lies just below water's triple point, where CoolProp's range starts
_TOUCHED = (
    "inlet_temperature",
    "surface_temperature",
    "outlet_temperature",
    "wall_inlet_temperature",
    "wall_outlet_temperature",
)


def stated_phase(case: Case) -> str:
    phase = str(case.word("phase", "")).strip().lower()
    if phase not in ("", "gas", "liquid"):
        raise unknown("phase", phase, ("gas", "liquid"), quantity="phase")
    return phase


def is_gas(case: Case) -> Any:
    phase = stated_phase(case)
    return np.array(phase == "gas") if phase else case["density"] < DENSEST_GAS


def _coolprop() -> Any:
    try:
        import CoolProp.CoolProp as library
    except ImportError:
        raise InputError(
            "naming a fluid needs CoolProp. Install it with `pip install CoolProp` (the extra "
            "`fluids`), or give the fluid's properties",
            quantity="fluid",
        ) from None
    return library


@functools.cache
def _names() -> dict[str, str]:
    library, names = _coolprop(), {"steam": "Water"}
    for fluid in library.get_global_param_string("FluidsList").split(","):
        for alias in (fluid, *library.get_aliases(fluid)):
            names[alias.lower()] = fluid
    return names


def _look_up(output: str, fluid: str, **state: Array | float) -> Array:
    """The property at each state, or NaN where there is none. Equal states are solved once."""
    (first, x), (second, y) = state.items()
    pairs = np.asarray(x + 1j * np.asarray(y))
    distinct, place = np.unique(pairs, return_inverse=True)
    try:
        values = np.ravel(
            _coolprop().PropsSI(
                output, first, distinct.real.copy(), second, distinct.imag.copy(), fluid
            )
        )
    except ValueError:
        return np.full(pairs.shape, np.nan)
    return np.where(np.isfinite(values) & (values > 0.0), values, np.nan)[place].reshape(
        pairs.shape
    )


@functools.cache
def _constant(output: str, fluid: str) -> float:
    try:
        return float(_coolprop().PropsSI(output, fluid))
    except ValueError:
        return np.nan


def _identify(case: Case) -> str:
    _coolprop()
    name = str(case.word("fluid")).strip()
    if name.startswith(_INCOMPRESSIBLE) and not np.isnan(_constant("Tmin", name)):
        fluid: str | None = name
    else:
        fluid = _names().get(name.lower().replace(" ", ""))
    if fluid is None:
        advice = "Use a CoolProp name, or give the properties."
        raise unknown("fluid", name, _names(), advice, quantity="fluid")
    case.need(f"the fluid {name!r}", "temperature")
    return fluid


def _boiling_point(fluid: str, pressure: Array | float) -> Array:
    """Above the critical pressure, the critical temperature. NaN if there is never a liquid."""
    boiling = _look_up("T", fluid, P=pressure, Q=0.0)
    boiling = np.where(pressure < _constant("ptriple", fluid), np.nan, boiling)
    return np.where(pressure >= _constant("pcrit", fluid), _constant("Tcrit", fluid), boiling)


def _check_phase(case: Case, fluid: str, temperature: Array, pressure: Array) -> None:
    """The phase against the one that is stated, or else the one that the name suggests."""
    name, stated = str(case.word("fluid")).strip(), stated_phase(case)
    if fluid.startswith(_INCOMPRESSIBLE):
        boiling, liquid, usually_liquid = np.array(np.nan), np.array(True), True
    else:
        boiling = _boiling_point(fluid, pressure)
        liquid = temperature < boiling
        usually_liquid = name.lower() != "steam" and bool(_boiling_point(fluid, ATMOSPHERE) > _ROOM)
    gas = ~liquid & ~np.isnan(temperature + pressure)
    critical = pressure >= _constant("pcrit", fluid)
    if stated:
        # A dense supercritical fluid may be called either.
        light = gas & (~critical | (case["density"] < DENSEST_GAS))
        actual = "liquid" if stated == "gas" else "gas"
        case.refuse(
            liquid if stated == "gas" else light,
            "phase",
            lambda at: (
                f"phase is {stated}, but {name} is a {actual} at {case.at(temperature, at):g} K "
                f"and {case.at(pressure, at):g} Pa"
            ),
        )
    else:
        odd, actual = (gas, "gas") if usually_liquid else (liquid, "liquid")
        text = f"{name} is a {actual} here"
        known = odd & ~critical & ~np.isnan(boiling)
        case.caution(
            known, f"{text}: at this pressure its boiling point is {{}} °C", boiling - 273.15
        )
        case.caution(odd & critical, f"{text}, above its critical pressure, with no boiling point")
        case.caution(odd & np.isnan(boiling), f"{text}, below the pressure of its triple point")
    lowest = _lowest_temperature(fluid)
    for other in (each for each in _TOUCHED if each in case):
        there, at = (
            case.numbers[other],
            f"at {other}: at this pressure its boiling point is {{}} °C",
        )
        for changes, where in (
            ("boil", liquid & (there > boiling)),
            ("condense", gas & (there < boiling)),
        ):
            case.caution(where & ~critical, f"{name} would {changes} {at}", boiling - 273.15)
        case.caution(
            liquid & (there < lowest - _ICE_POINT),
            f"{name} may freeze at {other}, which is below {lowest - 273.15:.3g} °C",
        )
        if fluid.startswith(_INCOMPRESSIBLE):
            highest = _constant("Tmax", fluid)
            case.caution(
                there > highest,
                f"{name} may boil at {other}, which is above {highest - 273.15:.3g} °C",
            )


def _lowest_temperature(fluid: str) -> float:
    freezing = _constant("T_freeze", fluid) if fluid.startswith(_INCOMPRESSIBLE) else np.nan
    return float(np.fmax(_constant("Tmin", fluid), freezing))


def _within_limits(case: Case, fluid: str, pressure: Array) -> Array:
    """The temperature to look up. CoolProp itself would extrapolate without a word."""
    temperature, lowest = case["temperature"], _lowest_temperature(fluid)
    case.refuse(
        temperature < lowest - _ICE_POINT,
        "temperature",
        lambda at: (
            f"temperature {case.at(temperature, at):g} K is below CoolProp's limit for {fluid}, "
            f"{lowest:g} K, where it may be solid"
        ),
    )
    for name, values, output, unit in (
        ("temperature", temperature, "Tmax", "K"),
        ("pressure", pressure, "pmax", "Pa"),
    ):
        highest = _constant(output, fluid)
        case.caution(
            values > highest,
            f"{name} is above CoolProp's limit for {fluid}, {highest:g} {unit}, so the properties "
            "are extrapolated",
        )
    return np.maximum(temperature, lowest)


def _from_coolprop(case: Case) -> None:
    if "inlet_temperature" in case and "temperature" not in case:
        case.numbers["temperature"] = case["inlet_temperature"]
    try:
        fluid = _identify(case)
    except InputError as error:
        if not case.has("density", "viscosity"):
            raise
        # Beside its own properties, a name such as "brine A" is a label.
        case.caution("temperature" in case, f"only the given properties are used: {error}")
        return
    pressure = case.get("pressure", np.array(ATMOSPHERE))
    temperature = _within_limits(case, fluid, pressure)
    lacking = {
        name: _look_up(output, fluid, T=temperature, P=pressure)
        for name, output in _OUTPUTS.items()
        if name not in case or name == "density"
    }
    no_state = np.isnan(lacking["density"]) & ~np.isnan(temperature + pressure)
    case.refuse(
        no_state & (not case.has("density", "viscosity")),
        "temperature",
        lambda at: (
            f"CoolProp has no properties of {fluid} at temperature "
            f"{case.at(temperature, at):g} K and pressure {case.at(pressure, at):g} Pa"
        ),
    )
    for name, values in lacking.items():
        absent = np.isnan(values) & ~np.isnan(temperature + pressure)
        missing = f"CoolProp has no {name} for {fluid}. Give the {name}"
        if name == "viscosity":
            case.refuse(absent, name, lambda at, text=missing: text)  # type: ignore[misc]
        elif name != "density" and absent.any():
            case.note(f"{missing}, for heat transfer")
            if absent.all():
                continue
        case.numbers.setdefault(name, values)
    _check_phase(case, fluid, temperature, pressure)
    if case.kinds.get("flow") == "mol/s":
        case.numbers["compressibility"] = _look_up("Z", fluid, T=temperature, P=pressure)


def fill_in(case: Case) -> list[str]:
    """Add the properties that the case does not give itself, and return their names."""
    before = set(case.numbers)
    if "fluid" in case.words and not case.has(*_OUTPUTS):
        _from_coolprop(case)
    if case.kinds.get("viscosity") == "m²/s":
        case.need("a kinematic viscosity", "density")
        case.numbers["viscosity"] = case["viscosity"] * case["density"]
        case.kinds["viscosity"] = "Pa·s"
        before.remove("viscosity")
    return [name for name in ("temperature", *_OUTPUTS) if name in case and name not in before]
