"""Refuse a file that is too large to hold, before a library tries to.

The readers are compiled code, which aborts the process if memory runs out. A workbook is loaded
as a full rectangle of cells, so that one stray cell can ask for terabytes.
"""

import mmap
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from porter._errors import InputError

MOST_ROWS = 5_000_000
MOST_COLUMNS = 100_000
MOST_CELLS = 250_000_000
MOST_UNPACKED = 2 * 10**9
# Beyond this many cells or bytes, a table must be mostly filled, and packed as real data is.
_SMALL_CELLS = 5_000_000
_EMPTIEST = 20
_SMALL_BYTES = 50 * 10**6
_TIGHTEST = 50
_PIECE = 1 << 24
_FILLED = re.compile(
    rb"""<(?:\w+:)?c\s(?:[^<>]*?\s)?r\s*=\s*["']([A-Za-z]{1,7})(\d{1,10})["'][^<>]*(?<!/)>"""
)
_ROW = re.compile(rb"""<(?:\w+:)?row\s(?:[^<>]*?\s)?r\s*=\s*["'](\d{1,10})["']""")
_SHARED = re.compile(rb"""t=["']s["'][^<>]*>\s*<(?:\w+:)?v>(\d{1,10})<""")


def check_shape(
    path: Path, rows: int, columns: int = 1, filled: int = MOST_CELLS, most_rows: int = MOST_ROWS
) -> None:
    """filled is the count of cells that hold something, or a bound on it."""
    for count, what, most in (
        (rows, "rows", most_rows),
        (columns, "columns", MOST_COLUMNS),
        (rows * columns, "cells", min(MOST_CELLS, max(_SMALL_CELLS, _EMPTIEST * filled))),
    ):
        if count > most:
            raise InputError(f"{path} has {count:,} {what}, and the limit is {most:,}")


def check_memory(path: Path, size: int) -> None:
    try:
        mmap.mmap(-1, max(size, 1)).close()  # reserved and never touched, so it costs nothing
    except OSError, MemoryError, OverflowError:
        raise InputError(
            f"{path} needs about {size / 1e6:,.0f} MB of memory, which is not available"
        ) from None


def _check_unpacked(path: Path, unpacked: int, packed: int) -> None:
    most = min(MOST_UNPACKED, max(_SMALL_BYTES, _TIGHTEST * packed))
    if unpacked > most:
        raise InputError(
            f"{path} unpacks to {unpacked / 1e6:,.0f} MB, and the limit for a file of its size is "
            f"{most / 1e6:,.0f} MB"
        )


def pieces(parts: zipfile.ZipFile, name: str) -> Iterator[bytes]:
    """A part's XML, cut between rows, so that little of it is in memory at once."""
    with parts.open(name) as part:
        rest = b""
        while piece := part.read(_PIECE):
            whole, end, rest = (rest + piece).rpartition(b"row>")
            if len(rest) > _PIECE:  # no worksheet, or no real one
                whole = whole + end + rest
                rest = b""
            yield whole + end
        yield rest


def check_archive(path: Path, parts: zipfile.ZipFile, size: int) -> None:
    _check_unpacked(path, sum(part.file_size for part in parts.infolist()), size)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**k for k, letter in enumerate(reversed(letters.upper())))


def check_sheet(
    path: Path, parts: zipfile.ZipFile, name: str, title: str
) -> tuple[int, int] | None:
    """The rows and columns that a worksheet's filled cells span, if they have addresses."""
    texts = [each for each in parts.namelist() if each.lower().endswith("sharedstrings.xml")]
    lengths = np.array(
        [*map(len, re.split(rb"</(?:\w+:)?si>", parts.read(texts[0]))), 0] if texts else [0]
    )
    filled = 0
    rows = 0
    shared = 0
    last = b"A"
    for piece in pieces(parts, name):
        cells = _FILLED.findall(piece)
        filled += len(cells)
        # Cells may go without an address, and then follow their row's.
        lines = {row for _, row in cells} or (_ROW.findall(piece) if b"v>" in piece else ())
        rows = max([rows, *map(int, lines)])
        last = max({last, *(letters for letters, _ in cells)}, key=_column_number)
        if lengths.max() > 200:
            used = np.array([*map(int, _SHARED.findall(piece))], dtype=np.int64)
            shared += int(lengths.take(used, mode="clip").sum())
    try:
        check_shape(path, rows, _column_number(last), filled or MOST_CELLS)
    except InputError as error:
        raise InputError(
            f"{error}: the sheet {title!r} reaches to {last.decode()}{rows}. Is a stray cell there?"
        ) from None
    unpacked = parts.getinfo(name).file_size
    _check_unpacked(path, shared, sum(part.compress_size for part in parts.infolist()) * 10)
    check_memory(path, 100 * rows * _column_number(last) + 2 * unpacked + 4 * shared)
    return (rows, _column_number(last)) if filled else None


def check_parquet(path: Path, data: bytes, cells: int) -> None:
    import pyarrow
    import pyarrow.parquet

    try:
        layout = pyarrow.parquet.read_metadata(pyarrow.BufferReader(data))
        unpacked = sum(layout.row_group(k).total_byte_size for k in range(layout.num_row_groups))
    except pyarrow.ArrowException, OSError:  # a type that only polars knows
        unpacked = len(data)
    _check_unpacked(path, unpacked, MOST_UNPACKED)  # a sweep's columns pack very tightly
    check_memory(path, 2 * unpacked + 16 * cells)
