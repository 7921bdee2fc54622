"""From the arguments of `heat_store` to its run."""

from porter._drivers.arguments import names_to_fit, single_values, sources_of
from porter._drivers.course import Logs, RunPlan
from porter._drivers.in_time import Simulated, of_the_case, simulated
from porter._drivers.solving import solve
from porter._errors import InputError
from porter._polyline import Polyline
from porter._quantities.declaration import Command
from porter._quantities.groups import CYCLE
from porter._series import requests
from porter._series.requests import ReadOptions
from porter._storage.build import StoreTables, build_store
from porter._storage.cycles import one_cycle
from porter._telling import listening, note
from porter._transient.schedule import STEADY, Schedule
from porter._types import Points
from porter._units.values import Arguments, Measure


def _own_schedule(given: Arguments, logs: Logs) -> Schedule:
    """The one that the case itself gives, for want of a table."""
    if logs.schedule is None and given.keys() & {"cycles", *CYCLE}:
        return solve(one_cycle, given)[1]
    return STEADY


def _points(profile: Polyline | None, solid: Polyline | None) -> dict[str, Points]:
    """Of the inputs that were tables."""
    found = {}
    if profile:
        found["initial_profile"] = {"depth, m": profile.x, "temperature, K": profile.y}
    if solid:
        found["particle_heat_capacity"] = {
            "temperature, K": solid.x,
            "heat capacity, J/(kg·K)": solid.y,
        }
    return found


@listening()
def simulate_store(inputs: Arguments, reading: ReadOptions) -> Simulated:
    fitted = names_to_fit(inputs, Command.HEAT_STORE)
    logs = Logs.of(inputs, reading)
    numbers = of_the_case(inputs)
    tables = logs.opened(
        "temperature",
        initial_profile=requests.profile_request(inputs.get("initial_profile")),
        particle_heat_capacity=requests.heat_capacity_request(inputs.get("particle_heat_capacity")),
    )
    solid = solid_source = None
    if "particle_heat_capacity" in tables:
        from porter._series.materials import read_heat_capacity

        solid = read_heat_capacity(tables["particle_heat_capacity"])
        solid_source = numbers.pop("particle_heat_capacity")
    given = single_values(numbers)
    stray = [name for name in CYCLE if name in given]
    if logs.schedule is not None and stray:
        raise InputError(f"give a schedule or {stray[0]}, not both", quantity=stray[0])
    record = logs.record("temperature", given, tables)
    profile = None
    if "initial_profile" in tables:
        from porter._series.materials import read_profile

        from_start = record.from_start if record else None
        profile = read_profile(tables["initial_profile"], given, from_start)
        if "initial_temperature" in given:
            note("initial_profile takes the place of initial_temperature")
    uniform = given.get("initial_temperature", Measure(0.0))
    plan = RunPlan(
        variable="temperature",
        given=given,
        initial=Measure(profile.y.mean()) if profile else uniform,
        build=lambda case, schedule: build_store(case, StoreTables(schedule, profile, solid)),
        fitted=fitted,
        schedule=_own_schedule(given, logs),
        starts_from_profile=profile is not None,
    )
    if "required_energy" in given:
        from porter._drivers.sizing import sized_store

        plan = sized_store(plan, record)
    sources = sources_of(
        particle_heat_capacity=solid_source, initial_profile=inputs.get("initial_profile")
    )
    return simulated(plan, record, logs, sources)._replace(points=_points(profile, solid))
