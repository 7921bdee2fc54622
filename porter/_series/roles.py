"""What a column of a log holds, from its header or from the user's own word."""

import functools
import re
import unicodedata
from collections.abc import Collection, Sequence
from typing import NamedTuple

from porter._errors import InputError
from porter._files import cells, headers
from porter._files.headers import IGNORE
from porter._quantities import QUANTITIES
from porter._quantities.groups import FLOW
from porter._series.requests import HUMIDITIES, PLACES, THROUGHPUT, Request
from porter._series.solute_names import solute_in
from porter._units.convert import NO_UNIT
from porter._units.values import to_si

# The quantity whose units a role takes, where it is not the role's own name.
_MEASURED_AS = {
    "volume": "bed_volume",
    "depth": "height",
    "distance_from_outlet": "height",
    "outlet_relative_humidity": "relative_humidity",
    "outlet_dew_point": "dew_point",
}

INLET_WORDS = {"in", "inlet", "influent", "inf", "infl", "feed", "inflow", "supply", "ein"}
OUTLET_WORDS = {"out", "outlet", "effluent", "eff", "effl", "exit", "outflow", "aus"}
_WORDS = {
    "temperature": {"t", "tc", "temp", "temperature", "temperatur"},
    "concentration": {"c", "conc", "concentration"},
    "flow": {"flow", "flowrate", "massflow", "airflow", "mdot", "durchfluss", "massenstrom"},
    "time": {"time", "date", "datetime", "timestamp", "elapsed", "clock", "runtime", "epoch"}
    | {"zeit", "datum", "uhrzeit", "zeitstempel", "heure", "temps", "fecha", "hora", "tiempo"},
    "volume": {"volume", "vol", "v", "throughput"},
    "depth": {"depth", "z", "x", "position", "pos", "location", "distance", "length", "l"},
    "height": {"height", "h", "elevation", "level", "top", "bottom"},
}
# Words that may stand beside those above, and change nothing.
_FLUIDS = {"air", "gas", "fluid", "liquid", "water", "oil", "salt", "htf"}
_IDLE = {"of", "the", "at", "bed", "column", "measured", "avg", "mean", "average", *_FLUIDS}
_BESIDE = {
    "flow": {"mass", "rate", "volume", "volumetric", "vol", "in", "inlet", "feed"},
    "time": {"stamp", "run", "local", "utc", "gmt", "sample", "sampling", "sampled", "day", "and"}
    | {"on", "stream", "in", "service", "operating", "operation", "unix", "since", "start"},
    "volume": {"cumulative", "cum", "total", "treated", "eluted", "elution", "passed", "effluent"},
    "depth": {"sensor", "thermocouple", "tc", "probe", "axial", "from", "in", "inlet", "outlet"},
}
_HUMIDITY_WORDS = {
    "relative_humidity": ({"relative", "humidity"}, {"rh"}),
    "dew_point": ({"pressure", "dew", "point"}, {"dew", "point"}, {"dewpoint"}, {"pdp"}),
}
_SENSOR_WORDS = {"sensor", "thermocouple", "probe", "ch", "depth", "z", "x", "rock"}
_RESULT_WORDS = {"result", "results", "value", "reading", "final", "reported", "measure", "lab"}
_MOLE_FRACTION = re.compile(r"y(?:[_ ]?(?P<subscript>[A-Z0][\w, ]*)|[_ ](?P<end>[\w, ]+))?")
_TIME_UNITS = re.compile(r"(?i)(?:elapsed[ _]*)?(days?|h|hrs?|hours?|min|mins|minutes?|secs?)")
_RATIO = re.compile(r"c(?:t|e|eff|out|f)?/c(?:0|o|i|in|inf|f|feed)")
_THOUSANDS = re.compile(
    r"(?i)(?:[x×*]\s*(?:1[, ]?000|10\^?3)|\b10\^3)(?!\d)|\b1000s?\b|thousands?|\bk(?=BV)"
)
_LENGTH = r"(\d+(?:[.,]\d+)?)[\s_]*(mm|cm|m|ft|in|inch(?:es)?)(?![A-Za-z\d/])"
_NUMBERED = re.compile(rf"\d+ *[(<]|{_LENGTH}")  # a header that begins with a channel or a depth
_AT_DEPTH = re.compile(r"(?i)(.*?)\s+(?:at|@)\s*([^\[(]+?)\s*([\[(].*)?")
# What loggers add to a channel's name: its number, a serial number, or a kind of sample.
_LOGGERS_OWN = re.compile(r"\s*\((?:LGR|SEN) S/N.*\)|_(?:Avg|Smp)$|^\d+ <(?=.*>)|>(?= \()")
_MOST_SCORED = 40  # cells of a row


