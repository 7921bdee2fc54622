"""A column of several fields and its schedule, as data."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from porter._column.column import Column, Periods
from porter._column.mixture.operators import FEED, Competition
from porter._column.operators import Records, rows_of
from porter._types import Array

_TAKES_PART = 1e-3  # the least capacity that does


@dataclass(frozen=True, kw_only=True)
class MixedColumn:
    # Each field's own inlets, film, capacity and diffusion. They share their periods' starts and
    # speeds. A field's own equilibrium is only a guide to the grid that its front needs.
    fields: tuple[Column, ...]
    competition: Competition
    outputs: Array  # [output, field]: the weights
    first_contents: Array  # each field's, in the particles
    last_contents: Array  # the same in equilibrium with the last inlets
    slacks: Array  # for each period, the factor on the error that is allowed in the fluid

    @property
    def periods(self) -> Periods:
        """For their starts and speeds."""
        return self.fields[0].periods

    @functools.cached_property
    def feeds(self) -> Records:
        """[period, field], as the kernel reads them."""
        by_field = [
            rows_of(
                FEED,
                inlet=each.periods.inlets,
                ramp=each.period_rows["ramp"],
                film=each.periods.films,
                dispersion=each.periods.dispersions,
            )
            for each in self.fields
        ]
        return np.stack(by_field, axis=1, dtype=FEED)

    @property
    def capacities(self) -> Array:
        return np.array([each.capacity for each in self.fields])

    @functools.cached_property
    def fronts(self) -> tuple[Column, ...]:
        """The fields that have a front to resolve."""
        changing = (
            each
            for each in self.fields
            if not np.allclose(each.periods.inlets, each.initial)
            or (each.initial and each.capacity > _TAKES_PART)  # the others may displace it
        )
        return tuple(changing) or self.fields

    @property
    def pulse_share(self) -> float:
        return min(each.pulse_share for each in self.fronts)

    def passage(self, period: int) -> float:
        """The time that the slowest ideal front takes through the bed, at a period's flow."""
        return max(each.passage(period) for each in self.fronts)

    def settled(self) -> list[tuple[float, float]]:
        """Each output's last inlet, and the bed's mean content in equilibrium with that."""
        inlets = self.feeds["inlet"][-1]
        held = inlets + self.capacities * self.last_contents
        return list(zip(self.outputs @ inlets, self.outputs @ held, strict=True))

    def with_periods(self, changed: Callable[[Periods], Periods]) -> "MixedColumn":
        return replace(self, fields=tuple(each.with_periods(changed) for each in self.fields))

    def without_losses(self) -> "MixedColumn":
        return self
