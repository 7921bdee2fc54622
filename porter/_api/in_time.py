"""What the results of a bed in time have in common."""

import datetime
from collections.abc import Mapping
from dataclasses import replace
from types import MappingProxyType
from typing import TYPE_CHECKING, ClassVar

import numpy as np

from porter._api.reports import Reportable
from porter._charts import Chart
from porter._charts.in_time import charts_in_time
from porter._drivers.in_time import Simulated
from porter._errors import InputError
from porter._reports.in_time import display_in_time, fitted_table
from porter._tables import TextTable
from porter._types import FilePath, Given, Points
from porter._units.display import Display
from porter._units.values import OfItsKind, measures

if TYPE_CHECKING:
    import pandas
    import polars

    from porter._sheet.facts import Facts

    # A stamp, a time of day, or a time such as "12 h".
    type Moment = Given | datetime.date | datetime.time | datetime.timedelta
    type Tabular = FilePath | polars.DataFrame | pandas.DataFrame | Mapping[str, Given]


class InTime(Reportable):
    _target_names: ClassVar[tuple[str, str]]  # the results that hold the target, and the time to it
    _profile_columns: ClassVar[tuple[str, str]]  # for the fluid, and for the particles
    intervals: dict[str, tuple[float, float]]
    _points: Mapping[str, Points] = MappingProxyType({})  # of the inputs that were tables

    def __init__(self, simulated: Simulated | None = None, **fields: object) -> None:
        if simulated is None:  # a program may make a stand-in of its own, from fields alone
            super().__init__(None, **fields)
            return
        super().__init__(simulated.calculation, **fields)
        self.intervals = simulated.intervals
        self._curves = simulated.curves
        self._sources = simulated.sources
        self._options = simulated.options
        self._points = dict(simulated.points)

    @property
    def curve(self) -> "polars.DataFrame":
        """The outlet over time, in SI.

        The columns are time and outlet_temperature, and with a latent heat the bed's melted_share.
        """
        import polars as pl

        return pl.DataFrame(self._curves.outlet)

    @property
    def profiles(self) -> "polars.DataFrame":
        """The bed along its depth, in SI, at six times or at those of a store's measured profiles.

        The columns are time, depth, temperature and particle_temperature, and with a latent heat
        melted_share.
        """
        import polars as pl

        fluid, particles = self._profile_columns
        depths = self._curves.depths
        if not self._curves.profiles:
            raise InputError("a measured curve without an isotherm has no profiles")
        return pl.concat(
            pl.DataFrame(
                {"time": time, "depth": depths, fluid: each.fluid, particles: each.particles}
                | ({} if each.melted is None else {"melted_share": each.melted})
            )
            for time, each in self._curves.profiles.items()
        )

    @property
    def fitted(self) -> dict[str, float]:
        """The fitted inputs by name, in SI.

        They can be passed on as inputs. A capacity that was fitted by mass is then still by mass.
        """
        given = measures(self._inputs)
        return {name: OfItsKind.of(name, given[name]) for name in self.intervals}

    def _facts(self) -> "Facts":
        facts = super()._facts()
        return replace(facts, intervals=self.intervals, points=self._points, curves=self._curves)

    def _display(self, system: str | None) -> Display:
        return display_in_time(self._inputs, self._values, system)

    def _charts(self, display: Display, moving: bool) -> list[Chart]:
        target, time = (float(self.get(name, np.nan)) for name in self._target_names)
        return charts_in_time(self._curves, target, time, display, moving)

    def _tables(self, system: str | None = None) -> list[TextTable]:
        if not self.intervals:
            return super()._tables(system)
        fitted = fitted_table(self.fitted, self.intervals, self._typed_units())
        return [fitted, *super()._tables(system)]
