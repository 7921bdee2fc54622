"""What the search for a store's height asks of each bed that it tries."""

from typing import NamedTuple

import numpy as np

from porter._beds import flow
from porter._rounding import rounded
from porter._storage import accounts, performance
from porter._storage.store import Store
from porter._transient.bed import TransientBed
from porter._transient.height_search import task_at
from porter._transient.readings import NO_READINGS
from porter._transient.schedule import integral_of_steps
from porter._transient.simulation import solve_in_time

KWH = 3.6e6  # J


class LastCycle(NamedTuple):
    energy: float  # of its discharge
    drift: float  # how far it is from periodic, as an energy


def last_cycle(bed: TransientBed) -> LastCycle:
    """Its drift is the change over the last half of the cycles, or what it leaves in the bed."""
    assert isinstance(bed, Store)
    _, timing, _, solved = solve_in_time(bed, NO_READINGS, task_at(float(bed.case.height.value)))
    count = int(bed.case.cycles.value)
    per_volume, is_cold, _ = accounts.by_cycle(bed, solved.run.ledger, count, timing.duration)
    energies = accounts.discharged(per_volume, is_cold)
    change = abs(energies[-1] - energies[count // 2 - 1])
    drift = max(change, abs(accounts.left_in_the_bed(per_volume)[-1]))
    return LastCycle(float(energies[-1] * bed.volume), float(drift * bed.volume))


def lowest_height(bed: TransientBed, wanted: float) -> float:
    """That at which the whole capacity is the wanted energy."""
    assert isinstance(bed, Store)
    case = bed.case
    periods = bed.column.periods
    # A cycle gives back no more than it brings, so no more than half of what its flow can carry.
    flowed = integral_of_steps(periods.starts, abs(periods.speeds), bed.schedule.cycle)
    carried = np.ptp(bed.column.carried(bed.scale.share(np.array(bed.step))))
    most = float(0.5 * flowed * carried * bed.energy * bed.volume)
    text = (
        f"required_energy is more than this flow can bring and take away in a cycle, which is at "
        f"most {rounded(most / KWH)} kWh. Raise the flow, or lengthen the cycle"
    )
    case.refuse(case.required_energy, wanted >= most, text)
    height = float(wanted / (performance.energy_density(bed) * flow.cross_section(case)))
    text = "required_energy is less than one layer of particles holds. Is its unit right?"
    case.refuse(
        case.required_energy, height < flow.resolve_packing(case)[1].effective_diameter, text
    )
    return height
