"""A column of labels that splits a table's rows into series, and the choice of one."""

import re
from collections.abc import Collection, Sequence
from pathlib import Path

import polars as pl

from porter._errors import InputError
from porter._files import cells, headers
from porter._files.sheets import Sheet
from porter._files.writers import is_flat
from porter._messages import listed
from porter._types import Rows

_ONLY = re.compile(r"(?is)only\s+(.+)")
# Under these headers, two labels are never two samples of one series.
_SOLUTES = "compound|solute|analyte|species|component|contaminant|chemical|substance|ion|adsorbate"
_OTHERS = "metal|parameter|(?:ad)?sorbent|carbon|resin|media|material"
_OF_A_SUBSTANCE = re.compile(rf"(?:{_SOLUTES}|{_OTHERS})s?(?:name|type)?")
_OF_A_SOLUTE = re.compile(rf"(?:{_SOLUTES})(?:name)?")
_CONTROL = r"(?i)\b(?:blank|spiked?)\b"
_OF_A_PLACE = re.compile(
    r"(?:well|site|location|station|plant|train|column|vessel|bed|(?:sample|sampling)?(?:point|port))"
    r"(?:name|id|no|number)?"
)
_MOST_LISTED = 8


def chosen_by(target: str) -> str | None:
    """Return the label in the right side of a --column such as "compound=only lead"."""
    found = _ONLY.fullmatch(target.strip())
    return found[1] if found else None


def labels_in(column: pl.Series) -> pl.Series:
    """Return each row's label. An empty cell has the one above it, as under merged cells."""
    if not is_flat(column.dtype):
        return pl.repeat(None, column.len(), dtype=pl.String, eager=True)
    return cells.solute_names(column).forward_fill()


def codes_of(labels: pl.Series) -> Rows:
    """Return a number from 1 for each row, which is the same for rows of one label."""
    return labels.fill_null("").rank("dense").to_numpy()


def _has_label(labels: pl.Series, label: str) -> pl.Series:
    is_same = labels.str.to_lowercase() == label.strip().lower()
    if (number := pl.Series([label]).cast(pl.Float64, strict=False)[0]) is not None:
        is_same |= labels.cast(pl.Float64, strict=False) == number
    return is_same.fill_null(False)


def _listed(labels: Sequence[str]) -> str:
    return listed([f"{each!r:.40}" for each in labels], _MOST_LISTED)


def _distinct(labels: pl.Series) -> list[str]:
    return labels.drop_nulls().unique(maintain_order=True).to_list()


def keep_only(sheet: Sheet, place: int, label: str) -> None:
    """Keep the rows that have a label in a column, and any row of units above them all."""
    labels = labels_in(sheet.columns[place])
    is_chosen = _has_label(labels, label)
    if not is_chosen.any():
        raise InputError(
            f"no row has {label!r} in column {sheet.headers[place]!r}, which has "
            f"{_listed(_distinct(labels)) or 'no labels'}"
        )
    sheet.keep((is_chosen | labels.is_null()).to_numpy())


def column_naming(sheet: Sheet, label: str) -> int | None:
    """Return the place of a column of text that has this label, and others too."""
    for place, column in enumerate(sheet.columns):
        labels = labels_in(column) if cells.is_text(column) else None
        if labels is not None and len(_distinct(labels)) > 1 and _has_label(labels, label).any():
            return place
    return None


def lone_solute(sheet: Sheet, told: Collection[int]) -> str | None:
    """Return the one solute that a column such as Analyte names, unless it is among told."""
    for place, header in enumerate(sheet.headers):
        is_so_headed = place not in told and _OF_A_SOLUTE.fullmatch(headers.key(header))
        if is_so_headed and len(names := _distinct(labels_in(sheet.columns[place]))) == 1:
            return names[0]
    return None


def has_controls(labels: pl.Series) -> bool:
    """Tell whether some rows are labelled as a laboratory's blanks or spikes, and others not."""
    is_a_control = labels.fill_null("").str.contains(_CONTROL)
    return is_a_control.any() and not is_a_control.all()


def names_substances(title: str, labels: pl.Series) -> bool:
    """Tell whether a column names several solutes or sorbents."""
    is_so_headed = _OF_A_SUBSTANCE.fullmatch(headers.key(title))
    return bool(is_so_headed) and labels.str.to_lowercase().drop_nulls().n_unique() > 1


def names_places(title: str) -> bool:
    """Tell whether a column's header says that it names where each row was sampled."""
    return bool(_OF_A_PLACE.fullmatch(headers.key(title)))


def several_series(
    path: Path,
    title: str,
    labels: pl.Series,
    taken_for: str,
    quantity: str | None,
    advice: str = "",
) -> InputError:
    """Return the refusal of a table whose series would all be taken for one thing."""
    distinct = _distinct(labels)
    return InputError(
        f"{path} holds {len(distinct)} series, which column {title!r} tells apart: "
        f"{_listed(distinct)}. They would all be taken for {taken_for}. Choose one, as in "
        f'--column "{title}=only {distinct[0]}". {advice}If they are all one, add '
        f'--column "{title}=ignore"',
        quantity=quantity,
    )