class Role(NamedTuple):
    name: str
    unit: str = ""
    depth: float | None = None  # a sensor's, in m
    scale: float = 1.0  # of numbers that are written in thousands
    weak: bool = False  # it gives way to a column with a plainer name

    @property
    def quantity(self) -> str:
        return _MEASURED_AS.get(self.name, self.name)


def words_of(text: str) -> list[str]:
    """In lower case, and apart even where they are run together, as in TempIn or Cout."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", text)).casefold()
    spaced = re.sub(r"(?<![a-z])(t|c|temp)(?=(?:in|out|inlet|outlet|inf|eff)\b)", r"\1 ", spaced)
    return re.findall(r"[^\W\d_]+|\d+", spaced)


def unit_for(quantity: str, header: str, below: str) -> str | None:
    """The unit of a column if it were the quantity: empty if none is stated, None if none fits."""
    try:
        unit = headers.unit_in(header, quantity) or below
    except InputError:  # a word in the header may change the unit
        return None
    if unit.lower() in NO_UNIT:
        return ""
    return unit if headers.fits(quantity, unit) else None


def _named(header: str, quantity: str, below: str) -> tuple[set[str], str] | None:
    """The telling words of a header, and its unit, if that suits the quantity."""
    if (unit := unit_for(quantity, header, below)) is None:
        return None
    stem, in_brackets = headers.split(header)
    if unit and not in_brackets and stem.endswith(unit):
        stem = re.sub(r"(?i)\sin\s+$", "", stem.removesuffix(unit))
    return set(words_of(stem)) - _IDLE, unit


def _plainly(name: str, header: str, below: str) -> Role | None:
    """A header that has one of the name's own words, and no word that could change its meaning."""
    role = Role(name, weak=True)
    if (found := _named(header, role.quantity, below)) is None:
        return None
    words, unit = found
    if words & _WORDS[name] and words <= _WORDS[name] | _BESIDE[name]:
        return role._replace(unit=unit)
    return None


def _time(header: str, below: str) -> Role | None:
    stem, hint = headers.split(header)
    if header == "X_Value":  # LabVIEW's
        return Role("time", weak=True)
    if in_unit := _TIME_UNITS.fullmatch(stem):
        is_count = hint in ("", "-") or headers.fits("time", hint) or ":" in hint
        return Role("time", hint.strip("-") or in_unit[1], weak=True) if is_count else None
    words = {word for word in words_of(stem) if not word.isdigit()} - _IDLE
    if words & _WORDS["time"] and words <= _WORDS["time"] | _BESIDE["time"]:
        return Role("time", hint or below, weak=True)
    return _plainly("time", header, below)


def _at_an_end(variable: str, header: str, below: str) -> Role | None:
    """The inlet's or the outlet's temperature or concentration."""
    if variable == "concentration" and headers.key(headers.split(header)[0]) in ("c0", "ct"):
        is_feed = "0" in unicodedata.normalize("NFKC", headers.split(header)[0])
        header = f"{'inlet' if is_feed else 'outlet'} {header[2:].lstrip('_)0₀t')}"
    if (found := _named(header, variable, below)) is None:
        return None
    words, unit = found
    others = words - _WORDS[variable]
    if others and others <= INLET_WORDS:
        return Role(f"inlet_{variable}", unit, weak=True)
    # What leaves may be named after its solute.
    with_solute = variable == "concentration" and "/" in unit and not others & INLET_WORDS
    if others & OUTLET_WORDS and (others <= OUTLET_WORDS or with_solute):
        return Role(f"outlet_{variable}", unit, weak=True)
    return None


def _humidity(header: str, below: str) -> Role | None:
    """At the inlet or the outlet. One that names neither may be the room's."""
    header = re.sub(r"(?i)%\s*RH(?=\s*[)\]])", "%", header)
    for name, spellings in _HUMIDITY_WORDS.items():
        words, unit = _named(header, name, below) or (set(), "")
        for others in (words - each for each in spellings if each <= words):
            if others and others <= INLET_WORDS:
                return Role(name, unit)
            if others and others <= OUTLET_WORDS:
                return Role(f"outlet_{name}", unit)
    return None


