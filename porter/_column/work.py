"""The limit on the solver's work."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from porter import _progress
from porter._errors import InputError

if TYPE_CHECKING:
    from porter._column.runs import AnyColumn

MOST_WORK = 4e9  # a billion take some ten seconds
WORK_A_PERIOD = 2e6


class OutOfWork(Exception):
    pass


@dataclass
class Work:
    """It is counted in unknowns solved for, so a case gets the same answer on any machine."""

    allowed: float
    task: str | None = None  # what the user is told, where one run is only a small part of it
    spent: float = 0.0

    @property
    def left(self) -> float:
        return self.allowed - self.spent

    def spend(self, amount: float, run: str, done: float) -> None:
        """run says what is being solved, and done is the share of that."""
        self.spent += amount
        _progress.report(self.task or run, None if self.task else done)
        if self.left < 0.0:
            raise OutOfWork


def allowance(column: "AnyColumn", task: str | None = None) -> Work:
    return Work(MOST_WORK + WORK_A_PERIOD * column.periods.starts.size, task)


def too_hard() -> InputError:
    return InputError(
        "the solver reached its limit of work before it had any answer, even on its coarsest grid. "
        "Check the inputs, or take a shorter bed or duration"
    )
