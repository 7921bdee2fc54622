"""What a bed in time prints beside its results: the fitted inputs, and a store's cycles."""

from collections.abc import Mapping

import numpy as np

from porter._quantities import QUANTITIES
from porter._reports.results import Values
from porter._tables import TextTable, figure
from porter._types import Array
from porter._units.convert import Unit, conversion
from porter._units.display import Display

_CYCLE_TITLES = {
    "energy_stored": "stored",
    "energy_returned": "returned",
    "energy_lost": "lost",
    "pumping_energy": "pumping",
    "charge_time": "charging",
    "discharge_time": "discharging",
    "round_trip_efficiency": "efficiency",
}
_FIRST_CYCLES = 5  # these are printed, and the last


def display_in_time(
    typed: Mapping[str, Unit | None], values: Values, system: str | None
) -> Display:
    """Times come in the unit that was typed, or like energies in one that suits them."""

    def number(name: str, default: float) -> float:
        return float(values.get(name, default))

    units = dict(typed)
    if not units.get("duration"):
        span = number("duration", 0.0) / max(1.0, 0.1 * number("cycles_run", 1.0))
        time_unit = ("s", "min", "h", "days")[np.searchsorted([900, 2e4, 1e6], span)]
        units["duration"] = conversion("duration", time_unit)
    most = max(number("energy_stored", 0.0), number("energy_returned", 0.0))
    energy_unit = ("kJ", "kWh", "MWh")[np.searchsorted([3.6e6, 1e10], most)]
    units["energy_stored"] = conversion("energy_stored", energy_unit)
    return Display(units, system, kept=("concentration",) if system == "us" else ())


def fitted_table(
    fitted: Mapping[str, float],
    intervals: Mapping[str, tuple[float, float]],
    typed: Mapping[str, Unit | None],
) -> TextTable:
    rows = []
    for name, value in fitted.items():
        unit = typed[name] or Unit("", text=QUANTITIES[name].si)
        interval = " to ".join(figure(end / unit.scale) for end in intervals[name])
        rows.append([name, figure(value / unit.scale), interval, unit.text])
    return TextTable(["input", "fitted", "95 % interval", "unit"], rows)


def cycles_table(cycles: Mapping[str, Array], display: Display) -> TextTable:
    count = cycles["cycle"].size
    header = [f"{title} {display.unit(name).text}".strip() for name, title in _CYCLE_TITLES.items()]
    columns = [display.of(name, cycles[name])[0] for name in _CYCLE_TITLES]
    printed = sorted({*range(min(_FIRST_CYCLES, count)), count - 1})
    rows = [[str(row + 1), *(figure(column[row]) for column in columns)] for row in printed]
    return TextTable(["cycle", *header], rows)
