"""An axis of a real bed's sweep, with its unit: "2,3,5 mm" or "0.1:2:50 m/s"."""

import re

import numpy as np

from porter._basics.domains import ALLOWED
from porter._errors import InputError
from porter._quantities import QUANTITIES
from porter._sweeps.axis import Axis
from porter._units.convert import Unit
from porter._units.values import to_si

_RANGE = re.compile(r"([^:]+):([^:]+):\s*(\d{1,12})(\s*:\s*log)?\s*(.*)", re.S)
_BARE = re.compile(r"[-+\d\s./x×]+(?:[eE][-+]?\d+)?")
_UNIT = re.compile(r"[-+\d\s./x×]+?(?:[eE][-+]?\d+)?\s*((?:1/|/)?[^-+\d\s./x×].*)", re.S)


def _with_unit(items: list[str], unit: str) -> list[str]:
    """A unit at the end serves every number that has none."""
    return [f"{item} {unit}" if _BARE.fullmatch(item) else item for item in items]


def axis_of(name: str, given: object) -> tuple[Axis, Unit | None]:
    count = 0
    log = False
    if isinstance(given, str) and ":" in given:
        if not (found := _RANGE.fullmatch(given)) or int(found[3]) < 2:
            raise InputError(
                f"{name}: write the range {given!r} as low:high:count and a unit, with a "
                "count of 2 or more",
                quantity=name,
            )
        count = int(found[3])
        log = bool(found[4])
        given = _with_unit([found[1], found[2]], found[5])
    elif isinstance(given, str):
        items = [item.strip() for item in given.split(",")]
        if any(re.match(r"0\d", item) for item in items[1:]):
            raise InputError(
                f"{name}: commas divide the list {given!r}, so write decimal points", quantity=name
            )
        last = None if _BARE.fullmatch(items[-1]) else _UNIT.fullmatch(items[-1])
        given = _with_unit(items, last[1] if last else "")
    measure = to_si(name, given)
    values = np.atleast_1d(measure.floats(name))
    if (
        values.ndim != 1
        or not values.size
        or np.isnan(values).any()
        or (log and values.min() <= 0.0)
    ):
        raise InputError(
            f"{name} must be a flat list without NaN, and above 0 if it is logarithmic",
            quantity=name,
        )
    ALLOWED[QUANTITIES[name].allowed].check(name, values.squeeze())
    return Axis(name, count or values.size, values, bool(count), log), measure.unit
