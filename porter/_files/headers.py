"""Which quantity a column holds, and in what unit, from its header."""

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from porter._errors import InputError, unknown
from porter._quantities import QUANTITIES, WORDS
from porter._quantities.kinds import Quantity
from porter._units.convert import NO_UNIT, conversion, is_unit

IGNORE = "ignore"
_BY_CASE = {"d": "diameter", "t": "time", "T": "temperature"}
# After a symbol these are likelier subscripts than units: T_R, μ_p, d_St.
_SUBSCRIPTS = ("r", "p", "st", "at", "mt", "eq")
_APART = r"(?<![^\W_])"
_DATUM = re.compile(rf"(?i)\((?:gau?ge|abs\.?|absolute)\)|[\s_,]*{_APART}gau?ge(?![^\W_])[\s_]*")
# Words that change what the unit beside them means.
_QUALIFIER = re.compile(
    rf"(?i){_APART}(?:x?10(?:00+|\s*[\^⁻²³⁴-⁹*]|e\d)|1e-?\d|(?:thousand|million|std|standard|normal|"
    r"stp|ntp|imp|imperial|uk|(?-i:[NSMk]|MM))(?![^\W_]))"
)
_TOKEN = re.compile(r"(?:[^\W_]|['′’*\x22])+")
_BRACKETED = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\)|\{(.*)\})\s*", re.S)
_UNIT_GOES_ON = re.compile(r"(?i)(?:/\s*\(..?|[\s_,](?:m?bar|psi|[km]?pa)\s*\([ga]\))$")
_FULL_WIDTH = str.maketrans("（）［］｛｝【】", "()[]{}[]")  # as East Asian keyboards type brackets
_LONGEST = 300


def key(text: str) -> str:
    """A name without its case, spaces and punctuation. A prime stays: Re′ is not Re."""
    tokens = _TOKEN.findall(unicodedata.normalize("NFKC", text.replace("∆", "Δ")).casefold())
    name = "".join(tokens)
    name = name.rstrip("*") if len(name) > 4 else name  # a footnote's star; but Re* is not Re
    return name.replace("′", "'").replace("’", "'")


