"""Write a table, a piece at a time, as CSV, TSV, Parquet or xlsx."""

import datetime
import io
import itertools
import math
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

import polars as pl

from porter._errors import InputError
from porter._files.atomic import TABLES, check_target, replacing

if TYPE_CHECKING:
    import pyarrow
    from xlsxwriter.format import Format
    from xlsxwriter.worksheet import Worksheet

XLSX_ROWS = 1_048_575  # under the header
_XLSX_COLUMNS = 16_384
_XLSX_TEXT = 32_767
# What a spreadsheet would run. A signed number, with or without a unit, is left alone.
_FORMULA = r"^\s*(?:[=@]|[+-]\s*[^\d\s.,]|[+-].*[(|!])"
_SIGNED_VALUE = r"^\s*[+-](?:inf|[\d.,]+(?:[eE][+-]?\d+)?\s*[\w°µ]+/\([\w°·*\s]+\))\s*$"


# A file, or a function that takes the pieces of a table and the count of its rows.
type Destination = str | PathLike[str] | Callable[[Iterator[pl.DataFrame], int], None]
Legend = Mapping[str, tuple[str, str]]  # a description and a unit, by column


def check_destination(out: Destination | None, rows: int) -> None:
    if out is not None and not callable(out):
        check_target(path := Path(out), TABLES)
        if path.suffix.lower() == ".xlsx" and rows > XLSX_ROWS:
            raise InputError(
                f"{rows:,} rows do not fit in {path}: a worksheet holds {XLSX_ROWS:,}. "
                "Write .parquet or .csv"
            )


def send(
    out: Destination, pieces: Iterator[pl.DataFrame], rows: int, legend: Legend | None = None
) -> None:
    check_destination(out, rows)
    out(pieces, rows) if callable(out) else write_table(Path(out), pieces, legend)


def write_table(path: Path, pieces: Iterable[pl.DataFrame], legend: Legend | None = None) -> None:
    suffix = path.suffix.lower()
    with replacing(path) as temporary, temporary.open("wb") as file:
        if suffix == ".parquet":
            _write_parquet(file, pieces)
        elif suffix == ".xlsx":
            _write_xlsx(file, pieces, legend or {})
        else:
            write_csv(file, pieces, "\t" if suffix == ".tsv" else ",")


def _as_text(cells: pl.Expr) -> pl.Expr:
    """CSV has no way to mark text but the apostrophe that spreadsheets themselves use."""
    runs = cells.str.contains(_FORMULA) & ~cells.str.contains(_SIGNED_VALUE)
    return pl.when(runs).then("'" + cells).otherwise(cells)


def write_csv(file: BinaryIO, pieces: Iterable[pl.DataFrame], separator: str = ",") -> None:
    def write(frame: pl.DataFrame) -> None:
        for rows in _by_place(frame).iter_slices(100_000):
            guarded = rows.select(
                (
                    _as_text(pl.nth(i).cast(pl.String))
                    if kind in (pl.String, pl.Categorical, pl.Enum)
                    else pl.nth(i)
                ).alias(str(i))
                for i, kind in enumerate(rows.dtypes)
            )
            # Through Python's own write, so that a full disk or a closed pipe is an OSError.
            buffer = io.BytesIO()
            guarded.write_csv(buffer, include_header=False, separator=separator)
            file.write(buffer.getbuffer())

    for number, piece in enumerate(pieces):
        if number == 0:
            _refuse_columns(piece, "as text", is_flat)
            write(pl.DataFrame([[name or None for name in piece.columns]], orient="row"))
        write(piece)
    file.flush()


def is_flat(kind: pl.DataType) -> bool:
    """Whether a column's values are numbers, text, truth values, dates or times of day."""
    words = (pl.String, pl.Categorical, pl.Enum, pl.Boolean, pl.Null)
    return kind.is_numeric() or kind in (*words, pl.Date, pl.Datetime, pl.Time)


def _refuse_columns(piece: pl.DataFrame, how: str, allowed: Callable[[pl.DataType], bool]) -> None:
    for name, kind in zip(piece.columns, piece.dtypes, strict=True):
        if not allowed(kind):
            raise InputError(f"column {name!r} cannot be written {how}. Write .parquet")


