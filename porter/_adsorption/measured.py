"""What a laboratory reports of a measured breakthrough curve. `_fitting/laboratory.py` finds it."""

from dataclasses import dataclass

from porter._basics.record import Heading, Record
from porter._types import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class LaboratoryReport(Record):
    heading = Heading.SERVICE
    measured_capacity: Array | None = None
    measured_breakthrough_time: Array
    measured_bed_volumes: Array | None = None
    measured_exhaustion_time: Array
    target_concentration: Array
    yoon_nelson_rate: Array
    yoon_nelson_time: Array
    thomas_rate: Array
    thomas_capacity: Array | None = None
    contact_time: Array | None = None
    amount_unit: str
    duration: Array
