"""What a bed in time tells the simulation: an adsorber and a heat store each fill this in."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import ClassVar, NamedTuple, Self

import numpy as np

from porter._basics.record import Record
from porter._beds.case import Case
from porter._column.accuracy import Converged, Observe
from porter._column.column import Column
from porter._column.run import Run
from porter._column.stepping import Grid, Stepping, Watch
from porter._transient.curves import Profile
from porter._transient.readings import Readings
from porter._transient.schedule import Schedule
from porter._types import Array

PROFILES = 6  # the number that are shown
USUAL_TARGET = 0.05  # of the step


class Interval(NamedTuple):
    """Of concentration or temperature. The column counts a value as its share of one."""

    low: float
    high: float

    @property
    def width(self) -> float:
        return self.high - self.low

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2.0

    def share(self, value: Array | float) -> Array:
        return (np.asarray(value) - self.low) / self.width

    def value(self, share: Array) -> Array:
        return np.asarray(self.low + self.width * share)


class Trial[AnyRun: Stepping = Run](NamedTuple):
    """A bed set against measurements."""

    watch: Watch  # the outlets and the profiles that it needs
    misfit: Callable[[AnyRun], Array]  # of each measurement, over the step


class Timing(NamedTuple):
    duration: float  # what the results are for
    end: float  # of the run, which goes on to the last measurement
    reported: Array  # the curve's times
    checked: Array  # the times at which the error is estimated


class Plan(NamedTuple):
    """What a bed wants of the solver."""

    shown: Array  # the times of the profiles that the user gets
    first_frame: float  # where a page's moving profile starts
    watch: Watch
    observe: Observe  # what must agree between two grids, as for `accuracy.Goal`
    first_grid: Grid | None = None
    is_time_enough: bool = False  # as for `accuracy.Goal`


# It takes a result of a bed, and gives the factor by which a fit leaves that uncertain.
type FactorOn = Callable[[Callable[[TransientBed], float]], float]


class Assessment(NamedTuple):
    records: list[Record]
    cycles: Mapping[str, Array] = MappingProxyType({})  # a store's results, cycle by cycle
    rotation: Mapping[str, Array] = MappingProxyType({})  # the outlets of vessels that rotate


@dataclass(frozen=True, kw_only=True)
class TransientBed(ABC):
    """A case as a column. `simulation.simulate` calls these methods, in this order."""

    variable: ClassVar[str]  # concentration or temperature
    case: Case  # with all that was worked out from the user's inputs
    column: Column
    schedule: Schedule  # with a row for each of the column's periods
    tolerance: float  # of the outlet, over the step
    step: Interval  # from the lowest to the highest of the inlet's and the initial values
    scale: Interval  # the column's 0 and 1: the step, or more if the wall leads beyond that
    records: list[Record]  # the results that need no run

    @property
    def step_share(self) -> float:
        return float(self.scale.share(self.step.high) - self.scale.share(self.step.low))

    @abstractmethod
    def target(self) -> float:
        """The outlet's target, as a share of the scale; NaN if there is none."""

    @abstractmethod
    def trial(self, readings: Readings) -> Trial: ...

    def after_a_fit(self, _factor_on: FactorOn) -> Self:
        """Return the bed with what a fit leaves uncertain, if its results have a range."""
        return self

    @property
    def ends_clean(self) -> bool:
        """Whether the last inlet brings nothing, so that it does no harm to let it go on."""
        return False

    @abstractmethod
    def plan(self, timing: Timing, target: float, readings: Readings) -> Plan: ...

    @property
    def farthest_reading(self) -> float:
        """How far from the step's middle a measurement may lie, without a warning."""
        return self.step.width

    @abstractmethod
    def assess(
        self, solved: Converged, timing: Timing, target: float, readings: Readings
    ) -> Assessment:
        """The results that need the run."""

    @abstractmethod
    def outlet(self, run: Run, times: Array) -> dict[str, Array]:
        """The curve's columns, after its times."""

    @abstractmethod
    def depths(self, run: Run) -> Array:
        """The places of a profile, as shares of the height."""

    @abstractmethod
    def profile(self, run: Run, time: float) -> Profile: ...
