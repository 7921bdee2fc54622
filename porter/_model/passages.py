"""The passages inside one operating point, as a table."""

from typing import NamedTuple

from porter._tables import TextTable
from porter._types import Array


class Passages(NamedTuple):
    """The passages of one layer, widest first. The last four shares add up to one."""

    diameter: Array  # on the particle diameter
    flow_share: Array
    nusselt: Array  # on the passage's own diameter
    transfer_units: Array
    developed: Array
    leveque: Array
    pohlhausen: Array
    colburn: Array

    def _table(self) -> TextTable:
        return TextTable(
            self._fields, [[f"{x:.4g}" for x in row] for row in zip(*self, strict=True)]
        )

    def __repr__(self) -> str:
        return self._table().text()

    def _repr_html_(self) -> str:
        return self._table().html()
