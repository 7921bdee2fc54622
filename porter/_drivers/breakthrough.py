"""From the arguments of `breakthrough` to its run."""

from porter._adsorption.build import build_adsorber
from porter._drivers.arguments import names_to_fit, single_values, sources_of
from porter._drivers.course import Logs, RunPlan
from porter._drivers.in_time import Simulated, of_the_case, simulated
from porter._errors import holding_remarks
from porter._quantities.declaration import Command
from porter._series import requests
from porter._series.isotherm_units import parse_units
from porter._series.requests import ReadOptions
from porter._units.values import Arguments, Measure


@holding_remarks()
def simulate_adsorber(inputs: Arguments, reading: ReadOptions) -> Simulated:
    fitted = names_to_fit(inputs, Command.BREAKTHROUGH)
    logs = Logs.of(inputs, reading)
    given = single_values(of_the_case(inputs) | {"dispersion": inputs.get("dispersion", "auto")})
    sources = sources_of(isotherm=given.get("isotherm"), isotherm_units=given.get("isotherm_units"))
    units = parse_units(given["isotherm_units"]) if "isotherm_units" in given else None
    tables = logs.opened("concentration", isotherm=requests.isotherm_request(given.get("isotherm")))
    if "isotherm" in tables:
        from porter._series.materials import read_isotherm

        given["isotherm"], units = read_isotherm(tables["isotherm"], units)
    if units:
        given["isotherm_units"] = units
    plan = RunPlan(
        variable="concentration",
        given=given,
        initial=given.get("initial_concentration", Measure(0.0)),
        build=build_adsorber,
        fitted=fitted,
    )
    return simulated(plan, logs.record("concentration", given, tables), logs, sources)
