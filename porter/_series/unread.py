"""The columns of a log that are not read. One that could change the answer is never just a note."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._constants import ATMOSPHERE, ZERO_CELSIUS
from porter._files import cells, headers
from porter._files.reader import holds_numbers
from porter._messages import Kind, listed
from porter._quantities.groups import BED, FLOW
from porter._series import roles
from porter._series.log import Log, Unread
from porter._series.mixed import MOST_SERIES
from porter._telling import note, warn
from porter._types import Array
from porter._units.values import Measure

_SAME_TEMPERATURE = 2.0  # K
_ISOTHERMAL = 15.0  # K
_SAME_PRESSURE = 1.05  # as a ratio
_PRESSURE_SWING = 2.0
_DROP_WORDS = {"dp", "δp", "delta", "drop", "diff", "differential", "loss", "headloss", "head"}
_SURROUNDINGS = {"ambient", "amb", "room", "outdoor", "outside", "panel", "ptemp", "cjc", "cj"}
_SAME_SIZE = 0.02
_STATES = {"off", "stopped", "standby", "idle", "backwash", "regeneration", "reverse", "reversed"}
_STATES |= {"discharge", "discharging", "upflow", "closed"}
_STATE_TITLES = {"direction", "reverse", "mode", "pump", "fan", "blower", "ebct", "contact"}


class Setting(NamedTuple):
    """What the log is used for, and in which case."""

    variable: str  # concentration or temperature
    given: Mapping[str, object]
    is_schedule: bool  # whether the inlet and the flow are taken from it
    is_measured: bool
    is_gas: Callable[[], bool]


def _unit_as(quantity: str, column: Unread) -> str | None:
    """The column's unit, if that or its name is the quantity's."""
    unit = roles.unit_for(quantity, column.title, column.below)
    return unit if unit or (unit == "" and quantity in headers.names_in(column.title)) else None


def _values(quantity: str, column: Unread, unit: str) -> Array:
    values = cells.parse(quantity, column.cells, unit, cells.Marks.of(column.cells)).values
    return values[np.isfinite(values)]


def _with_the_cases(values: Array, quantity: str, setting: Setting) -> Array:
    own = setting.given.get(quantity)
    return np.append(values, own.floats(quantity)) if isinstance(own, Measure) else values


def _advice(column: Unread, example: str) -> str:
    return f'Say what it holds, as in --column "{column.title}={example}", or else "=ignore"'


def _of_temperature(log: Log, column: Unread, unit: str, setting: Setting) -> str:
    """For an adsorber, which has one temperature."""
    values = _with_the_cases(_values("temperature", column, unit), "temperature", setting)
    is_known = "temperature" in setting.given or not setting.is_schedule
    if not values.size or (is_known and np.ptp(values) <= _SAME_TEMPERATURE):
        return ""
    low, high = values.min() - ZERO_CELSIUS, values.max() - ZERO_CELSIUS
    text = (
        f"the adsorber is isothermal, so it cannot follow column {column.title!r}, by which the "
        f"temperature is from {low:.4g} to {high:.4g} °C"
    )
    if setting.is_schedule and not setting.is_measured and high - low > _ISOTHERMAL:
        advice = f'To run at one temperature all the same, add --column "{column.title}=ignore"'
        raise log.error(f"{text}. {advice}", "schedule")
    return text


def _of_pressure(log: Log, column: Unread, unit: str, setting: Setting) -> str:
    values = _values("pressure", column, unit)
    values = _with_the_cases(
        values + ATMOSPHERE * headers.says_gauge(column.title), "pressure", setting
    )
    is_known = "pressure" in setting.given or not setting.is_schedule
    if not values.size or (is_known and values.max() <= _SAME_PRESSURE * values.min()):
        return ""
    text = (
        f"the bed stays at the case's pressure, so it cannot follow column {column.title!r}, by "
        f"which the pressure is from {values.min() / 1e5:.4g} to {values.max() / 1e5:.4g} bar"
    )
    is_swing = values.min() > 0.0 and values.max() > _PRESSURE_SWING * values.min()
    if is_swing and not setting.is_measured and setting.is_gas():
        advice = f'To run at one pressure all the same, add --column "{column.title}=ignore"'
        raise log.error(f"{text}. {advice}", "schedule")
    return text if setting.is_schedule or setting.is_gas() else ""


def _of_the_feed(log: Log, column: Unread, name: str, is_read: bool, setting: Setting) -> str:
    """For a column in the unit of the inlet or the flow. is_read: whether another gives that."""
    example = name
    if setting.is_measured and name == "inlet_temperature":
        example = "temperature at 0.3 m"
    elif setting.is_measured and name == "inlet_concentration":
        example = "outlet_concentration"
    text = f"column {column.title!r} is not read, though its unit is that of {name.split('_')[-1]}"
    if not is_read and not setting.is_measured:
        raise log.error(f"{text}. {_advice(column, example)}", "schedule")
    return f"{text}. {_advice(column, example)}"


def _is_counter(column: Unread) -> bool:
    numbers = cells.tidy(column.cells).cast(pl.Float64, strict=False).to_numpy()
    return bool((np.diff(numbers) == 1.0).all())


def _doubt(log: Log, column: Unread, setting: Setting) -> str:
    """The warning that a column of numbers calls for, if any."""
    words = set(roles.words_of(column.title))
    inlet = f"inlet_{setting.variable}"
    has_inlet = log.channel(inlet, setting.variable) is not None
    if (unit := _unit_as("temperature", column)) is not None:
        if words & _SURROUNDINGS and not setting.is_schedule:
            return ""
        if words & _SURROUNDINGS:
            return f"column {column.title!r} is not read: a schedule cannot change the surroundings"
        if setting.variable == "concentration":
            return _of_temperature(log, column, unit, setting)
        return _of_the_feed(log, column, inlet, has_inlet, setting)
    if any(_unit_as(name, column) for name in FLOW):
        return _of_the_feed(log, column, "flow", log.channel(*FLOW) is not None, setting)
    if (unit := _unit_as("pressure", column)) is not None:
        return "" if words & _DROP_WORDS else _of_pressure(log, column, unit, setting)
    if setting.variable == "concentration" and (unit := _unit_as(inlet, column)):
        return _of_the_feed(log, column, inlet, has_inlet or unit == "%", setting)
    has_unit = bool(column.below or headers.split(column.title)[1])
    is_complete = has_inlet and log.channel(*FLOW)
    if setting.is_measured or is_complete or has_unit or _is_counter(column):
        return ""
    return f"column {column.title!r} is not read. {_advice(column, f'{inlet} [UNIT]')}"


def _of_a_state(log: Log, column: Unread) -> str:
    """For a column that says whether, which way or how fast the fluid flows, as no flow does."""
    labels = cells.tidy(column.cells).forward_fill().str.to_lowercase().fill_null("")
    if labels.n_unique() < 2:
        return ""
    words = {word for label in labels.unique().head(MOST_SERIES) for word in roles.words_of(label)}
    if not (words & _STATES or set(roles.words_of(column.title)) & _STATE_TITLES):
        return ""
    if flow := log.channel(*FLOW):
        signs = pl.Series(np.sign(flow.values)).fill_nan(None).forward_fill()
        pairs = pl.DataFrame({"label": labels, "sign": signs}).n_unique()
        if signs.n_unique() == pairs == labels.n_unique():  # the flow's sign says the same
            return ""
    return (
        f"column {column.title!r} is not read. Only a column of the flow changes it: 0 is a rest, "
        "and a negative flow is reversed. If that is so already, add "
        f'--column "{column.title}=ignore"'
    )


def _of_the_bed(column: Unread, setting: Setting) -> str:
    """For a column that names one of the bed's inputs, and gives it another value."""
    for name in set(headers.names_in(column.title)) & set(BED):
        unit = _unit_as(name, column)
        if unit is None or name not in setting.given:
            continue
        values = _with_the_cases(_values(name, column, unit), name, setting)
        if np.ptp(values) > _SAME_SIZE * values.max():
            return f"column {column.title!r} is not read, and differs from the case's {name}"
    return ""


def note_unread(log: Log, columns: Sequence[Unread]) -> None:
    filled = [each for each in columns if each.cells.null_count() < each.cells.len()]
    if titles := [repr(each.title) for each in filled if each.title.strip()]:
        wording = "not read in {path}: {names}. --column HEADER=QUANTITY maps one"
        note(wording, kind=Kind.UNREAD_COLUMNS, path=log.table.path, names=listed(titles))


def account_for(log: Log, setting: Setting) -> None:
    """Refuse, warn of or note each column that is not read."""
    harmless = []
    for column in log.unread:
        text = ""
        if holds_numbers(column.cells):
            text = _of_the_bed(column, setting) or _doubt(log, column, setting)
        if text := text or _of_a_state(log, column):
            warn(f"{log.table.path}: {text}")
        else:
            harmless.append(column)
    note_unread(log, harmless)
