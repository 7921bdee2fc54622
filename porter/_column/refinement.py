"""The grid to begin with, and the one to try next."""

import math
from typing import NamedTuple

import numpy as np

from porter._column.column import Column
from porter._column.operators import NODES
from porter._column.runs import AnyColumn
from porter._column.stepping import Grid

_FINER = 1.6  # the second run's elements and shells, over the first's
_TIGHTER = 4.0  # the first run's error in a step, over the second's
_MOST_SHELLS = 1000
_MOST_UNKNOWNS = 10**6
_GREATEST_REFINEMENT = 2.5  # of the elements or the shells, at once
_TIGHTER_FOR_A_CORE = 2.5
# The outlet's element over the inlet's, for each share of the bed that it is to resolve.
_RESOLVED = 10.0
_SHARP = 0.4  # elements are graded if that ratio is below this much of the equilibrium's bend
_FINEST_AT_OUTLET = 1e-4
_ROOM_TO_DISPLACE = 5.0  # elements: a bed that needs fewer is about as short as its fronts
_MANY_ROWS = 200  # of a schedule


def _bend(column: Column) -> float:
    """How far the equilibrium is from straight: from 0, to 1 for a rectangle."""
    return float(abs(column.equilibrium.contents - column.equilibrium.values).max())


def _is_only_washed(column: Column) -> bool:
    """Whether a favourable sorbent is never loaded. Its front then spreads, however steep it is."""
    table = column.equilibrium
    is_favourable = (table.contents >= table.values).all()
    last_start = column.periods.starts[-1]
    return bool(is_favourable and column.inlets_until(last_start).max(initial=0.0) == 0.0)


def _fastest_period(column: Column) -> int:
    return int(abs(column.periods.speeds).argmax())


def _jump(column: Column, period: int) -> float:
    """The share of a step that passes every film, if no dispersion smooths its arrival."""
    periods = column.periods
    if periods.dispersions[period] > 0.0:
        return 0.0
    return math.exp(-periods.films[period] / abs(periods.speeds[period]))


def finest_of(column: Column) -> float:
    """The outlet's element over the inlet's. It is below 1 for a front that sharpens itself.

    Such a front soon forgets how coarsely it was followed, so only the bed's end must resolve it.
    """
    bend = _bend(column)
    spreading = column.spreading(_fastest_period(column))
    # The front's foot decays over this share of the bed, however slow the particles are.
    foot = spreading.film + spreading.dispersion
    # Its top is a corner, if the particles are quick and the equilibrium is near a rectangle.
    corner = spreading.particle + (1.0 - bend) ** 2 * foot
    is_wide = _RESOLVED * min(foot, corner) >= _SHARP * bend
    if is_wide or column.medium or _is_only_washed(column):
        return 1.0
    return max(_RESOLVED * min(foot, corner), _FINEST_AT_OUTLET)


def is_steep(column: AnyColumn) -> bool:
    """Whether a front has a corner, at which a small shift in time is a large error."""
    return any(finest_of(front) < 1.0 for front in column.fronts) or has_a_core(column)


def _sharper(tolerance: float) -> float:
    """The factor on a grid that would meet a tolerance of 1e-3."""
    return float((1e-3 / tolerance) ** 0.2)


def _grid_of_front(column: Column, tolerance: float, end: float) -> Grid:
    """From the width of the front in the period with the most flow."""
    period = _fastest_period(column)
    film = float(column.periods.films[period])
    inside = column.capacity * (column.by_value + column.by_content)
    biot = film / inside if inside else 0.0
    bend = _bend(column)
    finest = finest_of(column)
    spreading = column.spreading(period)
    stages = 1.0 / (sum(spreading) + 1e-4)
    elements = min(2.0 + 0.7 * stages**0.5 + 0.3 * bend * stages, 40.0)
    shells = min(2.5 + 1.6 * biot**0.5, 12.0) * (1.0 + 1.2 * bend)
    in_a_step = 0.15 * tolerance
    if np.searchsorted(column.periods.starts, end) > _MANY_ROWS:
        # Every change sends a small front of its own through the bed, and a second try is costly.
        elements *= 2.2
        in_a_step /= 3.0
    if _jump(column, period) > tolerance:
        in_a_step /= 1.5  # long steps smear it alike on both grids, which then seem to agree
    if finest < 1.0:
        # A thin front that sharpens only weakly is slow to forget, and its particles fill evenly.
        forgetting = max(min(bend**-0.6, 0.4 * stages**0.2), 1.0)
        elements = (10.0 + 3.0 * math.log(1.0 / finest)) * forgetting
        shells = min(shells, 3.0 + 36.0 * bend**2 + 100.0 * spreading.particle**0.5)
    if has_a_core(column):
        elements = max(elements, 24.0)
        shells = max(shells, 30.0)
        in_a_step *= 4.0  # shorter steps would only follow the ripple of its shells
    sharper = _sharper(tolerance)
    if finest == 1.0 and column.pulse_peak < 1.0:
        # It fills little of the bed, and the steps' errors add up as it travels many of its widths.
        for_its_peak = sharper * column.pulse_share**0.2
        sharper = min(sharper, max(for_its_peak, 1.0))
        elements = max(elements, 1.3 * stages**0.5)
        in_a_step /= max(stages / 40.0, 1.0)
    return Grid(round(elements * sharper), round(shells * sharper), in_a_step, finest)


