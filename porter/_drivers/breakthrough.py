"""From the arguments of `breakthrough` to its run."""

import functools

from porter._adsorption.build import build_adsorber
from porter._adsorption.vessel import with_size
from porter._beds.case import Case
from porter._beds.flow import has_flow
from porter._beds.fluid import resolve_fluid
from porter._drivers.arguments import names_to_fit, number_in, single_values, sources_of
from porter._drivers.concentrations import in_one_kind, is_of_water
from porter._drivers.course import Logs, RunPlan
from porter._drivers.in_time import Simulated, of_the_case, simulated
from porter._drivers.solving import solve
from porter._drivers.sorbent import with_fitted_isotherm, with_isotherm_read
from porter._errors import InputError, holding_remarks, note
from porter._quantities.declaration import Command
from porter._rounding import rounded
from porter._series import requests
from porter._series.requests import ReadOptions
from porter._types import Array
from porter._units.convert import Unit
from porter._units.values import Arguments, Measure


def _with_height_settled(given: dict[str, object]) -> dict[str, object]:
    """A contact time holds at the case's own flow, and not at one that a log puts in its place."""
    if "contact_time" not in given or "height" in given or not has_flow(given):
        return given

    def height_of(case: Case) -> Array:
        case, _ = resolve_fluid(case, mass=False, heat=False)
        return with_size(case).height.value

    height = float(solve(height_of, given)[1])
    note(f"at the case's own flow, contact_time gives a height of {rounded(height)} m")
    others = {name: value for name, value in given.items() if name != "contact_time"}
    return others | {"height": Measure(height, Unit("m"))}


@holding_remarks()
def simulate_adsorber(inputs: Arguments, reading: ReadOptions) -> Simulated:
    fitted = names_to_fit(inputs, Command.BREAKTHROUGH)
    logs = Logs.of(inputs, reading)
    typed = single_values(of_the_case(inputs) | {"dispersion": inputs.get("dispersion", "auto")})
    typed, data = with_fitted_isotherm(typed, fitted)
    given, one_kind = in_one_kind(typed)
    sources = sources_of(isotherm=given.get("isotherm"), isotherm_units=given.get("isotherm_units"))
    isotherm = requests.isotherm_request(given.get("isotherm"))
    tables = logs.opened("concentration", is_of_water(given), isotherm=isotherm)
    given = with_isotherm_read(given, tables.get("isotherm"))
    if logs.sources() and "isotherm" in given:
        given = _with_height_settled(given)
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
    if logs.measured is not None and number_in(given, "vessels", 1.0) > 1.0:
        raise InputError("measured is for one vessel. Fit that first", quantity="vessels")
    if "service_time" in given:
        from porter._drivers.sizing import sized_adsorber

        plan = sized_adsorber(plan, record)
    return simulated(plan, record, logs, sources)
