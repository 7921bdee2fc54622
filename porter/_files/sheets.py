"""The cells of a CSV, TSV, xlsx or Parquet file, from its header down."""

import csv
import io
import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np
import polars as pl

from porter._decoding import decode, read_bytes
from porter._errors import InputError, unknown
from porter._files import limits, parameters, spaces
from porter._files.cells import is_value
from porter._files.headers import names_in
from porter._files.isotherm_formats import read_aif, read_nist
from porter._files.workbooks import DAMAGE, Workbook
from porter._messages import Kind
from porter._telling import note
from porter._types import Mask, Rows

_TITLE_ROWS = 100
_NONE = np.array([], dtype=np.int64)
_CLOSING = "\0"  # a last line of our own, which a quote left open would swallow

# Formats that hold data, but not as a table, by how they begin.
_OTHER_FORMATS = {
    "JSON": re.compile(r'\s*(?:\{\s*["}]|\[\s*[\[{])'),
    "AIF or CIF": re.compile(r"(?s)(?:\s*#[^\n]*\n)*\s*data_\S*\s*\n.*?^\s*(?:loop)?_", re.M),
    "XML or HTML": re.compile(r"(?i)\s*<(?:\?xml|!doctype|html|table)"),
}

_ISOTHERM_READERS = {"JSON": read_nist, "AIF or CIF": read_aif}
Score = Callable[[Sequence[str]], tuple[int, int]]


class Search(NamedTuple):
    """How to find the table in a file."""

    score: Score  # how much a row looks like the header
    sheet: str | None = None
    encoding: str | None = None
    shared: bool = False  # the two above may be meant for another file, and hold only if they suit
    is_log: bool = False  # then names down a column are a logger's settings, above the header
    most_rows: int = limits.MOST_ROWS
    is_isotherm: bool = False  # then the file may also be AIF, or NIST's JSON


@dataclass
class Sheet:
    headers: list[str]
    columns: list[pl.Series]
    lines: Rows  # each row's line in the file
    ragged: dict[int, str] = field(default_factory=dict)  # by line: what is wrong with its width
    is_published: bool = False  # whether we made its columns, from AIF or from NIST's JSON
    name_lines: list[int] = field(default_factory=list)  # a parameter sheet has a line a header
    separator: str = ""
    has_header: bool = True
    title: str = ""  # of a worksheet
    other_titles: list[str] = field(default_factory=list)  # of those that were passed over
    short: dict[int, int] = field(default_factory=dict)  # by line: the cells of a row with too few
    positions: list[int] = field(default_factory=list)  # of each column in the file, from 1

    @property
    def choice_of_sheets(self) -> str:
        """For the end of an error, if the wrong worksheet may have been read."""
        if not self.other_titles:
            return ""
        others = ", ".join(map(repr, self.other_titles))
        return f". The sheet {self.title!r} was read, and not {others}; --sheet picks another"

    def keep(self, rows: Mask) -> None:
        self.columns = [column.filter(pl.Series(rows)) for column in self.columns]
        self.lines = self.lines[rows]


def _turned(rows: Sequence[Sequence[str]]) -> Sheet | None:
    found = parameters.turned(rows)
    if found is None:
        return None
    columns = [
        pl.Series([cell or None for cell in column], dtype=pl.String)
        for column in zip(*found.rows, strict=True)
    ]
    if found.unread:
        note("not read: {names}", kind=Kind.UNREAD_COLUMNS, names=", ".join(found.unread))
    lines = np.arange(len(found.rows)) + 1
    return Sheet(found.headers, columns, lines, name_lines=found.lines)


def _header_row(rows: Sequence[Sequence[str]], score: Score) -> tuple[tuple[int, int], int]:
    """The best score among the rows, and the first row that has it."""
    scores = [score(row) for row in rows] or [(0, 0)]
    return max(scores), scores.index(max(scores))


def _may_be_turned(search: Search, best: tuple[int, int]) -> bool:
    """best is the score of the likeliest header."""
    return not search.is_log or best[0] < 2


def _first_row_without_header(rows: Sequence[Sequence[str]], score: Score) -> int | None:
    """The place of the first row of a table that has no header; None if it has one."""
    filled = [[cell for cell in row if cell.strip()] for row in rows]
    wide = [place for place, cells in enumerate(filled) if len(cells) > 1]
    if not wide or any(score(rows[place])[0] > 0 for place in wide):
        return None
    first = filled[wide[0]]
    return wide[0] if 2 * sum(map(is_value, first)) > len(first) else None


def _numbered(count: int) -> list[str]:
    return [f"column {position}" for position in range(1, count + 1)]


def _beginning(text: str, most: int = 60) -> str:
    return text if len(text) <= most else f"{text[:most]}…"