def _aliases(listed: Callable[[str, Quantity], str]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for name, quantity in QUANTITIES.items():
        for alias in {key(each) for each in listed(name, quantity).split(",")} - {""}:
            found.setdefault(alias, []).append(name)
    return found


_ALIASES = _aliases(lambda name, quantity: f"{name},{quantity.aliases}")
_ALIASES |= {key(word): [word] for word in WORDS}
_WITH_UNIT = _aliases(lambda _, quantity: quantity.with_unit)


class Meaning(NamedTuple):
    name: str
    unit: str = ""
    guessed: bool = False  # the header is not the quantity's own name
    weak: bool = False  # its name counts only with a unit, and gives way to any other source


class _Candidates(NamedTuple):
    names: list[str]
    unit: str = ""  # in brackets
    rest: str = ""  # any text left over
    weak: bool = False


def bare(unit: str) -> str:
    """A unit without the brackets around it."""
    unit = unit.strip().translate(_FULL_WIDTH)
    found = _BRACKETED.fullmatch(unit)
    closes_early = re.match(r"\([^()]*\).", unit)  # as in (mg/g)(L/mg)^(1/n)
    return split(unit)[1] if found and not found[1] and not closes_early else unit


def split(header: str) -> tuple[str, str]:
    """The name, and the unit in brackets after it. The brackets of W/(m·K) are the unit's own."""
    header = header.translate(_FULL_WIDTH)
    found = _BRACKETED.fullmatch(header) if len(header) <= _LONGEST else None
    if not found or (found[3] is not None and _UNIT_GOES_ON.search(header[: found.start(3) + 2])):
        return header, ""
    return found[1], (found[2] or found[3] or found[4] or "").strip()


def _tail(text: str) -> str:
    return re.sub(
        r"^(?:[}$]+(?=[\s_,]|$))?[\s_,:/-]*(?:in[\s_]+(?=\S))?", "", text.strip(), flags=re.I
    )


def fits(name: str, unit: str) -> bool:
    if name in WORDS:
        return not unit
    try:
        conversion(name, unit)
    except InputError:
        return False
    return True


def is_same_unit(name: str, first: str, second: str) -> bool:
    """Tell whether two spellings mean the same for a quantity. An unreadable one is an error."""
    one, other = conversion(name, first), conversion(name, second)
    return (one.is_sieve and other.is_sieve) or one[:4] == other[:4]


def says_gauge(header: str) -> bool:
    return bool(re.search(rf"(?i){_APART}gau?ge(?![^\W_])", header))


def without_datum(header: str) -> str:
    return _DATUM.sub(" ", header).strip(" _")


def _candidates(header: str, unit_below: str = "") -> _Candidates:
    """The quantities that the header may name."""
    if _DATUM.search(header):  # "Gauge pressure (bar)"
        found = _candidates(without_datum(header), unit_below)
        if found.names in (["pressure"], ["pressure_drop"]):
            return found
    stem, unit = split(header)
    whole = key(header) in _ALIASES and "%" not in header and ("/" in header or not unit)
    if whole:
        stem = header
        unit = ""
    for end in [len(stem)] if whole else [t.end() for t in _TOKEN.finditer(stem)][7::-1]:
        name = key(stem[:end])
        rest = _tail(stem[end:]).rstrip(".: ")
        shown = "" if unit and rest else unit or rest or unit_below
        weak = [
            each
            for each in _WITH_UNIT.get(name, ())
            if shown.lower() not in NO_UNIT and fits(each, shown)
        ]
        if names := weak or _ALIASES.get(name):
            # "Void fraction ε": a name followed by its symbol. In "density kg", kg is no symbol.
            both = [each for each in names if each in _ALIASES.get(key(rest), ())]
            if both and not (len(name) > 3 and not unit and fits(both[0], rest)):
                return _Candidates(both, unit)
            if len(name) <= 3 and rest.lower() in _SUBSCRIPTS:
                break
            return _Candidates(names, unit, rest, bool(weak))
    return _Candidates([])


def names_in(text: str) -> list[str]:
    """What a cell may name, with or without a unit."""
    names, _, rest, _ = _candidates(text.strip())
    return [name for name in names if not rest or fits(name, rest)] or _WITH_UNIT.get(key(text), [])


def _is_guess(header: str, name: str) -> bool:
    """Whether the header says anything but the quantity's own name and a unit in brackets."""
    return key(split(header.strip())[0]) != key(name)


def score(row: Sequence[str], mapped: Collection[str]) -> tuple[int, int]:
    """How much a row looks like the header. mapped has the names that --column uses."""
    sides = {key(side) for side in mapped}
    points = 0
    for cell in filter(None, row):
        names, _, rest, _ = _candidates(cell.strip())
        points += 2 if key(cell) in sides or (names and not rest) else len(names) > 0
    return points, sum(bool(cell.strip()) and not cell.strip()[0].isdigit() for cell in row)


def unit_in(header: str, name: str) -> str:
    """The unit in a header whose name we do not know: in brackets, or at its end."""
    stem, unit = split(without_datum(header))
    if not QUANTITIES[name].si and not is_unit(unit):
        unit = ""  # a remark, as in "Sh (exp)"
    if not unit:
        ends = [token.end() for token in _TOKEN.finditer(stem)]
        for end in [*ends, *([0] if len(stem) > 2 else [])]:
            if (tail := _tail(stem[end:])) and fits(name, tail):
                stem = stem[:end]
                unit = tail
                break
    found = _QUALIFIER.search(stem)
    if found and (found.start() or len(found[0]) > 1):  # a first letter is the symbol
        raise InputError(
            f"column {header!r}: {found[0]!r} may change its unit. Give the unit with "
            f'--column "{header}={name} [UNIT]"',
            quantity=name,
        )
    return unit


def quantity_named(target: str, wanted: Collection[str]) -> str | None:
    """The quantity on the right of a --column, or IGNORE. None if it is not among the wanted."""
    stem = key(split(target)[0])
    if stem == IGNORE:
        return IGNORE
    names = [name for name in _ALIASES.get(stem) or _WITH_UNIT.get(stem, []) if name in wanted]
    return names[0] if len(names) == 1 else None


def as_told(header: str, target: str, wanted: Collection[str]) -> Meaning:
    """The meaning of a column that the user has named."""
    stem, unit = split(target)
    if (name := quantity_named(target, wanted)) is None:
        raise unknown("quantity", stem, [*wanted, IGNORE])
    if name in QUANTITIES and not unit:
        unit = unit_in(header, name)
    return Meaning(name, unit)


def may_be_number(header: str, wanted: Collection[str]) -> bool:
    names, _, rest, _ = _candidates(header.strip())
    return not rest and any(name in wanted and name in QUANTITIES for name in names)


def recognise(header: str, wanted: Collection[str], unit_below: str = "") -> Meaning | None:
    """The meaning of a header, or None for a column of the user's own.

    unit_below is a unit from further down the column, which may settle what a symbol means.
    """
    names, unit, rest, weak = _candidates(header.strip(), unit_below)
    if rest:
        names = [name for name in names if not unit and fits(name, rest)]
        unit = rest
    if not any(name in wanted for name in names):
        return None
    if len(names) > 1:
        hint = unit or unit_below
        fitting = [name for name in names if hint.lower() in NO_UNIT or fits(name, hint)]
        if len(fitting) != 1 and header.strip() in _BY_CASE:
            fitting = [_BY_CASE[header.strip()]]
        if len(fitting) != 1:
            raise InputError(
                f"column {header!r} is ambiguous: it could be {' or '.join(names)}. Give it a unit "
                f'that tells, or use --column "{header}={names[0]}" (or ={IGNORE})'
            )
        names = fitting
    return (
        Meaning(names[0], unit, _is_guess(header, names[0]), weak) if names[0] in wanted else None
    )


def unique(names: Sequence[str]) -> list[str]:
    """Names with a number after any that repeats."""
    used: dict[str, None] = {}
    for name in names:
        count = 1
        free = name
        while free in used:
            count += 1
            free = f"{name}_{count}"
        used[free] = None
    return list(used)
