"""`porter.sweep_case`: a real bed over a grid of any of its inputs."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
import polars as pl

from porter._api.batch import result_rows
from porter._api.cases import case_inputs
from porter._api.results import FilePath, drawn, in_si, is_name, is_page, solve
from porter._api.rows import Solved
from porter._basics.record import Record
from porter._beds import design
from porter._beds.case import Case
from porter._charts import sweeps
from porter._charts.cube import refuse_to_embed
from porter._errors import InputError, note, warn
from porter._files.atomic import PLOTS, check_target
from porter._files.writers import Destination, check_destination, send
from porter._quantities import NAMED_BY, QUANTITIES, taken_by
from porter._quantities.declaration import Command
from porter._quantities.groups import CONCENTRATIONS
from porter._sweeps.axis import LONG, Axis
from porter._sweeps.grid import MOST_POINTS, refuse_beyond
from porter._types import Array
from porter._units.axes import axis_of
from porter._units.convert import Unit
from porter._units.display import Display
from porter._units.values import Measure

_Solved = Solved[list[Record[Array]]]
_PIECE, _MOST_IN_MEMORY = 1 << 16, 5 * 10**6


@dataclass(frozen=True)
class _Grid:
    fixed: Mapping[str, object]
    words: Mapping[str, list[object]]
    axes: Mapping[str, Axis]
    units: Mapping[str, Unit | None]

    @property
    def size(self) -> int:
        return math.prod([*map(len, self.words.values()), *(a.size for a in self.axes.values())])

    def unusual(self) -> dict[str, Unit]:
        units = {
            name: unit
            for name in self.axes
            if (unit := self.units[name]) and name not in CONCENTRATIONS
        }
        return {name: unit for name, unit in units.items() if unit.si != QUANTITIES[name].si}

    def _solved(self, most: float = math.inf) -> Iterator[tuple[pl.DataFrame, _Solved]]:
        shape = [axis.size for axis in self.axes.values()] or [1]
        for chosen in itertools.product(*self.words.values()):
            words = dict(zip(self.words, chosen, strict=True))
            for first in range(0, int(min(math.prod(shape), most)), _PIECE):
                rows = np.arange(first, int(min(first + _PIECE, math.prod(shape), most)))
                places = zip(self.axes.items(), np.unravel_index(rows, shape), strict=False)
                values = {name: axis.take(place) for (name, axis), place in places}
                given = {
                    **self.fixed,
                    **words,
                    **{n: Measure(v, self.units[n]) for n, v in values.items()},
                }
                try:
                    solved = Solved(rows, *solve(design.solve, in_si(given), forgiving=True))
                except InputError as error:
                    if not words:
                        raise
                    failed = Case({}, {}, {}, rows.shape, (), forgiving=True)
                    failed.refuse(failed.model, True, str(error))
                    solved = Solved(rows, failed, [])
                labels = {n: str(w) for n, w in words.items() if n != "model"}
                # A flow may be by mass or moles: the number alone would mislead.
                labels |= {f"{n}_unit": u.si for n, u in self.unusual().items()}
                yield pl.DataFrame(values | labels), solved

    @staticmethod
    def _frame(swept: pl.DataFrame, solved: _Solved) -> pl.DataFrame:
        case, errors = solved.case, list[str | None]([None] * solved.rows.size)
        for bad, _, describe in reversed(case.findings.faults):
            for at in np.flatnonzero(bad).tolist():
                errors[at] = describe(at)
        inside = np.ones(solved.rows.size, dtype=bool)
        for caution in case.findings.cautions:
            inside &= ~(caution.where & caution.beyond_range)
        results = result_rows(solved).drop("row", *swept.columns, strict=False)
        if "model" not in results.columns:  # without a flow, or without any result
            results = results.with_columns(model=pl.lit(None, pl.String))
        results = results.select("model", pl.exclude("model")).with_columns(
            in_range=inside, error=pl.Series(errors, dtype=pl.String)
        )
        sound = pl.when(pl.col("error").is_null())
        return (swept.hstack if swept.width else pl.DataFrame)(
            results.with_columns(sound.then(pl.exclude("model", "error")).name.keep())
        )

    def rows(self, quiet: bool = False) -> Iterator[pl.DataFrame]:
        """In pieces with the same columns; then each kind of warning once."""
        empty = pl.concat([self._frame(*each).clear() for each in self._solved(1)], how="diagonal")
        last = ["in_range", "warning", "error"]
        empty = empty.select(pl.exclude(last), *last)
        counts, texts, notes, failed = Counter[str](), dict[str, str](), dict[str, None](), 0
        for swept, solved in self._solved():
            frame, case = self._frame(swept, solved), solved.case
            for caution in case.findings.cautions:
                counts[caution.text] += int(caution.where.sum())
                texts.setdefault(caution.text, caution.text_at(int(caution.where.argmax())))
            unused = [f"given and not used: {', '.join(case.unused)}"] if case.unused else []
            notes |= dict.fromkeys([*case.findings.notes, *unused])
            if errors := frame["error"].drop_nulls().to_list():
                failed += len(errors)
                texts.setdefault("", errors[0])
            yield pl.concat([empty, frame], how="diagonal").select(empty.columns)
        if failed == self.size:
            raise InputError(f"no point of the sweep has a result: {texts['']}")
        for text in () if quiet else notes:
            note(text)
        counts[""] = failed
        for key, count in () if quiet else (+counts).items():
            has = "have no result. The first" if not key else "have this warning, as at the first"
            warn([f"{count:,} of {self.size:,} points {has}: {texts[key]}"])

    def thinned(self) -> "_Grid":
        long = sum(axis.size > LONG for axis in self.axes.values())
        if (
            long > 2
            or self.size // math.prod(a.size for a in self.axes.values() if a.size > LONG) > 2000
        ):
            raise InputError(sweeps.TOO_MANY)
        return replace(
            self, axes={n: a.thinned(60 if long > 1 else 200) for n, a in self.axes.items()}
        )


def _plan(inputs: Mapping[str, object], changed: Mapping[str, object]) -> _Grid:
    fixed, words, axes, units = (
        dict[str, object](),
        dict[str, list[object]](),
        dict[str, Axis](),
        dict[str, Unit | None](),
    )
    for name, value in inputs.items():
        first = value[0] if isinstance(value, list | tuple) and value else value
        is_word = name not in QUANTITIES or (name in NAMED_BY and is_name(first))
        if name not in changed:
            fixed[name] = value
        elif is_word:
            # A solute's name may hold a comma, as in 1,4-dioxane.
            each = value if isinstance(value, list | tuple) else [value]
            split = [
                w
                for x in each
                for w in (x.split(";" if name == "solute" else ",") if isinstance(x, str) else [x])
            ]
            fixed |= {name: split[0]} if len(split) == 1 else {}
            words |= {name: split} if len(split) > 1 else {}
        else:
            axis, units[name] = axis_of(name, value)
            axes |= {name: axis} if axis.size > 1 else {}
            fixed |= {name: Measure(axis.values[0], units[name])} if axis.size == 1 else {}
    if not (axes or words):
        raise InputError("give a list or a range for an input, as in --velocity '0.1:2:50 m/s'")
    return _Grid(fixed, words, axes, units)


def sweep_case(
    case: FilePath | None = None,
    *,
    out: Destination | None = None,
    plot: FilePath | None = None,
    x: str | None = None,
    y: str | None = None,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    **inputs: object,
) -> pl.DataFrame | None:
    """Run `predict` on every combination of some of a case's inputs, as a table with a row a point.

    The keywords override the case file's values. Each may be an axis: a list, "2,3,5 mm",
    "0.1:2:50 m/s", or "0.1:2:50:log m/s". The swept inputs come first, then the results, in SI. A
    point without a result keeps its row, with the reason in the column error. out and plot are as
    for `sweep`. The plot shows the result y against x, which is by default the longest axis.
    column, sheet and encoding say how to read the case, as for `load_case`.
    """
    changed = {name: value for name, value in inputs.items() if value is not None}
    merged = case_inputs(
        case, changed, taken_by(Command.PREDICT), column=column, sheet=sheet, encoding=encoding
    )
    merged.pop("title", None)
    grid = _plan(merged, changed)
    refuse_beyond(grid.size, MOST_POINTS, "Take fewer values")
    check_destination(out, grid.size)
    if "temperature" in grid.axes and merged.keys() & {"rate_constant", "volumetric_rate_constant"}:
        note("the rate constant stays as it is given, and does not follow the temperature")
    if out is None:
        refuse_beyond(grid.size, _MOST_IN_MEMORY, "Pass out= to stream a larger one to a file")
    if plot is not None:
        check_target(Path(plot), PLOTS)
        typed = {n: m.unit for n, m in in_si(grid.fixed).items() if isinstance(m, Measure)} | dict(
            grid.units
        )
        display = Display({name: typed[name] for name in typed if name in QUANTITIES})

        def shown(name: str, values: Array) -> tuple[Array, str]:
            unit = grid.unusual().get(name)
            return (values / unit.scale, unit.text) if unit else display.of(name, values)

        logs = [name for name, axis in grid.axes.items() if axis.log]
        if explore := is_page(plot) and (x and x.replace("-", "_")) in (None, *grid.axes):
            refuse_to_embed(grid.size, sweeps.MOST_SHOWN)
        rows = pl.concat((grid if explore else grid.thinned()).rows(quiet=True))
        drawn(sweeps.of_a_bed(rows, x, y, shown, logs, explore), plot)
    elif x or y:
        note("x and y are for a plot, and are not used")
    if out is None:
        return pl.concat([*grid.rows()])
    send(out, grid.rows(), grid.size)
    return None
