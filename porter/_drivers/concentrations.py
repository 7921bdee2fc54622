"""An adsorber's concentrations may be in units of several kinds. These bring them to one."""

import math
import re
from collections.abc import Callable

from porter._adsorption import amounts
from porter._beds.case import Case, UnitKind
from porter._beds.fluid import resolve_fluid
from porter._drivers.arguments import number_in
from porter._drivers.solving import solve
from porter._errors import InputError
from porter._fluids.ions import SEA_SALTS, ion_called
from porter._fluids.species import WATER
from porter._fluids.vapour import WATER_MOLAR_MASS, pressures_of_dew_points
from porter._quantities.groups import CONCENTRATIONS, FEEDS, FLUID, TARGETS
from porter._quantities.kinds import HUMIDITY, PER_STANDARD_VOLUME, RELATIVE
from porter._telling import note, tell
from porter._units.convert import Unit, conversion
from porter._units.values import Arguments, Measure, measures

_OF_THE_MIXTURE = (*FLUID, "phase", "solute", "molar_mass", "competition", "charge")
# Each input that is a humidity, with the concentration that it stands for.
_HUMIDITIES = {
    "relative_humidity": "inlet_concentration",
    "dew_point": "inlet_concentration",
    "target_dew_point": "target_concentration",
}
_BY_MOLES = UnitKind("", "mole")
# The kind that a run is in, if its feed is of one that depends on the gas's state.
_IN_PLACE_OF = {"Pa": _BY_MOLES, HUMIDITY: _BY_MOLES, PER_STANDARD_VOLUME: UnitKind("kg/m³")}
_TRACE = 1e-4  # % and g/kg are larger units than this, and ppm and ppb are smaller
_GRAINS = re.compile(r"(?i)gpg|\bgr(?:ains?)?\b")
_SALT = re.compile(r"(?i)\b(?:salts?|salinity|NaCl|sodium chloride|TDS|brine)\b")
_SATURATED = 1.0 + 1e-9


def _differ(first: UnitKind, second: UnitKind) -> bool:
    """A fraction that names no basis goes with any other."""
    bases = {first.basis, second.basis}
    return first.si != second.si or ("mass" in bases and bool(bases & {"mole", "volume"}))


def _may_be_a_salinity(solute: str) -> bool:
    return bool(_SALT.search(solute)) or ion_called(solute) in SEA_SALTS


class OneKind:
    """Converts each concentration to the kind of the first that it is given."""

    def __init__(self, given: Arguments) -> None:
        self._mixture = {name: given[name] for name in _OF_THE_MIXTURE if name in given}
        self._are_ions = given.get("competition") == "exchange"
        self._first: Unit | None = None
        self.used: set[str] = set()  # the inputs that have had a part in a conversion

    def in_the_fluid[Found](self, calculation: Callable[[Case], Found]) -> Found:
        def solver(case: Case) -> Found:
            case, _ = resolve_fluid(case, mass=False, heat=False)
            return calculation(case)

        case, found = solve(solver, self._mixture)
        self.used |= case.findings.used
        tell(*case.findings.messages())
        return found

    def convert(self, name: str, measure: Measure) -> Measure:
        """Its unit keeps its text, and gets the scale that leads back to what was typed."""
        if (unit := measure.unit) is None:
            return measure
        if self._are_ions and unit.si == "kg/m³" and _GRAINS.search(unit.text):
            raise InputError(
                f"{name}: {unit.text!r} is nearly always meant as CaCO3. Write "
                f"'{unit.text} as CaCO3', or give the ion's own mass in mg/L",
                quantity=name,
            )
        solute = str(self._mixture.get("solute", ""))
        if unit.element and (ion := ion_called(solute)) and not ion.has(unit.element):
            text = f"{name} is counted as {unit.element}, and {ion.name} has none"
            raise InputError(text, quantity=name)
        if unit.is_per_trillion and _may_be_a_salinity(solute):
            raise InputError(
                f"{name}: for a salt or a common ion, {unit.text!r} is ambiguous. It may mean "
                "parts per thousand or per trillion. Write g/kg or ng/L",
                quantity=name,
            )
        first = self._first = self._first or unit
        wanted = _IN_PLACE_OF.get(first.si, UnitKind(first.si, first.basis))
        own = UnitKind(unit.si, unit.basis)
        is_large_fraction = unit.si == "" and unit.scale > _TRACE
        if first.si and is_large_fraction and not unit.basis:
            raise InputError(
                f"{name} in {unit.text!r} could be a share of the fluid, or of the feed. Write wt% "
                "or vol% for the first. For the second, use target_ratio, or a column C/C0",
                quantity=name,
            )
        if not _differ(own, wanted):
            return measure
        if name == "initial_concentration" and is_large_fraction and unit.basis == "mass":
            raise InputError(
                f"{name} in {unit.text!r} looks like a loading. Give the concentration in the "
                "fluid with which the sorbent is in equilibrium",
                quantity=name,
            )
        values = measure.floats(name)
        if own.si == HUMIDITY and (values > _SATURATED).any():
            raise InputError(f'{name} is over saturation. Write it like "60 % RH"', quantity=name)

        def factor_in(case: Case) -> float:
            other = amounts.of_concentration(case, wanted)
            return amounts.of_concentration(case, own).per(other, case, name)

        factor = self.in_the_fluid(factor_in)
        if wanted == _BY_MOLES and (values * factor > 1.0).any():
            raise InputError(f"{name} is more than the whole gas, at its pressure", quantity=name)
        scaled = unit._replace(si=wanted.si or "", basis=wanted.basis, scale=unit.scale * factor)
        return Measure(values * factor, scaled)

    def of_dew_point(self, name: str, dew_point: Measure) -> Measure:
        """As a partial pressure."""
        self.in_the_fluid(lambda case: amounts.require_water(case, "a dew point"))
        note("a dew point is at the bed's own pressure, and below 0 °C it is over ice")
        pressures = pressures_of_dew_points(name, dew_point.floats(name))
        return Measure(pressures, conversion("concentration", "Pa"))


