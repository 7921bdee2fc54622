"""`porter.load_case`."""

from collections.abc import Sequence
from typing import Any

from porter._api.bed_and_fluid import keywords_of
from porter._drivers.case_files import case_inputs
from porter._files.cases import WITH_CASE_FILES
from porter._quantities import taken_by
from porter._types import FilePath


def load_case(
    path: FilePath | None,
    *,
    column: Sequence[str] = (),
    sheet: str | None = None,
    encoding: str | None = None,
    **changes: object,
) -> dict[str, Any]:  # Any, to pass as **
    """A case file's keywords, so that `porter.predict(**porter.load_case(path))` runs it.

    Likewise for `breakthrough` and `heat_store`.

    path is a TOML case file, or a table of one bed, such as a sheet of names, values and units.
    changes override its values, under the names of its keys: load_case(path, height="2 m").
    column, sheet and encoding say how to read this file, as for `batch`.
    """
    known = taken_by(WITH_CASE_FILES)
    return keywords_of(case_inputs(path, changes, known, column, sheet, encoding))
