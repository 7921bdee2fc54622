"""Many beds in time, on all the cores."""

import contextlib
import contextvars
import threading
from collections.abc import Hashable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import NamedTuple, TypeGuard

import polars as pl

from porter import _progress
from porter._drivers.breakthrough import simulate_adsorber
from porter._drivers.heat_store import simulate_store
from porter._drivers.in_time import Simulated
from porter._drivers.solving import Calculation
from porter._errors import InputError
from porter._kernel.threads import run_all
from porter._messages import Message, warnings_among
from porter._quantities.declaration import Command
from porter._run_files import RunFiles, one_run, record_input
from porter._series.requests import ReadOptions
from porter._telling import aside
from porter._units.values import Arguments

MOST_RUNS = 100_000
_SIMULATORS = {Command.BREAKTHROUGH: simulate_adsorber, Command.HEAT_STORE: simulate_store}
_DEFAULTS = {"model": "porter-calibrated", "friction_model": "ergun"}  # as in their signatures

_OF_EACH_SOLUTE = (
    "breakthrough_time",
    "bed_volumes_treated",
    "peak_concentration",
    "concentration_unit",
)


class Finished(NamedTuple):
    """A run without its curves."""

    whole: Calculation  # for a mixture, with results such as TCE.breakthrough_time
    leading: Calculation  # that of the solute whose results are the bed's, or else the whole
    solutes: Mapping[str, Calculation]

    @classmethod
    def of(cls, run: Simulated) -> "Finished":
        solutes = {name: own.calculation for name, own in run.solutes.items()}
        of_solutes = {
            f"{name}.{key}": own.values[key]
            for name, own in solutes.items()
            for key in _OF_EACH_SOLUTE
            if key in own.values
        }
        whole = run.calculation._replace(values=run.calculation.values | of_solutes)
        return cls(whole, solutes.get(run.leading, whole), solutes)


Outcome = Finished | InputError


class _Interrupted(Exception):
    """Another thread has met Ctrl-C or a fault."""


class _Runs:
    """The solver frees the GIL, so plain threads share the work."""

    def __init__(
        self, command: Command, points: Sequence[Arguments], reading: ReadOptions, files: RunFiles
    ) -> None:
        self.outcomes: dict[int, Outcome] = {}
        self._simulate = _SIMULATORS[command]
        self._points = points
        self._reading = reading
        self._files = files
        self._is_interrupted = False
        self._callers_context = contextvars.copy_context()
        self._reporting = threading.Lock()
        # Libraries load their data as a bed is set up, and not all can do so in two threads.
        self._setting_up = threading.Lock()

    def _report(self) -> None:
        if self._is_interrupted:
            raise _Interrupted
        count = len(self._points)
        with self._reporting:
            task = f"Solving {count:,} beds"
            self._callers_context.run(_progress.report, task, len(self.outcomes) / count)

    def _outcome(self, point: Arguments) -> Outcome:
        """A run's own progress is not shown. Its first report says that it is set up."""
        with contextlib.ExitStack() as set_up, aside(), one_run(self._files):
            set_up.enter_context(self._setting_up)

            def show(_task: str, _done: float | None) -> None:
                set_up.close()
                self._report()

            try:
                with _progress.displayed_by(lambda: contextlib.nullcontext(show)):
                    return Finished.of(self._simulate({**_DEFAULTS, **point}, self._reading))
            except InputError as error:
                self._files.check()  # that is the whole command's error
                return error

    def run(self, place: int) -> None:
        try:
            self.outcomes[place] = contextvars.Context().run(self._outcome, self._points[place])
            self._report()
        except _Interrupted:
            pass
        except BaseException:
            self._is_interrupted = True
            raise


def _is_text(value: object) -> TypeGuard[str | PathLike[str]]:
    return isinstance(value, str | PathLike)


@_progress.shown()
def run_each(command: Command, points: Sequence[Arguments], reading: ReadOptions) -> list[Outcome]:
    """A bed that is refused costs no other its result."""
    if any("fit" in point for point in points):
        text = f"fit is for one bed. Use `porter {command.typed}`, and then give the fitted values"
        raise InputError(text, quantity="fit")
    with one_run() as files:
        for named in {each for point in points for each in point.values() if _is_text(each)}:
            record_input(Path(named))
    runs = _Runs(command, points, reading, files)
    run_all(runs.run, range(len(points)))
    return [runs.outcomes[place] for place in range(len(points))]


def results_of(outcomes: Sequence[Outcome]) -> pl.DataFrame:
    """A row each, in SI. model comes first, and in_range, warning and error last."""
    found = [each.whole if isinstance(each, Finished) else None for each in outcomes]
    names = dict.fromkeys(["model", *(name for each in found if each for name in each.values)])
    columns = {name: [each and each.values.get(name) for each in found] for name in names}
    results = pl.DataFrame(columns, schema_overrides={"model": pl.String}).fill_nan(None)
    warnings = [each and ("; ".join(warnings_among(each.messages)) or None) for each in found]
    errors = [str(each) if isinstance(each, InputError) else None for each in outcomes]
    return results.with_columns(
        in_range=pl.Series([each and each.in_range for each in found], dtype=pl.Boolean),
        warning=pl.Series(warnings, dtype=pl.String),
        error=pl.Series(errors, dtype=pl.String),
    )


class Recurring(NamedTuple):
    """A kind of message that some of the runs have."""

    first: Message  # as the first of them has it
    places: list[int]


def _by_kind(outcomes: Sequence[Outcome]) -> list[Recurring]:
    kinds: dict[Hashable, Recurring] = {}
    for place, outcome in enumerate(outcomes):
        for message in outcome.whole.messages if isinstance(outcome, Finished) else ():
            places = kinds.setdefault(message.subject, Recurring(message, [])).places
            if places[-1:] != [place]:
                places.append(place)
    return list(kinds.values())


def warnings_of(outcomes: Sequence[Outcome]) -> list[Recurring]:
    return [each for each in _by_kind(outcomes) if each.first.is_warning]


def notes_of(outcomes: Sequence[Outcome]) -> list[Message]:
    """Return each kind of note once. One that is not true of every run, as it stands, says so."""
    contents = [
        {message.content for message in each.whole.messages}
        for each in outcomes
        if isinstance(each, Finished)
    ]
    return [
        first
        if all(first.content in each for each in contents)
        else Message("in some beds, as in the first of them: {first}", {"first": first}, first.rank)
        for first, _ in _by_kind(outcomes)
        if not first.is_warning
    ]
