"""The input isotherm, which may be a name, a table, a function or a fit, and its units."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from porter._adsorption.equilibrium import DataRange, IsothermPoints, IsothermUnits
from porter._adsorption.isotherms import parameters_of
from porter._beds.case import UnitKind
from porter._drivers.arguments import number_in
from porter._errors import InputError
from porter._files.isotherms import DATA_RANGE, DATA_TEMPERATURE, entries_of, is_fitted
from porter._quantities.kinds import OWN_UNITS
from porter._series.isotherm_units import parse_units, unit_pair
from porter._telling import note, warn
from porter._types import Points
from porter._units.values import Arguments, measures, to_si

if TYPE_CHECKING:
    from porter._series.tables import Opened


class Unpacked(NamedTuple):
    given: dict[str, object]
    data: DataRange | None = None


def _data_range(entries: Arguments) -> DataRange | None:
    if not all(name in entries for name in DATA_RANGE):
        return None
    lowest, highest = (to_si("concentration", entries[name]) for name in DATA_RANGE)
    if not (lowest.unit and highest.unit and lowest.si == highest.si):
        raise InputError(f"{' and '.join(DATA_RANGE)} need units of one kind", quantity="isotherm")
    temperature = to_si("temperature", entries.get(DATA_TEMPERATURE, np.nan))
    return DataRange(
        lowest=float(lowest.floats("concentration")),
        highest=float(highest.floats("concentration")),
        kind=UnitKind(highest.si, highest.unit.basis),
        temperature=float(temperature.floats("temperature")),
    )


def with_fitted_isotherm(given: Arguments, fitted: Sequence[str]) -> Unpacked:
    """With the form and the parameters of a fit, in place of that or its file.

    fitted names the inputs that the run is to fit, for which another first guess is no surprise.
    """
    isotherm = given.get("isotherm")
    if not is_fitted(isotherm):
        return Unpacked(dict(given))
    entries = entries_of(isotherm)
    names = parameters_of(entries["isotherm"])
    try:
        own = {name: to_si(name, entries[name]) for name in names}
        data = _data_range(entries)
    except InputError as error:
        raise error.within(isotherm) from None
    twice = [name for name in names if name in given and name not in fitted]
    if len(twice) == len(names) and "competition" in given:  # the fit is for another solute
        data = None
    elif twice:
        warn(f"the given {', '.join(twice)} is used, and not that of the fitted isotherm")
    for name in own.keys() & given.keys():
        # A plain Freundlich's K is in the fit's units, unless isotherm_units says otherwise.
        stated = measures(given)[name]
        keeps_unit = own[name].si == OWN_UNITS and not stated.unit and "isotherm_units" not in given
        unit = own[name].unit if keeps_unit else stated.unit
        if keeps_unit and unit and name in twice:
            warn(f"{name} has no unit, and is taken in the fitted isotherm's, {unit.text}")
        own[name] = stated._replace(unit=unit)
    return Unpacked({**given, **own, "isotherm": entries["isotherm"]}, data)


def _units_of_formula(given: Arguments) -> IsothermUnits | None:
    """Those that a constant of the isotherm was typed with, or else the input's."""
    stated = parse_units(given["isotherm_units"]) if "isotherm_units" in given else None
    constants = parameters_of(given.get("isotherm"))
    for name, measure in measures(given).items():
        if measure.unit and measure.si == OWN_UNITS and name in constants:
            own = parse_units(measure.unit.basis)
            if stated not in (None, own):
                note(f"{name} has a unit of its own, so isotherm_units is not used")
            return own
    return stated


def with_isotherm_read(given: Arguments, table: "Opened | None") -> dict[str, object]:
    """With a table's points in place of its file, and with the units as the physics takes them."""
    if table is None:
        units = _units_of_formula(given)
        return {**given, "isotherm_units": units} if units else dict(given)
    from porter._series.equilibria import read_equilibria

    stated = unit_pair(given["isotherm_units"]) if "isotherm_units" in given else None
    temperature = number_in(given, "temperature") if "temperature" in given else None
    found = read_equilibria(table, stated, bed_temperature=temperature)
    pairs = np.array(found.points)
    _, firsts = np.unique(pairs, axis=1, return_index=True)  # a repeated row is no new point
    points = IsothermPoints(*pairs[:, np.sort(firsts)])
    return {**given, "isotherm": points, "isotherm_units": found.units}


def isotherm_points(given: Arguments) -> dict[str, Points]:
    """Under the input's name, if it was a table. given is from `with_isotherm_read`."""
    points = given.get("isotherm")
    units = given.get("isotherm_units")
    if not (isinstance(points, IsothermPoints) and isinstance(units, IsothermUnits)):
        return {}
    of_concentration = units.concentration.si or "as a fraction"
    of_loading = units.loading.si or "kg/kg"
    concentrations = points.concentrations * units.concentration_size
    return {
        "isotherm": {
            f"concentration, {of_concentration}": concentrations,
            f"loading, {of_loading}": points.loadings * units.loading_size,
        }
    }