def _by_place(piece: pl.DataFrame) -> pl.DataFrame:
    """polars takes a name such as ^x$ or * for a pattern."""
    renamed = piece.clone()
    renamed.columns = [str(place) for place in range(piece.width)]
    return renamed


def _to_arrow(piece: pl.DataFrame) -> "pyarrow.Table":
    """Arrow has no 128-bit integer, but its decimals hold 38 digits."""
    columns = []
    for column in _by_place(piece):
        if column.dtype.is_integer() and "128" in str(column.dtype):
            decimals = column.cast(pl.Decimal(38, 0), strict=False)
            whole = decimals.null_count() == column.null_count()
            column = decimals if whole else column.cast(pl.String)
        columns.append(column)
    return pl.DataFrame(columns).to_arrow().rename_columns(piece.columns)


def _write_parquet(file: BinaryIO, pieces: Iterable[pl.DataFrame]) -> None:
    # polars writes a Parquet file in one call; pyarrow takes a row group at a time.
    import pyarrow.parquet

    tables = (_to_arrow(piece) for piece in pieces)
    first = next(tables)
    with pyarrow.parquet.ParquetWriter(
        file, first.schema, dictionary_pagesize_limit=1 << 16
    ) as writer:
        for table in itertools.chain([first], tables):
            writer.write_table(table)


def _write_cell(
    sheet: "Worksheet", row: int, column: int, value: object, date_format: "Format"
) -> None:
    if isinstance(value, bool):
        sheet.write_boolean(row, column, value)
    elif isinstance(value, float) and math.isnan(value):
        return
    elif isinstance(value, int | float) and math.isfinite(value):
        if isinstance(value, int) and abs(value) >= 10**15:  # more digits than a cell keeps
            sheet.write_string(row, column, str(value))
        else:
            sheet.write_number(row, column, value)
    elif isinstance(value, datetime.date):
        sheet.write_datetime(row, column, value, date_format)
    elif len(text := str(value)) > _XLSX_TEXT:
        raise InputError(f"row {row} has more text than a worksheet's cell holds. Write .csv")
    elif text.startswith("<r>"):  # xlsxwriter would copy this into the file as markup
        sheet.write_rich_string(row, column, text[0], text[1], text[2:])
    else:
        sheet.write_string(row, column, text)


def _check_worksheet(piece: pl.DataFrame) -> None:
    if piece.width > _XLSX_COLUMNS:
        raise InputError(
            f"{piece.width:,} columns do not fit in a worksheet, which holds {_XLSX_COLUMNS:,}. "
            "Write .parquet or .csv"
        )
    _refuse_columns(
        piece,
        "to a worksheet",
        lambda kind: is_flat(kind) or kind.is_nested() or kind in (pl.Binary, pl.Duration),
    )


def _write_xlsx(file: BinaryIO, pieces: Iterable[pl.DataFrame], legend: Legend) -> None:
    import xlsxwriter

    packed = io.BytesIO()
    with tempfile.TemporaryDirectory() as scratch:
        options = {"constant_memory": True, "remove_timezone": True, "tmpdir": scratch}
        book = xlsxwriter.Workbook(packed, options)
        sheet = book.add_worksheet()
        row = 0
        dates = book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss"})
        sheet.freeze_panes(1, 0)
        for piece in pieces:
            if row == 0:
                _check_worksheet(piece)
                for column, name in enumerate(piece.columns):
                    sheet.set_column(column, column, min(40, max(12, len(name) + 2)))
                    if name in legend:
                        sheet.write_comment(0, column, ", ".join(filter(None, legend[name])))
            for values in itertools.chain(
                [] if row else [piece.columns], _by_place(piece).iter_rows()
            ):
                for column, value in enumerate(values):
                    if value is not None:
                        _write_cell(sheet, row, column, value, dates)
                row += 1
        if legend:
            key = book.add_worksheet("units")
            key.set_column(0, 2, 42)
            lines = [
                ("column", "meaning", "unit"),
                *((name, *said) for name, said in legend.items()),
            ]
            for row, line in enumerate(lines):
                key.write_row(row, 0, line)
        try:
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from error
    file.write(packed.getbuffer())
