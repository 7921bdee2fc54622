"""The time and the true error of each realistic design: `design_times.py PEERS_FOLDER [SEED]`.

Times are of the whole public call, on one thread, in units of CADET's on the Langmuir case. The
true error is against a much finer run, which is made after all the timing, on every core.
"""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", NUMBA_NUM_THREADS="1")

import multiprocessing
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple
from unittest import mock

import column_peers
import numpy as np
import polars as pl
from column import CASES, PEERS
from designs import SEED, Design, designs
from speed import RESULTS, fastest

from porter._charts import Chart, Series
from porter._column import accuracy, refinement
from porter._column.column import Column
from porter._column.run import Run
from porter._column.work import Work
from porter._plots import draw
from porter._tables import TextTable

TURNS = 2  # of timing, of which the best counts
USUAL_TARGET = 10.0  # for 95 % of the designs
WORST_TARGET = 30.0


class Accuracy(NamedTuple):
    estimate: float  # these two are of the outlet
    error: float
    error_in_time: float  # of the breakthrough time, as a share of it
    stopped_in_time: bool
    met_its_goal: bool


def cadets_langmuir(folder: Path) -> Callable[[], np.ndarray]:
    times = np.loadtxt(CASES / "langmuir.csv", delimiter=",", skiprows=1)[:, 0]
    _peer, _target, settings = PEERS["langmuir"]
    return column_peers.cadet(folder, "langmuir", times, *settings[0])


def times_of(chosen: list[Design], unit: Callable[[], np.ndarray]) -> tuple[np.ndarray, float]:
    """In seconds, and the unit's. That is timed among the designs, as this machine's pace moves."""
    seconds = np.full(len(chosen), np.inf)
    units = []
    for _ in range(TURNS):
        for place, design in enumerate(chosen):
            if place % 25 == 0:
                units.append(fastest({"": unit}, 2)[""])
            start = time.perf_counter()
            design.solve()
            seconds[place] = min(seconds[place], time.perf_counter() - start)
    return seconds, float(np.median(units))


def accuracy_of(design: Design) -> Accuracy:
    """Against 2.6 times the elements and shells of its answer, and a tighter step in time."""
    searches = []
    converge = accuracy.converge

    def kept(column: Column, goal: accuracy.Goal) -> accuracy.Converged:
        searches.append((column, goal, converge(column, goal)))
        return searches[-1][-1]

    with mock.patch.object(accuracy, "converge", kept), warnings.catch_warnings(action="ignore"):
        design.solve()
    column, goal, found = searches[-1]
    run = found.run
    grid = refinement.finer(column, refinement.finer(column, run.grid))
    finest = Run(column, grid, goal.watch, Work(np.inf)).until(goal.end)
    return Accuracy(
        estimate=found.error,
        error=float(abs(goal.observe(finest, run) - goal.observe(run, run)).max()),
        error_in_time=float(abs(run.crossing_times[0] / finest.crossing_times[0] - 1.0)),
        stopped_in_time=found.is_good_in_time,
        met_its_goal=found.is_good_in_time or found.error <= goal.tolerance,
    )


def _row(name: str, rows: pl.DataFrame) -> list[str]:
    honesty = rows["error"] / rows["estimate"]
    steep = rows.filter("stopped_in_time")
    in_time = steep["error_in_time"].fill_nan(None).max()
    return [
        name,
        str(rows.height),
        *(f"{np.quantile(rows['units'], share):.2g}" for share in (0.5, 0.95, 1.0)),
        f"{honesty.median():.2f}",
        f"{honesty.max():.2f}",
        str(steep.height),
        "–" if in_time is None else f"{100.0 * in_time:.3f} %",
    ]


def summary(found: pl.DataFrame) -> TextTable:
    header = ["Family", "Designs", "Median time", "95 %", "Longest"]
    header += ["Error / estimate: median", "Greatest", "Stopped in time", "Their worst time"]
    families = found.group_by("family", maintain_order=True)
    return TextTable(
        header, [*(_row(name, rows) for (name,), rows in families), _row("all", found)]
    )


def charts(found: pl.DataFrame) -> list[Chart]:
    units = np.sort(found["units"])
    shares = 100.0 * np.arange(1, units.size + 1) / units.size
    times = Series("", units, shares, "line", colour="porter")
    span = np.array([found["estimate"].min(), found["estimate"].max()])
    errors = [Series("the estimate itself", span, span, "line")]
    for label, is_steep in (("held to the tolerance", False), ("stopped in time", True)):
        rows = found.filter(stopped_in_time=is_steep)
        errors.append(
            Series(label, rows["estimate"].to_numpy(), rows["error"].to_numpy(), "points")
        )
    return [
        Chart("Time", "time, in units of CADET's", "designs answered, %", [times], log_y=False),
        Chart("Error", "error_estimate", "true error", errors),
    ]


def main(folder: Path, seed: int) -> None:
    chosen = designs(seed)
    chosen[0].solve()  # which may compile
    seconds, unit = times_of(chosen, cadets_langmuir(folder))
    with multiprocessing.get_context("spawn").Pool() as pool:
        accuracies = pool.map(accuracy_of, chosen, chunksize=1)
    found = pl.DataFrame(accuracies, orient="row").with_columns(
        name=pl.Series([design.name for design in chosen]),
        family=pl.Series([design.family for design in chosen]),
        units=seconds / unit,
    )
    print(summary(found).text(), end="\n\n")
    print(f"The unit of time is {unit:.3f} s.")
    within = (found["units"] <= USUAL_TARGET).mean()
    print(f"Within {USUAL_TARGET:g} units: {100.0 * within:.1f} % (target 95 %).")
    print(f"Over {WORST_TARGET:g} units: {(found['units'] > WORST_TARGET).sum()} (target 0).")
    print(f"Out of work: {(~found['met_its_goal']).sum()} (target 0).")
    RESULTS.mkdir(exist_ok=True)
    found.write_csv(RESULTS / "designs.csv")
    draw(charts(found), RESULTS / "designs.png")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    sys.path.append(sys.argv[1])
    main(Path(sys.argv[1]).resolve(), int(sys.argv[2]) if sys.argv[2:] else SEED)
