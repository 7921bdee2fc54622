"""From the arguments of `breakthrough` to its run."""

from porter._adsorption.build import build_adsorber
from porter._adsorption.equilibrium import IsothermUnits
from porter._adsorption.isotherms import parameters_of
from porter._drivers.arguments import names_to_fit, single_values, sources_of
from porter._drivers.concentrations import in_one_kind, is_of_water
from porter._drivers.course import Logs, RunPlan
from porter._drivers.in_time import Simulated, of_the_case, simulated
from porter._drivers.sizing import sized_adsorber
from porter._errors import InputError, holding_remarks, note
from porter._quantities.declaration import Command
from porter._quantities.kinds import OWN_UNITS
from porter._series import requests
from porter._series.isotherm_units import parse_units
from porter._series.requests import ReadOptions
from porter._units.values import Arguments, Measure, measures


def _isotherm_units(given: Arguments) -> IsothermUnits | None:
    """Those that a constant of the isotherm was typed with, or else the input's."""
    stated = parse_units(given["isotherm_units"]) if "isotherm_units" in given else None
    for name, measure in measures(given).items():
        if (
            measure.unit
            and measure.si == OWN_UNITS
            and name in parameters_of(given.get("isotherm"))
        ):
            own = parse_units(measure.unit.basis)
            if stated not in (None, own):
                note(f"{name} has a unit of its own, so isotherm_units is not used")
            return own
    return stated


@holding_remarks()
def simulate_adsorber(inputs: Arguments, reading: ReadOptions) -> Simulated:
    fitted = names_to_fit(inputs, Command.BREAKTHROUGH)
    logs = Logs.of(inputs, reading)
    typed = single_values(of_the_case(inputs) | {"dispersion": inputs.get("dispersion", "auto")})
    given, one_kind = in_one_kind(typed)
    sources = sources_of(isotherm=given.get("isotherm"), isotherm_units=given.get("isotherm_units"))
    units = _isotherm_units(given)
    isotherm = requests.isotherm_request(given.get("isotherm"))
    tables = logs.opened("concentration", is_of_water(given), isotherm=isotherm)
    if "isotherm" in tables:
        from porter._series.materials import read_isotherm

        given["isotherm"], units = read_isotherm(tables["isotherm"], units)
    if units:
        given["isotherm_units"] = units
    record = logs.record("concentration", given, tables, one_kind)
    plan = RunPlan(
        variable="concentration",
        given=given,
        initial=given.get("initial_concentration", Measure(0.0)),
        build=build_adsorber,
        fitted=fitted,
        used=one_kind.used,
    )
    vessels = measures(given).get("vessels", Measure(1.0))
    if logs.measured is not None and vessels.floats("vessels") > 1.0:
        raise InputError("measured is for one vessel. Fit that first", quantity="vessels")
    if "service_time" in given:
        plan = sized_adsorber(plan, record)
    return simulated(plan, record, logs, sources)