def _sensor(header: str, below: str) -> Role | None:
    """A temperature whose header says its depth, as "T at 30 cm (°C)" does."""
    found = re.search(rf"(?<![\d.,]){_LENGTH}", header)
    if not found:
        return None
    before = header[: found.start()]
    # "T1 in °C" has no inches, and in T_0_3m the underscore is a decimal point.
    is_inches = found[2] != "in" or re.search(r"(?:\bat|[@=(])\s*$", before)
    may_be_thousands = re.fullmatch(r"[1-9]\d{0,2},\d{3}", found[1])
    if not is_inches or may_be_thousands or re.search(r"(?<![A-Za-z\d])\d+[_p]$|-$", before):
        return None
    rest = re.sub(r"[(\[]\s*[zx]?\s*=?\s*[)\]]", "", f"{before} {header[found.end() :]}")
    if (named := _named(rest.strip(), "temperature", below)) is None:
        return None
    words = {word for word in named[0] if not word.isdigit()}
    if not words <= _WORDS["temperature"] | _SENSOR_WORDS or not (words or named[1]):
        return None
    depth = to_si("height", f"{found[1].replace(',', '.')} {found[2]}").floats("height")
    return Role("temperature", named[1], float(depth))


def _place(header: str, below: str) -> Role | None:
    if (found := _named(header, "height", below)) is None:
        return None
    words, unit = found
    if not words <= _WORDS["depth"] | _WORDS["height"] | _BESIDE["depth"] | {"above", "below"}:
        return None
    if words & _WORDS["height"] and (unit or words != {"h"}):
        return Role("height", unit, weak=True)
    is_relative = re.search(r"/\s*[LH]\b", header)  # as z/L is
    if not words & _WORDS["depth"] or is_relative:
        return None
    name = "distance_from_outlet" if "outlet" in words else "depth"
    return Role(name, unit, weak=not words & {"depth", "length", "l"})


def _in_its_unit(name: str, header: str, below: str) -> Role | None:
    """A flow or a throughput, whose loose names count only beside a unit."""
    role = _plainly(name, header, below)
    is_the_beds = name == "volume" and {"bed", "column"} & set(words_of(header))
    return role if role and role.unit and not is_the_beds else None


def _by_its_unit(header: str, below: str, names: Collection[str]) -> Role | None:
    """A laboratory's export has a column such as Result, whose unit alone says what it holds."""
    variable = "concentration" if "concentration" in names else "temperature"
    words, unit = _named(header, variable, below) or (set(), "")
    is_plain = bool(words) and words <= _RESULT_WORDS and unit not in ("", "%")
    return Role(variable, unit, weak=True) if is_plain else None


def _mole_fraction(header: str, below: str) -> Role | None:
    """The symbol y, alone or with a subscript such as CO2 or out."""
    stem, unit = headers.split(header)
    found = _MOLE_FRACTION.fullmatch(stem.strip())
    if not found:
        return None
    words = set(words_of(found["subscript"] or found["end"] or ""))
    end = "inlet_" if words & {*INLET_WORDS, "0"} else "outlet_" * bool(words & OUTLET_WORDS)
    unit = unit or below
    if unit in ("%", *NO_UNIT):
        unit = "mol%" if unit == "%" else "mol/mol"
    return (
        Role(f"{end}concentration", unit, weak=True)
        if headers.fits("concentration", unit)
        else None
    )


def _in_thousands(header: str) -> Role | None:
    plain = _THOUSANDS.sub("", header.replace("³", "^3"))
    words = set(words_of(plain)) - {"treated", "throughput", "in", "of", "number"}
    if " ".join(sorted(words)) not in ("bv", "bvs", "bed volume", "bed volumes", "bed bv volumes"):
        return None
    return Role("bed_volumes", scale=1.0 if plain == header else 1e3, weak=True)


def _by_loose_name(header: str, below: str, names: Collection[str]) -> Role | None:
    """The ways in which loggers and laboratories name their columns."""
    stem, unit = headers.split(header)
    ratio = unicodedata.normalize("NFKC", re.sub(r"[\s_]", "", stem)).casefold()
    found = [
        _time(header, below),
        _in_thousands(header),
        Role("outlet_over_inlet", unit or below, weak=True) if _RATIO.fullmatch(ratio) else None,
        _at_an_end("concentration", header, below) if "concentration" in names else None,
        _at_an_end("temperature", header, below),
        _humidity(header, below),
        _sensor(header, below) if "depth" in names else None,
        _place(header, below),
        _in_its_unit("flow", header, below),
        _in_its_unit("volume", header, below),
        _by_its_unit(header, below, names),
        _mole_fraction(header, below),
    ]
    return next((role for role in found if role and role.name in names), None)


