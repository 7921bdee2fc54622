"""The two formats in which gas isotherms are published: AIF, and the JSON of NIST's database."""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from porter._errors import InputError

# A comment, a text between two lines that begin with a semicolon, a quoted value, or a word.
_AIF_TOKEN = re.compile(
    r"""#[^\n]*|^;(?s:(.*?))\n;|'([^\n]*?)'(?=\s|$)|"([^\n]*?)"(?=\s|$)|(?P<word>\S+)""", re.M
)
_BRANCHES = {"_adsorp": "adsorption", "_desorp": "desorption"}


class Point(NamedTuple):
    line: int  # in the file; or in JSON, its number
    pressure: str
    loading: str
    temperature: str
    branch: str
    adsorbate: str


class PublishedIsotherm(NamedTuple):
    headers: list[str]  # for the fields of a point, but its line
    points: list[Point]


class _Token(NamedTuple):
    text: str
    line: int
    is_keyword: bool  # a name, "loop_" or "data_", and not a value


def _headers(path: Path, pressure: object, loading: object, temperature: object) -> list[str]:
    """Make the headers from the file's three units."""
    if not (pressure and loading):
        raise InputError(f"{path} does not give the units of both its pressure and its loading")
    is_relative = str(pressure).strip().lower() in ("relative", "p/p0")
    return [
        "p/p0" if is_relative else f"pressure [{pressure}]",
        f"loading [{loading}]",
        f"temperature [{temperature}]",
        "branch",
        "adsorbate",
    ]


def _aif_tokens(text: str) -> Iterator[_Token]:
    line = 1
    counted = 0
    for found in _AIF_TOKEN.finditer(text):
        line += text.count("\n", counted, found.start())
        counted = found.start()
        if found.lastindex:
            is_keyword = (found["word"] or "").lower().startswith(("_", "loop_", "data_"))
            value = found[found.lastindex]
            yield _Token(value.lower() if is_keyword else value.strip(), line, is_keyword)


def _aif_items(path: Path, text: str) -> dict[str, list[_Token]]:
    """Return each name's values: one, or for a name in a loop, one for each row."""
    runs: list[tuple[list[_Token], list[_Token]]] = []  # keywords, and the values that follow them
    for token in _aif_tokens(text):
        if not runs or (token.is_keyword and runs[-1][1]):
            runs.append(([], []))
        keywords, values = runs[-1]
        (keywords if token.is_keyword else values).append(token)
    if sum(each.text.startswith("data_") for keywords, _ in runs for each in keywords) > 1:
        raise InputError(f"{path} has several data blocks. Give each isotherm its own file")
    items: dict[str, list[_Token]] = {}
    for keywords, values in runs:
        words = [each.text for each in keywords]
        loops = [place for place, word in enumerate(words) if word == "loop_"]
        names = words[loops[-1] + 1 :] if loops else words[-1:]
        if not names or len(values) % len(names):
            line = (keywords or values)[-1].line
            raise InputError(f"{path}, line {line}: the values do not fill the rows of their loop")
        items |= {name: values[place :: len(names)] for place, name in enumerate(names)}
    return items


def read_aif(path: Path, text: str) -> PublishedIsotherm:
    """Read an Adsorption Information File (Evans et al., Langmuir 37 (2021) 4222)."""
    items = _aif_items(path, re.sub(r"\r\n?", "\n", text))

    def single(name: str) -> str:
        return " ".join(each.text for each in items.get(name, ()) if each.text not in ("?", "."))

    temperature = single("_exptl_temperature")
    adsorbate = single("_exptl_adsorptive_name") or single("_exptl_adsorptive")
    points: list[Point] = []
    for prefix, branch in _BRANCHES.items():
        pressures = items.get(f"{prefix}_pressure", [])
        amounts = items.get(f"{prefix}_amount", [])
        if len(pressures) != len(amounts) or not (pressures or points):
            raise InputError(f"{path} needs a loop that has {prefix}_pressure and {prefix}_amount")
        points += [
            Point(pressure.line, pressure.text, amount.text, temperature, branch, adsorbate)
            for pressure, amount in zip(pressures, amounts, strict=True)
        ]
    degrees = single("_units_temperature") or "K"
    headers = _headers(path, single("_units_pressure"), single("_units_loading"), degrees)
    return PublishedIsotherm(headers, points)


def _of_the_first(gases: object, key: str) -> object:
    """Return an entry of the first of a list of gases, or None."""
    first = gases[0] if isinstance(gases, list) and gases else None
    return first.get(key) if isinstance(first, dict) else None


def _nist_loading(point: dict[str, object]) -> object:
    """The total is often left out for a single gas."""
    total = point.get("total_adsorption")
    return _of_the_first(point.get("species_data"), "adsorption") if total is None else total


def read_nist(path: Path, text: str) -> PublishedIsotherm:
    """Read an isotherm of the NIST/ARPA-E Database of Novel and Emerging Adsorbent Materials."""
    try:
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid JSON: {error}") from None
    data = document.get("isotherm_data") if isinstance(document, dict) else None
    is_listed = isinstance(data, list) and all(isinstance(each, dict) for each in data)
    if not (data and is_listed and "pressureUnits" in document):
        raise InputError(
            f"{path} is JSON, but lacks the isotherm_data and pressureUnits of NIST's database. "
            "This format is not read: save the table as CSV, TSV, xlsx or Parquet"
        )
    gases = [document.get("adsorbates"), *(each.get("species_data") for each in data)]
    shares = {str(_of_the_first(each.get("species_data"), "composition") or 1) for each in data}
    if shares - {"1", "1.0"} or any(isinstance(each, list) and len(each) > 1 for each in gases):
        raise InputError(f"{path} is of a mixture of gases, and an isotherm is of one alone")
    points = [
        Point(
            line=number,
            pressure=str(each.get("pressure")),
            loading=str(_nist_loading(each)),
            temperature=str(document.get("temperature")),
            branch=str(each.get("branch", "")),
            adsorbate=str(_of_the_first(document.get("adsorbates"), "name") or ""),
        )
        for number, each in enumerate(data, start=1)
    ]
    headers = _headers(path, document["pressureUnits"], document.get("adsorptionUnits"), "K")
    return PublishedIsotherm(headers, points)
