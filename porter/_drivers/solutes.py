"""The input solutes, which may be a list or a table, and the changes to one solute's inputs."""

import contextlib
import dataclasses
from collections.abc import Collection, Iterator, Mapping, Sequence
from os import PathLike

from porter._adsorption.mixture.members import check_count
from porter._drivers.case_files import overridden
from porter._errors import InputError
from porter._files.cases import not_of_a_solute
from porter._quantities import key_of, solute_of
from porter._quantities.groups import OF_A_SOLUTE
from porter._series.requests import ReadOptions
from porter._units.values import Arguments

Solutes = dict[str, dict[str, object]]  # each one's own inputs, by its name
_FOR_THE_TABLE = "solutes:"  # before a --column


def _is_table(given: object) -> bool:
    return isinstance(given, str | PathLike | Mapping) or hasattr(given, "columns")


def apart(inputs: Arguments, reading: ReadOptions) -> tuple[ReadOptions, ReadOptions]:
    """The options for a table of solutes, and those for the others. Alone, it takes them all."""
    columns = [reading.columns] if isinstance(reading.columns, str) else reading.columns
    is_alone = _is_table(inputs.get("solutes")) and not inputs.keys() & {"schedule", "measured"}
    own = [each for each in columns if is_alone or each.startswith(_FOR_THE_TABLE)]
    for_solutes = ReadOptions(
        [each.removeprefix(_FOR_THE_TABLE) for each in own],
        reading.sheet if is_alone else None,
        reading.encoding,
    )
    return for_solutes, reading._replace(columns=[each for each in columns if each not in own])


@contextlib.contextmanager
def recalling_the_prefix(
    inputs: Arguments, others: ReadOptions, only_of: str | None = None
) -> Iterator[None]:
    """Add to an error that a --column has gone to the other tables, and not to that of solutes.

    only_of confines that to the errors of one input.
    """
    try:
        yield
    except InputError as error:
        is_another_error = only_of and error.quantity != only_of
        if is_another_error or not (others.columns and _is_table(inputs.get("solutes"))):
            raise
        first, *_ = others.columns
        raise InputError(
            f"{error}. Beside another table, a --column is for the solutes only with their prefix, "
            f'as in --column "{_FOR_THE_TABLE}{first}"',
            quantity=error.quantity,
        ) from None


def _listed(given: object, reading: ReadOptions) -> list[dict[str, object]]:
    if _is_table(given):
        from porter._drivers.solute_tables import read_solutes
        from porter._files.reader import Source

        return read_solutes(Source(given, reading.columns, reading.sheet, reading.encoding))
    listed = given if isinstance(given, Sequence) else [given]
    if not all(dataclasses.is_dataclass(each) or isinstance(each, Mapping) for each in listed):
        text = "solutes must be a list of porter.Solute, or a table with a row for each"
        raise InputError(text, quantity="solutes")
    return [dict(each) if isinstance(each, Mapping) else dict(vars(each)) for each in listed]


def called(name: str, solutes: Collection[str]) -> str:
    """The solute that a user means by a name, in capitals or not."""
    by_small = {each.casefold(): each for each in solutes}
    if (found := by_small.get(name.strip().casefold())) is None:
        advice = f"The solutes are {', '.join(solutes)}"
        raise InputError(f"there is no solute {name!r:.80}. {advice}", quantity="solutes")
    return found


def _by_name(listed: Sequence[dict[str, object]]) -> Solutes:
    check_count(len(listed))
    solutes: Solutes = {}
    for inputs in listed:
        name = inputs.pop("name", None)
        if not (isinstance(name, str) and name.strip()):
            raise InputError("each solute needs a name, which is text", quantity="solutes")
        name = name.strip()
        if name.casefold() in map(str.casefold, solutes):
            raise InputError(f"two solutes have the name {name!r:.80}", quantity="solutes")
        solutes[name] = {key: value for key, value in inputs.items() if value is not None}
    return solutes


def solutes_of(inputs: Arguments, reading: ReadOptions) -> tuple[Solutes, dict[str, object]]:
    """Each solute's own inputs, with changes such as TCE.capacity; and those that they share."""
    if "solutes" not in inputs:
        name = next(filter(solute_of, inputs))
        raise InputError(f"{name} is for one solute of a mixture: give solutes", quantity="solutes")
    solutes = _by_name(_listed(inputs["solutes"], reading))
    for name in filter(solute_of, inputs):
        solute = called(solute_of(name), solutes)
        solutes[solute] = overridden(solutes[solute], {key_of(name): inputs[name]})
    for solute, own in solutes.items():
        if stray := [key for key in own if key not in OF_A_SOLUTE]:
            raise not_of_a_solute(stray[0], "Give it without a solute's name").within(solute)
    shared = {name: each for name, each in inputs.items() if not solute_of(name)}
    del shared["solutes"]
    return solutes, shared


def is_mixture(inputs: Arguments) -> bool:
    return "solutes" in inputs or any(map(solute_of, inputs))
