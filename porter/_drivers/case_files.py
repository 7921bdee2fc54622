"""A case's inputs, from its file and the options beside it."""

from collections.abc import Collection, Mapping, Sequence
from pathlib import Path

from porter._adsorption.isotherms import every_parameter
from porter._beds.flow import has_flow, merge
from porter._errors import InputError
from porter._files.cases import read_case, unknown_key
from porter._files.isotherms import is_fitted
from porter._files.paths import is_table_of_a_case
from porter._quantities import NAMED_BY, solute_of
from porter._quantities.groups import FLOW, SIZED_BY, SIZES
from porter._telling import note, warn
from porter._types import FilePath
from porter._units.values import as_typed


def _from_sheet(
    path: Path,
    known: Collection[str],
    column: Sequence[str],
    sheet: str | None,
    encoding: str | None,
) -> dict[str, object]:
    from porter._drivers.rows import inputs_by_kind
    from porter._files.beds import read_beds
    from porter._files.reader import Source
    from porter._files.table import report

    table = read_beds(Source(path, column, sheet, encoding), known)
    if table.own.height > 1:
        raise InputError(f"{path} holds {table.own.height:,} beds. `porter batch` takes several")
    for unit in (unit for each in table.numbers.values() for unit in each.units):
        if unit.note and unit.si == "m":
            note(unit.note)
    report(table, skip_bad_rows=False)
    ((_, inputs),) = inputs_by_kind(table)
    for name, holder in NAMED_BY.items():
        inputs[name] = inputs.pop(holder, None) or inputs.get(name)
    return {name: as_typed(value) for name, value in inputs.items() if value is not None}


def _ousted_by(stored: Mapping[str, object], changed: Mapping[str, object]) -> set[str]:
    ousted: set[str] = set()
    if "pressure_drop" in changed:
        ousted.update(FLOW)
    if has_flow(changed):
        ousted.add("pressure_drop")
    if changed.keys() & SIZES:  # then the wish for another height gives way
        ousted.update(SIZED_BY)
    if is_fitted(changed.get("isotherm")):
        ousted |= every_parameter()
        if "solutes" not in {*stored, *changed}:  # a solute's own constants may be in them
            ousted.add("isotherm_units")
    return ousted


def overridden(stored: Mapping[str, object], changed: Mapping[str, object]) -> dict[str, object]:
    """A change displaces the stored inputs that say the same thing in another way."""
    ousted = _ousted_by(stored, changed)
    return merge(changed, {name: value for name, value in stored.items() if name not in ousted})


def case_inputs(
    path: FilePath | None,
    changes: Mapping[str, object],
    known: Collection[str],
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
) -> dict[str, object]:
    shared = [name for name in changes if not (solute_of(name) and "solutes" in known)]
    if stray := [name for name in shared if name not in (*known, "title")]:
        raise unknown_key(stray[0], known)
    if path is not None and is_table_of_a_case(Path(path)):
        stored = _from_sheet(Path(path), known, column, sheet, encoding)
    else:
        stored = {} if path is None else read_case(Path(path), known, encoding)
        if column or sheet:
            warn("given and not used, since the case is not a table: column or sheet")
    changed = {name: value for name, value in changes.items() if value is not None}
    merged = overridden(stored, changed)
    if displaced := [name for name in stored if name not in merged]:
        note(f"the options take the place of {', '.join(displaced)} in {path}")
    return merged