def recognise(header: str, below: str, names: Collection[str]) -> Role | None:
    """names has the roles that are wanted. below is the unit in a row under the header."""
    header = re.sub(r"^[Cc]\(t\)", "Ct", _LOGGERS_OWN.sub("", header.strip()))
    loose = _by_loose_name(header, below, names)
    if loose and (loose.depth is not None or loose.scale != 1.0 or loose.name in PLACES):
        return loose
    if loose and loose.name in HUMIDITIES:
        return loose
    quantities = [name for name in names if name in QUANTITIES and name not in PLACES]
    meaning = headers.recognise(header, quantities, below)
    # "Effluent" is a name for a concentration, and also says at which end it is.
    if meaning is None or (loose and loose.name == f"outlet_{meaning.name}"):
        return loose
    if meaning.name == "time" and not meaning.unit and headers.key(header) == "seconds":
        return Role("time", "s")
    return Role(meaning.name, meaning.unit, weak=meaning.weak)


def _name_in(target: str, names: Collection[str]) -> str | None:
    own = {headers.key(name): name for name in names} | {"date": "time", "throughput": "volume"}
    stem = headers.split(target)[0]
    name = own.get(headers.key(stem))
    if name not in names:
        name = headers.quantity_named(target, names)
    if name == "height":  # as the user's own word, it has always been the depth
        return "depth"
    loose = None if name else _by_loose_name(stem, "", names)
    return name or (loose.name if loose else None)


def takes(target: str, names: Collection[str]) -> bool:
    """Whether the right side of a --column names one of these roles."""
    if found := _AT_DEPTH.fullmatch(target):
        return "depth" in names and _name_in(found[1], names) == "temperature"
    return _name_in(target, names) is not None


def as_told(header: str, target: str, names: Collection[str]) -> Role:
    """The role of a column that the user has named, with a target that `takes` accepts."""
    depth = None
    if found := _AT_DEPTH.fullmatch(target):
        measure = to_si("height", found[2])
        depth = float(measure.floats("height"))
        target = f"{found[1]} {found[3] or ''}".strip()
    name = _name_in(target, names)
    if name is None or name == IGNORE:
        return Role(IGNORE)
    if name == "bed_volumes":
        thousands = _THOUSANDS.search(f"{header} {target}".replace("³", "^3"))
        return Role(name, scale=1e3 if thousands else 1.0)
    role = Role(name, headers.split(target)[1], depth)
    if name == "time" and not role.unit and (own := _time(header, "")):
        return role._replace(unit=own.unit)
    if role.unit:
        return role
    plain = _LOGGERS_OWN.sub("", header)
    if depth is not None:  # a bracket may hold the sensor's place, and not a unit
        return role._replace(unit=unit_for("temperature", plain, "") or "")
    return role._replace(unit=headers.unit_in(plain, role.quantity))


@functools.lru_cache(maxsize=1024)
def _role_named(cell: str, names: tuple[str, ...]) -> str:
    try:
        role = recognise(cell, "", names)
    except InputError:  # it is ambiguous, which is said once the header is found
        return ""
    return role.name if role else ""


def score(row: Sequence[str], request: Request, mapped: Collection[str]) -> tuple[int, int]:
    """How much a row looks like a log's header. In a logger's settings, values follow the names."""
    filled = [cell.strip() for cell in row if cell.strip()]
    distinct = list(dict.fromkeys(filled))
    points, words = headers.score(distinct, mapped)
    if not words:
        return (-2 if filled else 0), 0
    scored = distinct[:_MOST_SCORED] if len(filled) > 1 else []
    of_solutes = [each for each in scored if solute_in(each, request.solutes)]  # as 2-MIB is
    values = [
        each
        for each in scored
        if cells.is_value(each) and not _NUMBERED.match(each) and each not in of_solutes
    ]
    roles = {each: _role_named(each, tuple(request.names)) for each in scored if each not in values}
    points += 2 * sum(bool(name) and not headers.names_in(each) for each, name in roles.items())
    if values:
        return points - 2 * len(values), words
    # Of a workbook's sheets, a log has times, measurements an outlet, and a schedule a feed.
    sought = ("outlet",) if request.is_measured else ("inlet", *FLOW)
    points += 10 * any(name in ("time", *THROUGHPUT) for name in roles.values())
    points += 3 * any(name.startswith(sought) for name in roles.values())
    return points, words
