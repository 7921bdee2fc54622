"""From the arguments of `breakthrough` to its run."""

import functools

from porter._adsorption.build import build_adsorber
from porter._drivers.arguments import names_to_fit, single_values, sources_of
from porter._drivers.concentrations import in_one_kind, is_of_water
from porter._drivers.course import Logs, RunPlan
from porter._drivers.in_time import Simulated, of_the_case, simulated
from porter._drivers.solutes import is_mixture
from porter._drivers.sorbent import isotherm_points, with_fitted_isotherm, with_isotherm_read
from porter._drivers.throughput import with_height_settled
from porter._errors import InputError
from porter._quantities.declaration import Command
from porter._series import requests
from porter._series.requests import ReadOptions
from porter._telling import listening
from porter._units.values import Arguments, Measure


@listening()
def simulate_adsorber(inputs: Arguments, reading: ReadOptions) -> Simulated:
    if is_mixture(inputs):
        from porter._drivers.mixture import simulate_solutes

        return simulate_solutes(inputs, reading)
    if "competition" in inputs:
        raise InputError("competition is among several solutes: give solutes", quantity="solutes")
    fitted = names_to_fit(inputs, Command.BREAKTHROUGH)
    logs = Logs.of(inputs, reading)
    typed = single_values(of_the_case(inputs) | {"dispersion": inputs.get("dispersion", "auto")})
    typed, data = with_fitted_isotherm(typed, fitted)
    given, one_kind = in_one_kind(typed)
    sources = sources_of(isotherm=given.get("isotherm"), isotherm_units=given.get("isotherm_units"))
    isotherm = requests.isotherm_request(given.get("isotherm"))
    solute = str(given.get("solute", ""))
    tables = logs.opened("concentration", is_of_water(given), only_solute=solute, isotherm=isotherm)
    if any(table.is_by_solute for table in tables.values()):
        one_kind.used.add("solute")
    given = with_isotherm_read(given, tables.get("isotherm"))
    if logs.sources() and "isotherm" in given:
        given = with_height_settled(given)
    record = logs.record("concentration", given, tables, one_kind)
    plan = RunPlan(
        variable="concentration",
        given=given,
        initial=given.get("initial_concentration", Measure(0.0)),
        build=functools.partial(build_adsorber, data=data),
        fitted=fitted,
        used=one_kind.used,
    )
    if "isotherm" not in given and logs.measured is not None and not fitted:
        from porter._drivers.laboratory import laboratory_report

        return laboratory_report(plan, record, logs)
    logs.check_one_vessel(given)
    if "service_time" in given:
        from porter._drivers.sizing import sized_adsorber

        plan = sized_adsorber(plan, record)
    return simulated(plan, record, logs, sources)._replace(points=isotherm_points(given))