def _note_titles(above: Sequence[Sequence[str]]) -> None:
    """A row of several cells above the header may be a setting or a part of it, which is lost."""
    rows = [[cell for cell in row if cell.strip()] for row in above]
    for line, cells in enumerate(rows, start=1):
        if len(cells) > 1 and (line == len(rows) or any(map(names_in, cells))):
            note(f"line {line} ({_beginning(', '.join(cells))}) is taken for a title, and not read")


def _rows(path: Path, text: str, separator: str) -> Iterator[tuple[int, list[str]]]:
    lines = itertools.chain(io.StringIO(text, newline=""), [_CLOSING])
    padded = f'{separator} "' in text[:100_000]  # or the quote would be read as text
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=padded)
    line = 1
    try:
        for row in reader:
            if row and row[-1].endswith(_CLOSING):
                if row != [_CLOSING]:
                    raise csv.Error
                return
            yield line, row
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            f"{path}, line {line}: a quote is never closed, or a cell is too long"
        ) from None


def _from_text(path: Path, data: bytes, search: Search) -> Sheet:
    height = max(data.count(b"\n"), data.count(b"\r")) - 1
    limits.check_shape(path, height, most_rows=search.most_rows)
    limits.check_memory(path, 8 * len(data))
    text = decode(path, data, search.encoding, only_if_needed=search.shared)
    name = next((n for n, opening in _OTHER_FORMATS.items() if opening.match(text[:100_000])), None)
    if name is None:
        return _split_text(path, spaces.with_tabs(text), search, height)
    if not (search.is_isotherm and name in _ISOTHERM_READERS):
        raise InputError(
            f"{path} is {name}. This format is not read: save the table as CSV, TSV, xlsx or "
            "Parquet"
        )
    headers, points = _ISOTHERM_READERS[name](path, text)
    lines, *cells = zip(*points, strict=True)
    columns = [pl.Series(each, dtype=pl.String) for each in cells]
    return Sheet(headers, columns, np.array(lines), is_published=True)