def first_grid(column: AnyColumn, tolerance: float, end: float) -> Grid:
    """One that suits every front. It only saves time."""
    own = [_grid_of_front(front, tolerance, end) for front in column.fronts]
    elements = max(each.elements for each in own)
    shells = max(each.shells for each in own)
    finest = min(each.finest for each in own)
    if len(own) > 1 and finest == 1.0 and elements >= _ROOM_TO_DISPLACE * _sharper(tolerance):
        # Where one front displaces another, both are sharper than either would be alone.
        elements = round(1.6 * elements)
        shells = round(1.4 * shells)
    return Grid(
        elements=elements,
        shells=shells,
        tolerance=min(each.tolerance for each in own),
        finest=finest,
    )


def has_a_core(column: AnyColumn) -> bool:
    return any(map(_has_a_core, column.fronts))


def _has_a_core(column: Column) -> bool:
    """Whether a shell takes up almost all that it can before it lets the solute through."""
    steep = column.content(0.03) > 0.9 and column.by_value > 100.0 * column.by_content
    has_quick_film = column.periods.films.max() > 3.0 * column.capacity * column.by_value
    return bool(steep and has_quick_film) and not _is_only_washed(column)


def finer(column: AnyColumn, grid: Grid) -> Grid:
    return grid._replace(
        elements=math.ceil(_FINER * grid.elements),
        shells=math.ceil(_FINER * grid.shells),
        tolerance=grid.tolerance / (_TIGHTER_FOR_A_CORE if has_a_core(column) else _TIGHTER),
    )


def coarser(grid: Grid) -> Grid:
    return grid._replace(
        elements=max(int(grid.elements / _FINER), 1),
        shells=max(int(grid.shells / _FINER), 1),
        tolerance=grid.tolerance * _TIGHTER,
    )


def is_too_fine(column: AnyColumn, grid: Grid) -> bool:
    # The matrices of several fields take room as their square, but less than a field's own work.
    count = len(column.fronts)
    unknowns = NODES * grid.elements * (grid.shells + 8) * max(count, count**2 // 5)
    return grid.shells > _MOST_SHELLS or unknowns > _MOST_UNKNOWNS or grid.tolerance < 1e-12


class Misses(NamedTuple):
    """How far the outlet moves when a grid is refined in one way alone."""

    by_elements: float
    by_shells: float
    by_steps: float


def refined(coarse: Grid, misses: Misses, tolerance: float) -> Grid:
    """Refine each way by what its own share of the miss calls for."""
    enough = min(0.4 * tolerance, 0.5 * max(misses)) or tolerance
    # No way is refined beyond what the worst can reach at once.
    enough = max(enough, max(misses) / _GREATEST_REFINEMENT**3)
    along = np.clip((misses.by_elements / enough) ** (1 / 3), 1.0, _GREATEST_REFINEMENT)
    within = np.clip((misses.by_shells / enough) ** (1 / 2), 1.0, _GREATEST_REFINEMENT)
    in_time = np.clip(misses.by_steps / enough, 1.0, 8.0)
    return coarse._replace(
        elements=math.ceil(coarse.elements * along),
        shells=math.ceil(coarse.shells * within),
        tolerance=coarse.tolerance / float(in_time),
    )
