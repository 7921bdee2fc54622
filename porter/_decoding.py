"""A user's file as bytes, as text and as TOML."""

import codecs
import re
import tomllib
from pathlib import Path

from porter._errors import InputError
from porter._run_files import record_input
from porter._telling import note

MOST_BYTES = 500 * 10**6
_MARKS = (
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WESTERN = "Windows-1252"
_DEEPEST = 20
_MOST_DIGITS = 100
_KEY = r"""[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+"""
_LONG_KEY = re.compile(rf"(?m)(?:^[ \t]*+\[{{0,2}}|[{{,])(?:{_KEY}\.){{{10 * _DEEPEST}}}")


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    """Return a user's file. This is the one place that opens any, so that no output replaces it."""
    record_input(path)
    size = path.stat().st_size
    if size <= most:
        with path.open("rb") as file:
            data = file.read(size + 1)
            while len(data) <= most and (more := file.read(len(data) + 1)):
                data += more  # a pipe does not tell its size
        if (size := len(data)) <= most:
            return data
    raise InputError(
        f"{path} is too large: {size / 1e6:,.0f} MB, and the limit is {most / 1e6:g} MB"
    )


def _detect(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    start = data[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(start) / 3:
            return encoding
    try:
        data.decode()
    except UnicodeDecodeError:
        # Statistical detectors misjudge a table whose only accents are one µ and one °.
        return _WESTERN
    return "utf-8"


def decode(path: Path, data: bytes, stated: str | None = None, only_if_needed: bool = False) -> str:
    """Return the text, and tell the user if its encoding is a guess.

    With only_if_needed, the stated encoding holds only for a file that is not Unicode.
    """
    encoding = _detect(data)
    is_a_guess = encoding == _WESTERN and not stated
    if stated and (encoding == _WESTERN or not only_if_needed):
        encoding = stated
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"unknown encoding {encoding!r}") from None
    except UnicodeDecodeError as error:
        raise InputError(
            f"{path} is not text in {encoding}: see byte {error.start}. --encoding sets another"
        ) from None
    if "\0" in text:
        raise InputError(f"{path} is not a text file, a workbook or a Parquet file")
    if is_a_guess:
        note(f"{path} is not UTF-8, and was read as {_WESTERN}; --encoding sets another")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _is_modest(value: object, depth: int) -> bool:
    if isinstance(value, dict | list):
        inner = value.values() if isinstance(value, dict) else value
        return depth >= 0 and all(_is_modest(each, depth - 1) for each in inner)
    return not isinstance(value, int) or abs(value) < 10**_MOST_DIGITS


def read_toml(path: Path, version: int, encoding: str | None = None) -> dict[str, object]:
    """A case file or a model file, less its format_version, which is 1 if it is left out."""
    text = decode(path, read_bytes(path, 10**6), encoding, only_if_needed=True)
    too_much = InputError(
        f"{path} nests over {_DEEPEST} deep, or has a number of over {_MOST_DIGITS} digits"
    )
    if _LONG_KEY.search(text):  # tomllib's memory grows as the square of a key's depth
        raise too_much
    try:
        document = tomllib.loads(re.sub(r"\r+\n?", "\n", text.replace("\xa0", " ")))
    except tomllib.TOMLDecodeError as error:
        advice = '. A value with a unit needs straight quotes, as in "6 mm"' * (
            "after a statement" in str(error)
        )
        raise InputError(f"{path} is not valid TOML: {error}{advice}") from None
    except RecursionError, ValueError:
        raise too_much from None
    if not _is_modest(document, _DEEPEST):
        raise too_much
    found = document.pop("format_version", 1)
    if str(found) != str(version):
        raise InputError(f"{path} has format_version {found!r}, and this release reads {version}")
    return document
