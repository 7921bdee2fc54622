"""A pint registry of our own, which knows only the units of `definitions.txt`."""

import functools
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import pint

_DEFINITIONS = Path(__file__).with_name("definitions.txt")


class Reduced(NamedTuple):
    """A unit as scale·value + offset, in the powers of the base units, with its marks."""

    scale: float
    offset: float
    powers: frozenset[tuple[str, float]]
    marks: frozenset[str]


@functools.cache
def vocabulary() -> tuple[str, ...]:
    """The names, symbols and aliases that users may type, in the file's order."""
    words: list[str] = []
    for line in _DEFINITIONS.read_text("utf-8").splitlines():
        if line[:1].isalpha():
            name, _, *others = line.split(" = ")
            words += [name, *others]
    return tuple(words)


@functools.cache
def _registry() -> "pint.UnitRegistry[float]":
    import pint

    return pint.UnitRegistry(_DEFINITIONS)


@functools.lru_cache(maxsize=4096)
def reduce(expression: str) -> Reduced | None:
    """None for an expression whose brackets or signs make no sense."""
    registry = _registry()
    try:
        unit = registry.parse_units(expression)
        zero, hundred = (registry.Quantity(x, unit).to_root_units() for x in (0.0, 100.0))
    except Exception:  # pint's parser raises many kinds of error
        return None
    powers = {name: float(str(power)) for name, power in hundred.unit_items()}
    marks = frozenset(name[1:] for name in powers if name.startswith("_"))
    scale = float(f"{(hundred.magnitude - zero.magnitude) / 100.0:.15g}")
    dimension = frozenset(each for each in powers.items() if not each[0].startswith("_"))
    return Reduced(scale, zero.magnitude, dimension, marks)
