"""The cost of a point in each regime of flow, which scattered points would average away."""

import functools
from typing import NamedTuple

import numba
import numpy as np
from timing import fastest, machine

import porter
from porter._tables import TextTable
from porter._types import Array

POINTS = 100_000
ROUNDS = 150
MOST_SPREAD = 1.2  # the target for the slowest regime over the quickest
QUADRATURES = ("fast", "tabulated", "strips")


class Regime(NamedTuple):
    name: str
    reynolds: tuple[float, float]
    schmidt: tuple[float, float]

    def points(self) -> tuple[Array, Array, Array]:
        rng = np.random.default_rng(0)
        reynolds = np.exp(rng.uniform(*np.log(self.reynolds), POINTS))
        schmidt = np.exp(rng.uniform(*np.log(self.schmidt), POINTS))
        return reynolds, schmidt, rng.uniform(0.35, 0.65, POINTS)


GAS = (0.6, 3.0)
LIQUID = (300.0, 70_000.0)
REGIMES = [
    Regime("gas, Re 0.003 to 0.1", (0.003, 0.1), GAS),
    Regime("gas, Re 0.1 to 10", (0.1, 10.0), GAS),
    Regime("gas, Re 10 to 10,000", (10.0, 1e4), GAS),
    Regime("liquid, Re 0.003 to 0.1", (0.003, 0.1), LIQUID),
    Regime("liquid, Re 0.1 to 10", (0.1, 10.0), LIQUID),
    Regime("liquid, Re 10 to 10,000", (10.0, 1e4), LIQUID),
]


def nanoseconds(quadrature: str) -> list[float]:
    """For a point in each regime."""
    model = porter.ChannelModel(quadrature=quadrature)
    works = {
        regime.name: functools.partial(porter.sherwood, *regime.points(), model)
        for regime in REGIMES
    }
    return [seconds / POINTS * 1e9 for seconds in fastest(works, ROUNDS).values()]


def main() -> None:
    print(f"{machine()}\n")
    numba.set_num_threads(1)
    columns = [nanoseconds(quadrature) for quadrature in QUADRATURES]
    rows = [
        [regime.name, *(f"{time:.1f}" for time in times)]
        for regime, *times in zip(REGIMES, *columns, strict=True)
    ]
    spreads = [max(times) / min(times) for times in columns]
    rows.append(["slowest / quickest", *(f"{spread:.2f}" for spread in spreads)])
    verdicts = ["met" if spread <= MOST_SPREAD else "MISSED" for spread in spreads]
    rows.append([f"target ≤ {MOST_SPREAD}", *verdicts])
    print(TextTable(["ns a point", *QUADRATURES], rows).text())


if __name__ == "__main__":
    main()
