"""A heat store's side wall: the heat that it holds, and the heat that it lets through."""

from typing import NamedTuple

from porter._beds.case import Case
from porter._transient.bed import Interval

_THIN_STEEL = 7800.0 * 500.0 * 0.003  # J/(m²·K): a wall 3 mm thick
_WORTH_A_NOTE = 0.05  # of the bed's own heat capacity


class SideWall(NamedTuple):
    """The first two are per volume of bed."""

    heat_capacity: float
    conductance: float
    ambient: float


def _area(case: Case) -> float:
    """Per volume of bed."""
    return float(4.0 / case.column_diameter.value)


def wall_of(case: Case, step: Interval) -> SideWall:
    case.mark_used(case.wall_heat_capacity, case.wall_coefficient)
    heat_capacity = 0.0
    if case.wall_heat_capacity.otherwise(0.0):
        case.require("the wall's heat capacity", case.column_diameter)
        heat_capacity = float(case.wall_heat_capacity.value) * _area(case)
    if not case.wall_coefficient.otherwise(0.0):
        return SideWall(heat_capacity, conductance=0.0, ambient=step.low)
    case.require("a loss through the wall", case.column_diameter, case.ambient_temperature)
    conductance = float(case.wall_coefficient.value) * _area(case)
    return SideWall(heat_capacity, conductance, float(case.ambient_temperature.value))


def tell_if_it_would_count(case: Case, in_bed: float) -> None:
    """in_bed is the heat capacity of a volume of bed."""
    if case.wall_heat_capacity or not case.column_diameter:
        return
    share = _THIN_STEEL * _area(case) / in_bed
    if share > _WORTH_A_NOTE:
        case.note(
            "the wall is taken to hold no heat. In a column so narrow, 3 mm of steel would add "
            "{percent:.0f} % to the bed's capacity: give wall_heat_capacity",
            percent=100.0 * share,
        )
