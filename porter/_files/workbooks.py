"""A workbook's cells, with nothing lost.

fastexcel is quick, but it reads an error cell or a formula without a value as empty, and does not
see that 0.05 is shown as 5 %. A workbook that has such cells goes through openpyxl instead.
"""

import io
import re
import warnings
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Literal
from xml.etree import ElementTree

import polars as pl

from porter._errors import InputError
from porter._files import limits
from porter._units.convert import is_unit

if TYPE_CHECKING:
    from openpyxl.cell.read_only import ReadOnlyCell

DAMAGE = (zipfile.BadZipFile, zlib.error, ElementTree.ParseError, EOFError, NotImplementedError)
_CHART = re.compile(r"(?i)/(?:chart|dialog)sheets/")  # such a sheet has no cells
_PERCENT = re.compile(rb'numFmtId="(?:9|10)"|%')
_UNIT_FORMAT = re.compile(rb'formatCode="(?:General|[0#,.E+ \\]+)[ \\]*&quot;')
_UNREADABLE = re.compile(rb't="e"|</f>\s*(?:</c>|<v\s*/>|<v></v>)')


def _exact_column(text: pl.Series, numbers: pl.Series, typed: pl.Series) -> pl.Series:
    """Read as text, a column's numbers come rounded; read by type, its stray text is lost."""
    # Among numbers, TRUE would become 1.
    stray = typed.dtype.is_numeric() and text.is_in(["true", "false"]).any()
    if (
        typed.dtype != pl.String
        and not stray
        and typed.null_count() == text.null_count() < text.len()
    ):
        whole = typed.dtype.is_float() and (typed == typed.round()).all()
        return typed.cast(pl.Int64) if whole and (typed.abs() < 1e15).all() else typed
    rounded = (text.cast(pl.Float64, strict=False) != numbers).fill_null(False)
    return numbers.cast(pl.String).zip_with(rounded, text)


def as_column(values: Sequence[object]) -> pl.Series:
    """Python values as a column: of their one type, or else as text."""
    kinds = {type(value) for value in values if value is not None}
    if len(kinds) == 1 or kinds == {int, float}:
        return pl.Series(values, strict=False)
    return pl.Series([None if value is None else str(value) for value in values], dtype=pl.String)


def _directory(parts: zipfile.ZipFile) -> tuple[dict[str, str], set[str]]:
    """Each worksheet's part in an xlsx archive, and the titles of the hidden ones."""
    names = {name.lower(): name for name in parts.namelist()}
    if not {"xl/workbook.xml", "xl/_rels/workbook.xml.rels"} <= set(names):
        return {}, set()
    links = ElementTree.fromstring(parts.read(names["xl/_rels/workbook.xml.rels"]))
    targets = {link.get("Id"): link.get("Target", "").lower().lstrip("/") for link in links}
    places = {}
    hidden = set()
    for sheet in ElementTree.fromstring(parts.read(names["xl/workbook.xml"])).iterfind(
        ".//{*}sheet"
    ):
        target = next((targets.get(v, "") for k, v in sheet.items() if k.endswith("}id")), "")
        if place := names.get(target) or names.get(f"xl/{target}"):
            places[sheet.get("name", "")] = place
        if sheet.get("state", "visible") != "visible":
            hidden.add(sheet.get("name", ""))
    return places, hidden