def _split_text(path: Path, text: str, search: Search, height: int) -> Sheet:
    top = re.split(r"\r\n|\r|\n", text[:100_000])[:_TITLE_ROWS]
    split = {sep: [next(csv.reader([line], delimiter=sep), []) for line in top] for sep in "\t;,|"}
    options = {sep: _header_row(rows, search.score) for sep, rows in split.items()}
    separator = max(options, key=lambda sep: options[sep][0])
    best, first_row = options[separator]
    # Most lines have the separator, which tells where there is no header to score.
    usual = max(split, key=lambda sep: sum(sep in line for line in top))
    is_short = len(text) < 100_000 and len(top) < _TITLE_ROWS
    if is_short and _may_be_turned(search, best) and (turned := _turned(split[usual])):
        return turned
    headless = _first_row_without_header(split[usual], search.score) if best[0] < 2 else None
    if headless is not None:
        separator = usual
        first_row = headless
    header_line = first_row + 1
    # The title goes as plain lines, so that a stray quote in it does no harm.
    body = re.split(r"\r\n|\r|\n", text, maxsplit=header_line - 1)[-1] if header_line > 1 else text
    rows = _rows(path, "\n" * (header_line - 1) + body, separator)
    headers = next((row for line, row in rows if line >= header_line), [])
    width = len(headers)
    if headless is not None:
        rows = itertools.chain([(header_line, headers)], rows)
        headers = [
            name if cell else "" for name, cell in zip(_numbered(width), headers, strict=True)
        ]
    limits.check_shape(path, height, width, len(text))
    limits.check_memory(path, 40 * height * width)
    named = max((i + 1 for i, header in enumerate(headers) if header.strip()), default=0)
    sheet = Sheet(
        headers,
        [pl.Series([], dtype=pl.String) for _ in headers],
        _NONE,
        separator=separator,
        has_header=headless is None,
    )
    lines: list[int] = []
    while True:
        cells: list[str] = []
        before = len(lines)
        for line, row in itertools.islice(rows, max(100, 10**6 // max(width, 1))):
            if len(row) != width:
                extra = [cell for cell in row[width:] if cell.strip()]
                if extra or (len(row) < named and any(map(str.strip, row))):
                    beyond = f", and ends in {separator.join(extra)!r}" if extra else ""
                    sheet.ragged[line] = f"the row has {len(row)} cells for {width} headers{beyond}"
                    if not extra:
                        sheet.short[line] = len(row)
                row = (row + [""] * width)[:width]
            cells += row
            lines.append(line)
        if len(lines) == before:
            break
        for position, column in enumerate(sheet.columns):
            column.append(pl.Series(cells[position::width], dtype=pl.String))
    sheet.lines = np.array(lines, dtype=np.int64)
    sheet.columns = [column.replace("", None).rechunk() for column in sheet.columns]
    _note_titles([line.split(separator) for line in top[: header_line - 1]])
    return sheet


def _from_workbook(path: Path, data: bytes, search: Search) -> Sheet:
    book = Workbook(path, data)
    name = None if search.shared else search.sheet
    if name is not None and name not in book.titles:
        raise unknown("sheet", name, book.titles)
    tops = {
        title: book.text(title).head(_TITLE_ROWS).fill_null("").rows()
        for title in ([name] if name else book.visible)
    }
    found = {title: _header_row(rows, search.score) for title, rows in tops.items()}
    short = [each for each, rows in tops.items() if len(rows) < _TITLE_ROWS]
    turned = {
        each: own
        for each in short
        if _may_be_turned(search, found[each][0]) and (own := parameters.turned(tops[each]))
    }
    found |= {each: (search.score(own.headers), 0) for each, own in turned.items()}

    def merit(each: str) -> tuple[bool, int, bool]:
        (points, _), header_row = found[each]
        has_rows = each in turned or book.text(each).height > header_row + 1
        return has_rows and points > 0, points, each == search.sheet

    title = max(found, key=merit)
    limits.check_shape(path, book.text(title).height - 1, most_rows=search.most_rows)
    start = found[title][1] + 1
    if title in turned:
        sheet = _turned(book.rows(title)) or Sheet([], [], _NONE)
    elif (headless := _first_row_without_header(tops[title], search.score)) is not None:
        columns = book.columns(title, headless)
        lines = np.arange(columns[0].len()) + headless + 1
        sheet = Sheet(_numbered(len(columns)), columns, lines, has_header=False)
    elif book.text(title).height <= start:
        sheet = Sheet([], [], _NONE)
    else:
        headers, columns = book.table(title, start)
        sheet = Sheet(headers, columns, np.arange(columns[0].len()) + start + 1)
        _note_titles(tops[title][: start - 1])
    sheet.title = title
    sheet.other_titles = [each for each in found if each != title]
    if not name and (hidden := [each for each in book.titles if each not in book.visible]):
        note(f"hidden sheets are not read: {', '.join(map(repr, hidden))}")
    rivals = [repr(each) for each in sheet.other_titles if found[each][0][0] > 0]
    if title != search.sheet and rivals:
        text = f"only the sheet {title!r} of {path} was read, and not {', '.join(rivals)}"
        note(f"{text}; --sheet picks another")
    return sheet


def _from_parquet(path: Path, data: bytes, search: Search) -> Sheet:
    scan = pl.scan_parquet(data)
    rows = scan.select(pl.len()).collect().item()
    columns = scan.collect_schema().len()
    limits.check_shape(path, rows, columns, most_rows=search.most_rows)
    limits.check_parquet(path, data, rows * columns)
    frame = pl.read_parquet(data)
    return Sheet(frame.columns, frame.get_columns(), np.arange(frame.height) + 2)


def _blank(column: pl.Series) -> Mask:
    if column.dtype == pl.String:
        return (column.str.strip_chars() == "").fill_null(True).to_numpy()
    return column.is_null().to_numpy()


def load(path: Path, search: Search) -> Sheet:
    """The file's table, without its title, its empty rows and its empty, unnamed columns."""
    import fastexcel

    data = read_bytes(path)
    unused = {} if search.shared else {"sheet": search.sheet, "encoding": search.encoding}
    try:
        if data.startswith(b"PAR1"):
            sheet = _from_parquet(path, data, search)
        elif data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            sheet = _from_workbook(path, data, search)
            unused.pop("sheet", None)
        else:
            sheet = _from_text(path, data, search)
            unused.pop("encoding", None)
    except (fastexcel.FastExcelError, pl.exceptions.PolarsError, *DAMAGE) as error:
        raise InputError(
            f"{path} is damaged or of an unknown kind: {str(error).partition(chr(10))[0]}"
        ) from None
    for option in (name for name, value in unused.items() if value):
        note(f"--{option} does not apply to {path}")
    blank = [_blank(column) for column in sheet.columns]
    if all(each.all() for each in blank):
        raise InputError(f"{path} has no rows under a header{sheet.choice_of_sheets}")
    used = [i for i, header in enumerate(sheet.headers) if header.strip() or not blank[i].all()]
    sheet.headers = [sheet.headers[i] for i in used]
    sheet.columns = [sheet.columns[i] for i in used]
    sheet.positions = [i + 1 for i in used]
    sheet.keep(~np.logical_and.reduce(blank) | np.isin(sheet.lines, list(sheet.ragged)))
    return sheet
