"""What a mixture prints: the answer, a row for each solute, and then the rest."""

from collections.abc import Mapping

import numpy as np

from porter._charts.mixtures import ShownSolute
from porter._tables import TextTable, figure
from porter._units.display import Display
from porter._units.values import Arguments, measures


def usual_feed(inputs: Arguments) -> float:
    """What a solute's outlet is set against: its feed, or else what the bed starts with."""
    given = measures(inputs)
    names = [name for name in ("inlet_concentration", "initial_concentration") if name in given]
    return next((own for name in names if (own := float(given[name].floats(name)))), np.nan)


def _concentration(own: ShownSolute, value: float) -> str:
    shown, unit = own.display.of("inlet_concentration", value)
    return figure(shown) if np.isnan(value) else f"{figure(shown)} {unit}".strip()


def solutes_table(solutes: Mapping[str, ShownSolute], display: Display) -> TextTable:
    """In the order in which they reach their targets, with those that do not count last."""
    header = [
        "solute",
        "feed",
        "target",
        display.label("breakthrough_time", "time to\nthe target"),
        "bed\nvolumes",
        "peak over\nthe feed",
        display.label("mass_transfer_coefficient", "k_c"),
    ]
    any_target = any(own.has_own_target for own in solutes.values())
    idle = [
        name
        for name, own in solutes.items()
        if any_target and not own.has_own_target and np.isfinite(own.number("target_concentration"))
    ]
    times = [own.number("breakthrough_time") for own in solutes.values()]
    order = np.lexsort((times, [name in idle for name in solutes]))
    rows = [
        [
            name,
            _concentration(own, 0.0 if own.is_not_fed else own.feed),
            _concentration(own, own.number("target_concentration")) + "*" * (name in idle),
            figure(display.of("breakthrough_time", own.number("breakthrough_time"))[0]),
            figure(own.number("bed_volumes_treated")),
            figure(np.nan if own.is_not_fed else round(own.peak_over_feed, 3)),
            figure(
                display.of("mass_transfer_coefficient", own.number("mass_transfer_coefficient"))[0]
            ),
        ]
        for name, own in solutes.items()
    ]
    footnote = "* This is the default target. It does not end the service, since others are given."
    footnotes = (footnote,) if idle else ()
    rotates = any(own.curves.rotation for own in solutes.values())
    title = "Each solute, in fresh vessels that are never changed" * rotates
    return TextTable(header, [rows[place] for place in order], title, footnotes)


def around_the_solutes(results: TextTable, solutes: TextTable, leading: str) -> list[TextTable]:
    """results has the answers first, and then the leading solute's other results under headings."""
    answers = results.before_headings()
    return [
        answers._replace(footnotes=()),
        solutes,
        results._replace(
            rows=results.rows[len(answers.rows) :], title=f"The bed, and {leading} in it"
        ),
    ]