class Workbook:
    def __init__(self, path: Path, data: bytes) -> None:
        import fastexcel

        self._path = path
        self._data = data
        self._texts: dict[str, pl.DataFrame] = {}
        self._parts = zipfile.ZipFile(io.BytesIO(data)) if data.startswith(b"PK") else None
        self._extents: dict[str, tuple[int, int] | None] = {}
        if self._parts:
            limits.check_archive(path, self._parts, len(data))
        self._book = fastexcel.read_excel(data)
        self._places, hidden = _directory(self._parts) if self._parts else ({}, set())
        charts = [title for title, place in self._places.items() if _CHART.search(place)]
        self.titles = [each for each in self._book.sheet_names if each not in charts]
        if not self.titles:
            raise InputError(f"{path} has only charts, and no worksheet")
        self.visible = [title for title in self.titles if title not in hidden] or self.titles

    def _load(
        self, title: str, skip: int = 0, dtypes: Literal["string", "float"] | None = None
    ) -> pl.DataFrame:
        sample = 1000 if dtypes else None  # a type is guessed from all the rows
        return self._book.load_sheet(
            title, header_row=None, skip_rows=skip, dtypes=dtypes, schema_sample_rows=sample
        ).to_polars()

    def _has(self, prefix: str, pattern: re.Pattern[bytes]) -> bool:
        parts = self._parts
        return parts is not None and any(
            pattern.search(piece)
            for name in parts.namelist()
            if name.startswith(prefix) and name.endswith(".xml")
            for piece in limits.pieces(parts, name)
        )

    def text(self, title: str) -> pl.DataFrame:
        if title not in self._texts:
            if self._parts and title in self._places:
                place = self._places[title]
                self._extents[title] = limits.check_sheet(self._path, self._parts, place, title)
            self._texts[title] = self._load(title, dtypes="string")
        return self._texts[title]

    def rows(self, title: str) -> list[list[str]]:
        """A small sheet's cells as text, with all their digits and their percent signs."""
        if title in self._places:
            rows = self._carefully(title, 1, every_percent=True)
        else:
            text = self.text(title)
            numbers = self._load(title, dtypes="float")
            rows = [
                [*row]
                for row in zip(*map(_exact_column, text, numbers, text, strict=True), strict=True)
            ]
        return [["" if cell is None else str(cell) for cell in row] for row in rows]

    def table(self, title: str, start: int) -> tuple[list[str], list[pl.Series]]:
        """The headers on line start, and the columns below them."""
        text = self.text(title)
        headed = any(
            "%" in (cell or "") for row in text[start - 1 : start + 1].rows() for cell in row
        )
        needs_care = self._needs_care() or (headed and self._has("xl/styles", _PERCENT))
        if not needs_care and (columns := self._quickly(title, start)):
            return [cell or "" for cell in text.row(start - 1)], columns
        headers, *body = self._carefully(title, start)
        columns = [as_column([row[k] for row in body]) for k in range(len(headers))]
        return ["" if header is None else str(header) for header in headers], columns

    def columns(self, title: str, skip: int) -> list[pl.Series]:
        """Those of a table without a header, after some lines."""
        if not self._needs_care() and (columns := self._quickly(title, skip)):
            return columns
        return [as_column(each) for each in zip(*self._carefully(title, skip + 1), strict=True)]

    def _needs_care(self) -> bool:
        return self._has("xl/worksheets/", _UNREADABLE) or self._has("xl/styles", _UNIT_FORMAT)

    def _quickly(self, title: str, skip: int) -> list[pl.Series] | None:
        """None if a column mixes types that fastexcel cannot join, as durations and text."""
        from fastexcel import UnsupportedColumnTypeCombinationError

        try:
            typed = self._load(title, skip)
        except UnsupportedColumnTypeCombinationError:
            if title not in self._places:
                raise
            return None
        numbers = self._load(title, skip, dtypes="float")
        text = self.text(title)[skip:]
        return [_exact_column(*each) for each in zip(text, numbers, typed, strict=True)]

    def _carefully(self, title: str, start: int, every_percent: bool = False) -> list[list[object]]:
        import openpyxl

        def rows(data_only: bool) -> Iterator[Sequence["ReadOnlyCell"]]:
            sheet = openpyxl.load_workbook(
                io.BytesIO(self._data), read_only=True, data_only=data_only
            )[title]
            sheet.reset_dimensions()  # some programs write wrong ones
            # Not the cells beyond, which have only a format.
            last = self._extents.get(title) or (None, None)
            return sheet.iter_rows(min_row=start, max_row=last[0], max_col=last[1])

        cells: list[list[object]] = []
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not needed
            for values, formulas in zip(rows(True), rows(False), strict=True):
                cells.append(
                    [
                        _shown(*pair, None if every_percent else cells[:2], k)
                        for k, pair in enumerate(zip(values, formulas, strict=True))
                    ]
                )
        width = max(map(len, cells))
        return [row + [None] * (width - len(row)) for row in cells]


def _shown(
    cell: "ReadOnlyCell", source: "ReadOnlyCell", top: list[list[object]] | None, column: int
) -> object:
    """A cell's value; a formula's text if it has none; "5%" for 0.05 shown so under a % header."""
    if cell.value is None:
        return source.value if source.data_type == "f" and cell.data_type != "str" else None
    shown_so = isinstance(cell.value, int | float) and "%" in re.sub(
        r'".*?"', "", cell.number_format
    )
    if shown_so and (
        top is None or any("%" in str(row[column]) for row in top if column < len(row))
    ):
        return f"{100 * cell.value:.15g}%"
    # A format such as 0.0 "cm/s" shows a unit that the cell does not hold.
    literal = re.fullmatch(r'(?:General|[0#,.E+ \\]+)[ \\]*"([^"]+)"', cell.number_format or "")
    if (
        literal
        and type(cell.value) in (int, float)
        and "%" not in literal[1]
        and is_unit(literal[1].strip())
    ):
        return f"{cell.value!r} {literal[1].strip()}"
    return cell.value
