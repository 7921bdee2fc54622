"""What the result of a mixture has beyond that of a single solute."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import TYPE_CHECKING, Self, cast, override

import numpy as np

from porter._api.in_time import InTime
from porter._charts import Chart
from porter._charts.in_time import charts_in_time
from porter._charts.mixtures import ShownSolute, about_its_life, in_service, outlets_chart
from porter._drivers.arguments import number_in
from porter._drivers.in_time import Simulated
from porter._errors import InputError
from porter._quantities.groups import TARGETS
from porter._reports.in_time import display_in_time
from porter._reports.mixtures import around_the_solutes, solutes_table, usual_feed
from porter._tables import TextTable
from porter._units.display import Display

if TYPE_CHECKING:
    import polars

    from porter._sheet.facts import Facts


class OfSolutes(InTime):
    _solutes: Mapping[str, Self] = MappingProxyType({})
    _leading = ""  # the name of the solute whose results are the bed's
    _is_a_part = False  # whether this is one solute's result, from the run of a mixture

    def __init__(self, simulated: Simulated | None = None, **fields: object) -> None:
        super().__init__(simulated, **fields)
        if simulated and simulated.solutes:
            self._solutes = {
                name: cast(Self, type(self)(own, title=name, _is_a_part=True))
                for name, own in simulated.solutes.items()
            }
            self._leading = simulated.leading

    @property
    def solutes(self) -> dict[str, Self]:
        """For a mixture, each solute's own result by its name. For a single solute it is empty."""
        return dict(self._solutes)

    def _of_every_solute(self, frames: Mapping[str, "polars.DataFrame"]) -> "polars.DataFrame":
        import polars as pl

        named = (
            frame.insert_column(1, pl.lit(name).alias("solute")) for name, frame in frames.items()
        )
        units = {name: own._values.get("concentration_unit") for name, own in self._solutes.items()}
        if len(set(units.values())) == 1:
            return pl.concat(named)
        return pl.concat(named).with_columns(
            concentration_unit=pl.col("solute").replace_strict(units, return_dtype=pl.String)
        )

    @property
    @override
    def curve(self) -> "polars.DataFrame":
        """The outlet over time, in SI.

        The columns are time, outlet_concentration and bed_volumes. For a mixture the column solute
        follows the time. If the solutes' units differ in kind, a last column concentration_unit
        has each one's.
        """
        if not self._solutes:
            return super().curve
        return self._of_every_solute({name: own.curve for name, own in self._solutes.items()})

    @property
    @override
    def profiles(self) -> "polars.DataFrame":
        """The bed along its depth, in SI, at six times.

        The columns are time, depth, concentration, and the particles' saturation from 0 to 1. For a
        mixture the column solute follows the time, and each solute has its own times. Its
        saturation is over its loading in equilibrium with the whole feed, so it is above 1 until
        the others displace it. An ion's is its share of the resin's capacity.
        """
        if not self._solutes:
            return super().profiles
        return self._of_every_solute({name: own.profiles for name, own in self._solutes.items()})

    @override
    def _facts(self) -> "Facts":
        if self._is_a_part:
            raise InputError("a sheet is for the whole mixture, and not for one of its solutes")
        each = {name: InTime._facts(own) for name, own in self._solutes.items()}
        return super()._facts().with_solutes(each)

    @override
    def _displays_of_solutes(self, system: str | None, /) -> dict[str, Display]:
        return {name: own._display(system) for name, own in self._solutes.items()}

    @override
    def _display(self, system: str | None) -> Display:
        if not self._solutes:
            return super()._display(system)
        return display_in_time(self._solutes[self._leading]._inputs, self._values, system)

    def _shown(self, system: str | None) -> dict[str, ShownSolute]:
        return {
            name: ShownSolute(
                values=own._values,
                curves=own._curves,
                feed=usual_feed(own._inputs),
                display=own._display(system),
                has_own_target=bool(own._inputs.keys() & TARGETS),
                is_not_fed=number_in(own._inputs, "inlet_concentration") == 0.0,
            )
            for name, own in self._solutes.items()
        }

    @override
    def _charts(self, display: Display, moving: bool) -> list[Chart]:
        if not self._solutes:
            return super()._charts(display, moving)
        shown = self._shown(display.system)
        target, life = (float(self.get(name, np.nan)) for name in self._target_names)
        own = charts_in_time(about_its_life(self._curves, life), target, life, display, moving)
        outlet, *others = [
            each._replace(title=f"{self._leading}: {each.title[0].lower()}{each.title[1:]}")
            for each in own
        ]
        return [outlets_chart(shown, display), in_service(outlet, shown[self._leading]), *others]

    @override
    def _tables(self, system: str | None = None) -> list[TextTable]:
        *fitted, results = super()._tables(system)
        if not self._solutes:
            return [*fitted, results]
        solutes = solutes_table(self._shown(system), self._display(system))
        return [*fitted, *around_the_solutes(results, solutes, self._leading)]
