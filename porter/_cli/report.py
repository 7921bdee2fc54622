"""Show a dimensional calculation's results."""

import contextlib
from collections.abc import Iterator, Mapping
from typing import Any

from porter._cli.output import figure, note, print_json, print_table
from porter._errors import InputError
from porter._quantities import QUANTITIES


def displayed(name: str, values: Any, system: str, result: Mapping[str, Any]) -> tuple[Any, str]:
    from porter._units.convert import for_display

    if QUANTITIES[name].si != "mol/m³":
        return for_display(name, values, system)
    # Plain concentrations come back in whatever unit the user had in mind.
    return for_display(
        name, values, system, result.get("concentration_unit", "").removesuffix("fraction")
    )


def show(result: Any, as_json: bool, system: str) -> None:
    """A line a result. A result's _low and _high go beside it."""
    for text in result.notes:
        note(f"Note: {text}")
    if as_json:
        print_json({**result, "warnings": result.warnings, "notes": result.notes})
        return
    rows = []
    for name, value in result.items():
        if name in QUANTITIES:
            number, unit = displayed(name, value, system, result)
            ends = [result[end] for end in (f"{name}_low", f"{name}_high") if end in result]
            ends = [end for end in ends if end == end]
            band = " to ".join(figure(displayed(name, end, system, result)[0]) for end in ends)
            rows.append([QUANTITIES[name].description, figure(number), unit, band and f"({band})"])
        elif not name.endswith(("_low", "_high", "_unit")):
            rows.append([name.replace("_", " "), figure(value), "", ""])
    print_table(None, rows)


@contextlib.contextmanager
def reading(table: Any, most: int = 20) -> Iterator[None]:
    """Around the work on a user's table: its notes and bad rows first, and status 2 if any."""
    for text in table.notes:
        note(f"Note: {text}")
    for text in table.warnings:
        note(f"Warning: {text}")
    for row in sorted(table.faults)[:most]:
        note(f"{table.path}, {table.faults[row]}")
    if len(table.faults) > most:
        note(f"and {len(table.faults) - most:,} more")
    yield
    if table.faults:
        raise InputError(f"{len(table.faults):,} of {table.own.height:,} rows could not be used")
