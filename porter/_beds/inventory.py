"""How much a bed holds."""

from dataclasses import dataclass

from porter._basics.record import Heading, Record
from porter._beds import flow
from porter._beds.case import Case
from porter._types import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Inventory(Record):
    heading = Heading.DATA_SHEET
    bed_volume: Array | None = None
    bed_mass: Array | None = None


def inventory_of(case: Case) -> Inventory:
    if not (case.height and case.column_diameter):
        return Inventory()
    case.mark_used(case.height, case.column_diameter)
    volume = flow.bed_volume(case)
    density = flow.bulk_density(case)
    return Inventory(bed_volume=volume, bed_mass=None if density is None else volume * density)
