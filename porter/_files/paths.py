"""Which text names a table's file."""

import os
from pathlib import Path

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".parquet", ".xlsx", ".xlsm", ".xls")


def names_a_table(text: str, folder: Path = Path()) -> bool:
    """For an input that may be a table, or else a word or a value.

    Under any other suffix, such as a logger's .dat, the file must be there in folder.
    """
    suffix = Path(text).suffix.lower()
    # Unlike Path.is_file, this raises no error for text that no file could be named.
    is_there = os.path.isfile(folder / text)  # noqa: PTH113
    return suffix in _TABLE_SUFFIXES or (bool(suffix) and is_there)


def is_table_of_a_case(path: Path) -> bool:
    """A case is TOML unless its suffix says otherwise, which .txt does not."""
    return path.suffix.lower() in _TABLE_SUFFIXES and path.suffix.lower() != ".txt"
