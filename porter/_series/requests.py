"""Which tables a command is to read, and what each may hold.

It loads no reader, so that a case without tables starts quickly.
"""

from collections.abc import Collection, Mapping, Sequence
from os import PathLike
from typing import NamedTuple

import numpy as np

from porter._errors import InputError
from porter._files import limits
from porter._files.paths import names_a_table
from porter._quantities.groups import FLOW
from porter._transient.schedule import MOST_ROWS

THROUGHPUT = ("bed_volumes", "volume")
PLACES = ("depth", "distance_from_outlet", "height")
# The columns of a dryer's log, each with the concentration that it stands for.
HUMIDITIES = {
    "relative_humidity": "inlet_concentration",
    "dew_point": "inlet_concentration",
    "outlet_relative_humidity": "outlet_concentration",
    "outlet_dew_point": "outlet_concentration",
}
BATCH_COLUMNS = ("initial_concentration", "sorbent_mass", "solution_volume", "sorbent_dose")
_OF_AN_ISOTHERM = (
    "concentration",
    "pressure",
    "dew_point",
    "loading",
    "temperature",
    *BATCH_COLUMNS,
)
HEAT_CAPACITY_COLUMNS = {
    "temperature": ("temperature",),
    "heat_capacity": ("particle_heat_capacity", "heat_capacity"),
}
_PROFILE = ("time", *PLACES, "temperature", "initial_temperature")


class ReadOptions(NamedTuple):
    """How the user wants the tables read."""

    columns: str | Sequence[str] = ()
    sheet: str | None = None
    encoding: str | None = None
    skip_bad_rows: bool = False


class Request(NamedTuple):
    source: object
    names: Collection[str]  # what its columns may hold
    is_log: bool = True
    is_measured: bool = False
    most_rows: int = limits.MOST_ROWS
    solutes: Collection[str] = ()  # of a mixture, whose names its headers may have
    only_solute: str = ""  # the one whose rows are read, if a column names several


def feed_names(variable: str) -> tuple[str, ...]:
    """The roles that make a schedule."""
    cutoffs = ["cutoff_temperature"] if variable == "temperature" else []
    return (f"inlet_{variable}", *FLOW, *cutoffs)


def log_requests(
    variable: str, schedule: object, measurements: object, is_of_water: bool = False
) -> dict[str, Request]:
    """is_of_water says that the solute is water, so that a humidity is its concentration."""
    shared = ("time", *THROUGHPUT, variable, f"outlet_{variable}", *feed_names(variable))
    humidities = HUMIDITIES if is_of_water else ()
    own = ("outlet_over_inlet", *humidities) if variable == "concentration" else PLACES
    return {
        "measured": Request(measurements, (*shared, *own), is_measured=True),
        "schedule": Request(schedule, (*shared, *own), most_rows=MOST_ROWS),
    }


def isotherm_request(isotherm: object) -> Request:
    """Its source is None for an isotherm that is a name or a function."""
    source = isotherm
    if callable(isotherm) or (isinstance(isotherm, str) and not names_a_table(isotherm)):
        source = None
    elif isinstance(isotherm, list | tuple | np.ndarray):
        pairs = np.asarray(isotherm, dtype=object)
        if pairs.ndim != 2 or pairs.shape[1] != 2:
            raise InputError(
                "give an isotherm's points as pairs of concentration and loading",
                quantity="isotherm",
            )
        source = {"concentration": pairs[:, 0], "loading": pairs[:, 1]}
    return Request(source, _OF_AN_ISOTHERM, is_log=False)


def heat_capacity_request(value: object) -> Request:
    """Its source is None for a number with a unit."""
    if isinstance(value, str):
        is_table = names_a_table(value)
    else:
        is_table = isinstance(value, PathLike | Mapping) or hasattr(value, "columns")
    names = [name for own in HEAT_CAPACITY_COLUMNS.values() for name in own]
    return Request(value if is_table else None, names, is_log=False)


def profile_request(source: object) -> Request:
    return Request(source, _PROFILE)
