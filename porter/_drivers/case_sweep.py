"""A real bed over a grid of any of its inputs."""

import itertools
import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np
import polars as pl

from porter._basics.record import Record
from porter._beds import design
from porter._beds.case import Case
from porter._charts import sweeps
from porter._drivers.arguments import in_si, is_name
from porter._drivers.batch import result_rows
from porter._drivers.rows import Solved
from porter._drivers.solving import solve
from porter._errors import InputError, note, warn
from porter._quantities import NAMED_BY, QUANTITIES
from porter._quantities.groups import CONCENTRATIONS
from porter._sweeps.axis import LONG, Axis
from porter._units.axes import axis_of
from porter._units.convert import Unit
from porter._units.values import Measure

_Solved = Solved[list[Record]]
_PIECE, MOST_BEDS_IN_MEMORY = 1 << 16, 5 * 10**6


@dataclass(frozen=True)
class CaseGrid:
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

    def thinned(self) -> "CaseGrid":
        long = sum(axis.size > LONG for axis in self.axes.values())
        if (
            long > 2
            or self.size // math.prod(a.size for a in self.axes.values() if a.size > LONG) > 2000
        ):
            raise InputError(sweeps.TOO_MANY)
        return replace(
            self, axes={n: a.thinned(60 if long > 1 else 200) for n, a in self.axes.items()}
        )


def grid_of(inputs: Mapping[str, object], changed: Mapping[str, object]) -> CaseGrid:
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
    return CaseGrid(fixed, words, axes, units)
