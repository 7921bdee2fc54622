"""A column of one field or of several, and the run that suits each."""

from porter._column.column import Column
from porter._column.mixture.column import MixedColumn
from porter._column.run import Run
from porter._column.stepping import Grid, Start, Stepping, Watch
from porter._column.work import Work

type AnyColumn = Column | MixedColumn


def new_run(
    column: AnyColumn, grid: Grid, watch: Watch, work: Work, start: Start | None = None
) -> Stepping:
    if isinstance(column, Column):
        return Run(column, grid, watch, work, start)
    from porter._column.mixture.run import MixedRun  # a single field need not wait for it

    return MixedRun(column, grid, watch, work, start)
