"""The time at which the outlet reaches its target, where nothing else of the curve is wanted."""

import contextlib
import math

from porter._column import refinement
from porter._column.accuracy import IN_TIME
from porter._column.runs import AnyColumn, new_run
from porter._column.stepping import Watch
from porter._column.work import OutOfWork, allowance, too_hard

ROUGH = 1e-3  # the tolerance that the first grid is chosen for


def crossing_time(column: AnyColumn, watch: Watch, end: float, task: str) -> float:
    """On ever finer grids until two agree, or the work runs out. It is infinite if beyond end."""
    work = allowance(column, task)
    grid = refinement.first_grid(column, ROUGH, end)
    times: list[float] = []
    with contextlib.suppress(OutOfWork):
        while not refinement.is_too_fine(column, grid):
            time = new_run(column, grid, watch, work).time_to_target(end)
            times.append(math.inf if math.isnan(time) else time)
            if len(times) > 1 and math.isclose(*times[-2:], rel_tol=IN_TIME):
                break
            grid = refinement.finer(column, grid)
    if not times:
        raise too_hard()
    return times[-1]