def _check_one_way(given: Arguments) -> None:
    for ways in (FEEDS, TARGETS):
        if len(taken := [name for name in ways if name in given]) > 1:
            raise InputError(f"give {taken[0]} or {taken[1]}, not both", quantity=taken[1])


def _with_water(given: Arguments) -> dict[str, object]:
    """A humidity says that the solute is water. Its name serves a named gas's diffusivity too."""
    in_humidity = any(
        each.unit and each.si == HUMIDITY and each.unit.basis != RELATIVE
        for each in measures(given).values()
    )
    is_humid = in_humidity or given.keys() & _HUMIDITIES
    if not is_humid or given.keys() & {"solute", "molar_mass"}:
        return dict(given)
    if "fluid" in given:
        return {**given, "solute": "water"}
    return {**given, "molar_mass": Measure(WATER_MOLAR_MASS, conversion("molar_mass", "g/mol"))}


def _of_humidity(name: str, given: Arguments, one_kind: OneKind) -> Measure:
    value = number_in(given, name)
    if name == "relative_humidity":
        if value > _SATURATED:
            text = 'relative_humidity must be from 0 to 1, or from "0 %" to "100 %"'
            raise InputError(text, quantity=name)
        return Measure(value, conversion("concentration", "% RH"))
    if value > number_in(given, "temperature") * _SATURATED:
        raise InputError(f"{name} is above the gas's temperature", quantity=name)
    return one_kind.of_dew_point(name, Measure(value))


def _shown_in_ppm(name: str, measure: Measure) -> Measure:
    """For a humidity, whose own unit no concentration can be shown in."""
    if measure.unit is None or measure.unit.si != "" or measure.unit.basis == "mass":
        return measure
    note(name + " means {ppmv} ppmv of water", ppmv=1e6 * float(measure.floats(name)))
    return Measure(measure.values, conversion("concentration", "ppmv"))


def in_one_kind(typed: Arguments) -> tuple[dict[str, object], OneKind]:
    """The inputs, with a concentration for each humidity; and the way to convert more."""
    _check_one_way(typed)
    given = _with_water(typed)
    one_kind = OneKind(given)
    one_kind.used |= given.keys() - typed.keys()
    sources = {stands_for: name for name, stands_for in _HUMIDITIES.items() if name in given}
    for name in CONCENTRATIONS:
        if source := sources.get(name):
            humidity = one_kind.convert(source, _of_humidity(source, given, one_kind))
            given[name] = _shown_in_ppm(source, humidity)
            one_kind.used.add(source)
        elif isinstance(measure := given.get(name), Measure):
            given[name] = one_kind.convert(name, measure)
    return given, one_kind


def stood_for(given: Arguments) -> list[str]:
    """The concentrations that are given as humidities."""
    return [stands_for for name, stands_for in _HUMIDITIES.items() if name in given]


def is_of_water(given: Arguments) -> bool:
    """Whether the solute is said to be water, by its name, its molar mass or a humidity."""
    molar_mass = number_in(given, "molar_mass")
    is_named = str(given.get("solute")).strip().lower() in ("water", "h2o", "steam", WATER)
    return is_named or math.isclose(molar_mass, WATER_MOLAR_MASS, rel_tol=0.01)
