"""What the entry points for a bed in time have in common."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple, Self, TypeAlias

import numpy as np

from porter._api.reports import Reportable
from porter._basics.record import Record
from porter._beds.case import Case
from porter._beds.findings import Rank
from porter._drivers.solving import Solver, solve
from porter._quantities import QUANTITIES
from porter._tables import TextTable, figure
from porter._transient.readings import Readings
from porter._transient.reporting import Trial
from porter._types import Array, FilePath, Given, Mask
from porter._units.convert import Unit, conversion
from porter._units.display import Display
from porter._units.values import Measure, OfItsKind, measures

if TYPE_CHECKING:
    import pandas
    import polars

    from porter._adsorption import service
    from porter._drivers.course import Course
    from porter._storage import operation

    # A stamp, a time of day, or a time such as "12 h".
    Moment: TypeAlias = Given | datetime.date | datetime.time | datetime.timedelta
    Tabular: TypeAlias = FilePath | polars.DataFrame | pandas.DataFrame | Mapping[str, Given]


class Fitting(NamedTuple):
    names: Sequence[str]
    readings: Readings
    trial: Callable[[Case, Readings], Trial]
    tolerance: Callable[[Case], float]


class InTime(Reportable):
    intervals: dict[str, tuple[float, float]]
    _outlet: dict[str, Array]
    _depths: Array
    _profiles: dict[float, Array]
    _inlets: Array
    _frames: Callable[[], dict[float, Array]] | None = None  # it solves again, so it is not stored
    _flowing: Mask | None = None  # at each of the curve's times
    _cycle: float = np.inf  # its length

    def _keep_curves(self, curves: "service.Curves | operation.Curves", course: "Course") -> None:
        """What the tables and plots of every bed in time are made from."""
        self._outlet = curves.outlet
        self._flowing = curves.flowing
        self._depths = curves.depths
        self._profiles = curves.profiles
        self._frames = curves.frames
        self._inlets = course.inlets()
        self._cycle = course.schedule.cycle

    def _as_typed(self, name: str, value: object) -> str:
        return super()._as_typed(name, value) + ", fitted" * (name in self.intervals)

    def __getstate__(self) -> dict[str, object]:
        return super().__getstate__() | {"_frames": None}

    @property
    def fitted(self) -> dict[str, float]:
        """The fitted inputs in SI. Passed on as inputs, they keep the kind of their unit."""
        found: dict[str, float] = {}
        for name in self.intervals:
            measure = measures(self._inputs)[name]
            found[name] = value = OfItsKind(measure.floats(name))
            value.unit = measure.unit
        return found

    @classmethod
    def _fitted(cls, solver: Solver, given: dict[str, object], fitting: Fitting) -> Self:
        """Fit what is to be fitted, and then calculate with those values."""
        values, intervals, doubts = (
            dict[str, float](),
            dict[str, tuple[float, float]](),
            list[str](),
        )
        if names := fitting.names:
            from porter._fitting import curve

            def fit(case: Case) -> curve.Fitted:
                tolerance = fitting.tolerance(case)
                return curve.fit(case, names, fitting.trial, fitting.readings, tolerance)

            values, intervals, doubts = solve(fit, given)[1]
            units = {n: m.unit and m.unit._replace(whole="") for n, m in measures(given).items()}
            given = given | {
                name: Measure(value, units.get(name)) for name, value in values.items()
            }
            if "dispersion" in names:
                given.pop("dispersion_model", None)

        def with_doubts(case: Case) -> Sequence[Record[Array]]:
            for text in doubts:
                case.caution(True, text, rank=Rank.FIT)
            return solver(case)

        result = cls._calculate(with_doubts, given)
        # Only what a later release can unpickle is kept.
        result._inputs = {n: v for n, v in result._inputs.items() if isinstance(v, Measure | str)}
        result.intervals = intervals
        return result

    def _display(self, system: str | None) -> Display:
        """Times and energies come in the unit that was typed, or in one that suits them."""
        typed = dict(super()._display(system).typed)
        if not typed.get("duration"):
            span = np.asarray(self["duration"], dtype=float) / max(
                1.0, 0.1 * float(np.asarray(self.get("cycles_run", 1.0)))
            )
            typed["duration"] = conversion(
                "duration", ("s", "min", "h", "days")[np.searchsorted([900, 2e4, 1e6], span)]
            )
        most = max(
            np.asarray(self.get(name, 0.0), dtype=float)
            for name in ("energy_stored", "energy_returned")
        )
        typed["energy_stored"] = conversion(
            "energy_stored", ("kJ", "kWh", "MWh")[np.searchsorted([3.6e6, 1e10], most)]
        )
        return Display(typed, system, ("concentration",) if system == "us" else ())

    def _tables(self, system: str | None = None, **instead: object) -> list[TextTable]:
        rows: list[list[str] | str] = []
        for name, value in self.fitted.items():
            unit = self._display(None).typed[name] or Unit("", text=QUANTITIES[name].si)
            shown = [figure(each / unit.scale) for each in (value, *self.intervals[name])]
            rows.append([name, shown[0], " to ".join(shown[1:]), unit.text])
        fitted = TextTable(["input", "fitted", "95 % interval", "unit"], rows)
        return [*[fitted] * bool(rows), *super()._tables(system)]
