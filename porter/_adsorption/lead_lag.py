"""Vessels in series, of which the first is refilled and moved to the back at each breakthrough."""

import dataclasses
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from porter._adsorption import service
from porter._adsorption.service import ServiceLife
from porter._basics.record import Heading, Record
from porter._beds.case import Case
from porter._column import rotation
from porter._column.accuracy import IN_TIME
from porter._column.column import Periods
from porter._column.crossing import crossing_time
from porter._column.rotation import NoRotation, Rotation
from porter._column.runs import AnyColumn
from porter._column.stepping import Watch
from porter._errors import InputError
from porter._transient.schedule import Schedule
from porter._types import Array

if TYPE_CHECKING:
    from porter._adsorption.adsorber import Adsorber

MOST_VESSELS = 8
TIME_ALONE = "time_alone"  # the working value of how long one vessel would last
_WELL_PACKED = 20.0  # a vessel's Péclet number, below which the mixing between vessels shows


@dataclass(frozen=True, kw_only=True, eq=False)
class Changeout(Record):
    heading = Heading.SERVICE
    changeout_time: Array
    sorbent_saved: Array
    sorbent_saved_by_rotation: Array


def count_of(case: Case, schedule: Schedule) -> int:
    """The number of vessels."""
    case.mark_used(case.vessels)
    count = float(case.vessels.otherwise(1.0))
    text = f"vessels must be a whole number from 1 to {MOST_VESSELS}"
    case.refuse(case.vessels, bool(count % 1) or count > MOST_VESSELS, text)
    is_steady = schedule.times.size == 1 and schedule.flows[0] > 0.0
    _need(case, is_steady, "a steady feed and flow, so they take no schedule")
    return int(count)


def _need(case: Case, is_so: bool, what: str) -> None:
    rotates = case.vessels.otherwise(1.0) > 1.0
    case.refuse(case.vessels, rotates and not is_so, f"vessels that rotate need {what}")


def check_rotates(case: Case, adsorbs: bool, is_loaded: bool) -> None:
    _need(case, adsorbs, "a sorbent, and not a tracer")
    _need(case, is_loaded, "a feed above the initial concentration")


def rotation_of(
    case: Case, train: AnyColumn, targets: Watch, task: str = "Rotating the vessels"
) -> Rotation:
    vessels = int(case.vessels.value)
    try:
        found = rotation.rotate(train, vessels, targets, task)
    except NoRotation as error:
        cause = "has passed it from the start" if error.is_at_once else "never reaches it"
        text = f"the vessels rotate at the target, and the outlet {cause}"
        raise InputError(text, quantity="vessels") from None
    case.note(
        "the outlet's curve, which --out writes, and the profiles are for fresh vessels that are "
        "never changed. So is each time to a target"
    )
    case.caution(not found.is_periodic, "the rotation of the vessels is not yet periodic")
    text = "the solver's limit of work was reached with an error of {} % in changeout_time"
    case.caution(found.error > IN_TIME, text, np.array(100.0 * found.error))
    text = (
        f"a vessel's Péclet number is under {_WELL_PACKED:g}. The vessels are solved as one bed, "
        "so dispersion mixes across their ends, and the time between changes comes out too short"
    )
    for spreading in (front.spreading(0) for front in train.fronts):
        is_mixed = spreading.dispersion * vessels > 1.0 / _WELL_PACKED
        case.caution(is_mixed and spreading.dispersion > 0.1 * sum(spreading), text)
    return found


def time_alone(train: AnyColumn, vessels: int, targets: Watch, found: Rotation) -> float:
    """How long one vessel would last."""

    def shorter(periods: Periods) -> Periods:
        return periods._replace(
            speeds=periods.speeds * vessels, dispersions=periods.dispersions * vessels**2
        )

    return crossing_time(
        train.with_periods(shorter), targets, found.first_time, "Solving one vessel"
    )


def changeout_of(found: Rotation, vessels: int, alone: float) -> Changeout:
    """alone is how long one vessel would last."""
    return Changeout(
        changeout_time=np.array(found.time),
        sorbent_saved=np.array(1.0 - alone / found.time),
        sorbent_saved_by_rotation=np.array(1.0 - found.first_time / (vessels * found.time)),
    )


def unrotated(life: ServiceLife) -> Changeout:
    """For one vessel, which is changed at each breakthrough."""
    none = np.array(0.0)
    return Changeout(
        changeout_time=life.breakthrough_time, sorbent_saved=none, sorbent_saved_by_rotation=none
    )


def rotated(
    adsorber: "Adsorber", life: ServiceLife, target: float, found: Rotation
) -> list[Record]:
    """life is that of the fresh train. Its use of sorbent gives way to that of the rotation."""
    vessels = adsorber.vessels
    alone = time_alone(adsorber.column, vessels, Watch(levels=[target]), found)
    if service.is_at_once(adsorber, vessels * alone):
        adsorber.case.note("one vessel alone would pass the target at once")
    adsorber.case.show_working(TIME_ALONE, alone, "s")
    assert adsorber.bulk_density
    periodic = dataclasses.replace(
        life,
        capacity_used=np.array(min(found.taken[0] / adsorber.full_uptake, 1.0)),
        sorbent_use_rate=adsorber.bulk_density / service.bed_volumes(adsorber, found.time),
    )
    return [changeout_of(found, vessels, alone), periodic]
