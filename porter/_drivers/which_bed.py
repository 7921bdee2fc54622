"""Whether the inputs of a sweep or a batch are those of a steady bed, an adsorber or a store."""

from collections.abc import Collection, Sequence
from pathlib import Path

from porter._files import headers
from porter._files.cases import read_case
from porter._files.column_options import ColumnOption
from porter._files.paths import is_table_of_a_case
from porter._files.reader import Headed, Source, open_table
from porter._quantities import taken_by
from porter._quantities.declaration import WITH_CASE_FILES, Command
from porter._quantities.groups import FEEDS
from porter._series.requests import ReadOptions
from porter._telling import aside
from porter._types import FilePath

_OF_A_STEADY_DUTY = {
    "surface_concentration",
    "surface_temperature",
    "rate_constant",
    "volumetric_rate_constant",
    "outlet_concentration",
    "outlet_temperature",
}
_OF_A_STORE = {"particle_heat_capacity", "initial_temperature", "inlet_temperature"}


def by_names(names: Collection[str]) -> Command:
    """A steady bed, unless another command takes more of these inputs."""
    return max(WITH_CASE_FILES, key=lambda command: len({*names} & {*taken_by(command)}))


def mapped_names(column: str | Sequence[str]) -> set[str]:
    """The inputs that the options --column name."""
    targets = (option.target for option in ColumnOption.parse_all(column))
    known = taken_by(WITH_CASE_FILES)
    return {name for target in targets if (name := headers.quantity_named(target, known))}


def by_headers(headed: Headed, options: Collection[str]) -> Command:
    """Beside a steady bed, a column such as "capacity" is only a label.

    So the table must describe a whole adsorber or a whole store, and no steady duty.
    """
    names = {*options, *(meaning.name for meaning in headed.named.values())}
    for place, header in enumerate(headed.sheet.headers):
        if place not in headed.named:
            names.update(headers.names_in(header))
    if names & _OF_A_STEADY_DUTY:
        return Command.PREDICT
    if "solutes" in options or ("isotherm" in names and names & {*FEEDS, "schedule"}):
        return Command.BREAKTHROUGH
    return Command.HEAT_STORE if names >= _OF_A_STORE else Command.PREDICT


def of_a_case(path: FilePath | None, options: Collection[str], reading: ReadOptions) -> Command:
    """It only looks at the case. What there is to say of the file is said when that is read."""
    if path is None:
        return by_names(options)
    with aside():
        if not is_table_of_a_case(Path(path)):
            command = by_names(
                {*options, *read_case(Path(path), taken_by(WITH_CASE_FILES), reading.encoding)}
            )
        elif (command := by_names({*options, *mapped_names(reading.columns)})) is Command.PREDICT:
            source = Source(path, reading.columns, reading.sheet, reading.encoding)
            command = by_headers(open_table(source, taken_by(command)), options)
    return command
