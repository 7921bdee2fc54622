"""What a run has recorded of one quantity that leaves the bed."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._column.operators import Records, rows_of
from porter._column.recording import CROSSING, LEDGER, SAMPLE, SUMMARY, Recording
from porter._types import Array, Mask

# A level may lie closer to 0 or 1 than a step's tolerance. These are shares of that margin.
_ERROR_NEAR_A_LEVEL = 0.01
_NEAR_A_LEVEL = 0.9
_NEAR_IN_TOLERANCES = 10.0
_LEAST_MARGIN = 1e-9


class Contents(NamedTuple):
    """At each node, from the inlet of a forward flow."""

    fluid: Array
    particles: Array  # the mean over their shells


def _crossings(levels: Array, side: float, tolerance: float) -> Records:
    """A level of 1 or more is met only by an outlet that rises above its feed, and passes it."""
    below_one = np.where(levels < 1.0 - _LEAST_MARGIN, 1.0 - levels, 1.0)
    margins = np.maximum(np.minimum(levels, below_one), _LEAST_MARGIN)
    return rows_of(
        CROSSING,
        level=levels,
        tolerance=np.minimum(tolerance, _ERROR_NEAR_A_LEVEL * margins),
        near=np.minimum(_NEAR_IN_TOLERANCES * tolerance, _NEAR_A_LEVEL * margins),
        side=side,
        time=np.nan,
        held=np.nan,
    )


def new_log(times: Array, levels: Array, side: float, periods: int, tolerance: float) -> Recording:
    ledger = np.zeros(periods, LEDGER)
    ledger["cut_time"] = np.nan
    summary = np.zeros(1, SUMMARY)[0]
    for name in ("centre", "outlet", "held"):
        summary[f"lowest_{name}"] = np.inf
        summary[f"highest_{name}"] = -np.inf
    return Recording(
        samples=rows_of(SAMPLE, time=np.unique(times), outlet=np.nan, held=np.nan, speed=0.0),
        crossings=_crossings(levels, side, tolerance),
        ledger=ledger,
        summary=summary,
    )


class Track:
    """value_of gives the value for what the flow carries.

    A change of less than the share negligible, of the step or of what the bed holds, is none.
    """

    def __init__(
        self, log: Recording, value_of: Callable[[Array], Array], negligible: float = 1e-9
    ) -> None:
        self.log = log
        self.value_of = value_of
        self.negligible = negligible
        self.profiles: dict[float, Contents] = {}  # by time

    def _samples(self, name: str, times: Array) -> Array:
        samples = self.log.samples
        rows = np.searchsorted(samples["time"], times)
        assert (samples["time"][rows] == times).all(), "a run keeps only the times that it watches"
        return np.asarray(samples[name][rows])

    def outlet(self, times: Array) -> Array:
        return self.value_of(self._samples("outlet", times))

    def held(self, times: Array) -> Array:
        """The bed's mean content, with the particles'."""
        return self._samples("held", times)

    def is_flowing(self, times: Array) -> Mask:
        return self._samples("speed", times) > 0.0

    @property
    def crossing_times(self) -> Array:
        """For each of the levels that are watched. It is NaN for one that is not yet reached."""
        return np.asarray(self.log.crossings["time"])

    def balance_error(self) -> float:
        """What the flow brought, less what is lost and held, over all that changed hands."""
        summary = self.log.summary
        brought = self.log.ledger["brought"].sum() + summary["interpolation_error"]
        lost = self.log.ledger["lost"].sum()
        held = summary["held"] - summary["first_held"]
        least = self.negligible * abs(summary["highest_held"])
        whole = max(summary["exchanged"], abs(held), abs(lost), least)
        return float(abs(brought - lost - held) / (whole or 1.0))
