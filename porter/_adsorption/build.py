"""From an adsorber's inputs to its column."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from porter._adsorption import lead_lag, small_signals, transport
from porter._adsorption.adsorber import Adsorber
from porter._adsorption.amounts import compressibility_of
from porter._adsorption.equilibrium import DataRange, Loading, loading_of, warn_if_extrapolated
from porter._adsorption.isotherms import TRACER
from porter._adsorption.setting import Surroundings, surroundings_of
from porter._adsorption.transport import Diffusion
from porter._beds import flow
from porter._beds.case import NO_KIND, Case, UnitKind
from porter._beds.duty import check_condensation, check_dilute
from porter._beds.phase import is_gas
from porter._beds.pores import Knudsen
from porter._beds.warming import AIR_MOLAR_MASS, temperature_rise
from porter._column import grids
from porter._column.column import Column, Periods
from porter._errors import InputError
from porter._quantities.groups import CONCENTRATIONS
from porter._transient.bed import Interval
from porter._transient.schedule import Schedule
from porter._transient.tolerance import tolerance_of
from porter._types import Array

_TYPICAL_HEAT = 5e4  # J/mol: about that of water on a desiccant, or of a solvent on carbon
_WARM = 0.003  # of a gas: with that heat, it would warm air by 5 K


class _Sorbent(NamedTuple):
    loading: Loading | None  # None for a tracer
    density: float  # of a particle; 0 for a tracer
    diffusion: Diffusion

    def content(self, concentration: Array) -> Array:
        """The solute in a particle's pores and on their walls, per volume of particle."""
        adsorbed = self.density * self.loading(concentration) if self.loading else 0.0
        return self.diffusion.porosity * concentration + adsorbed


def _step(case: Case, schedule: Schedule) -> Interval:
    case.mark_used(case.initial_concentration)
    fed = schedule.fed(float(case.inlet_concentration.value))
    reached = np.append(fed, case.initial_concentration.otherwise(0.0))
    step = Interval(float(reached.min()), float(reached.max()))
    text = "inlet_concentration is the same as the initial one, so nothing happens"
    case.refuse(case.inlet_concentration, step.width <= 1e-9 * step.high, text)
    return step


def concentration_kind(case: Case) -> UnitKind:
    """The kind of unit that the case's concentrations share."""
    kinds = {name: case.kinds[name] for name in CONCENTRATIONS if name in case.kinds}
    if not kinds:
        return NO_KIND
    shared = max(kinds.values(), key=lambda kind: kind.basis)  # one that names its basis
    if shared.basis == "mass" and is_gas(case) and set(kinds.values()) != {shared}:
        raise InputError(
            "a gas's fractions must all be by mass, or all by volume", quantity=[*kinds][-1]
        )
    return shared


def _sorbent(case: Case, step: Interval) -> _Sorbent:
    loading = loading_of(case, concentration_kind(case), step.high)
    density = float(flow.particle_density(case, "a sorbent")) if loading else 0.0
    return _Sorbent(loading, density, transport.in_particle(case, adsorbs=bool(loading)))


def _column(
    case: Case,
    schedule: Schedule,
    step: Interval,
    periods: Periods,
    sorbent: _Sorbent,
    radius: float,
    tolerance: float,
) -> Column:
    def content(share: Array) -> Array:
        return sorbent.content(step.value(np.clip(share, 0.0, 1.0)))

    # What a particle takes up over the step, against the same volume of fluid.
    uptake = float(np.diff(content(np.array([0.0, 1.0])))[0]) / step.width
    if not np.isfinite(uptake):
        raise InputError("the isotherm gives no loading at the inlet", quantity="isotherm")
    porosity = float(case.porosity.value)
    is_curved = uptake and sorbent.loading
    diffusion = sorbent.diffusion
    return Column(
        periods=periods,
        initial=float(step.share(case.initial_concentration.otherwise(0.0))),
        equilibrium=grids.tabulate(content, 0.01 * tolerance) if is_curved else grids.STRAIGHT,
        capacity=uptake * (1.0 - porosity) / porosity,
        by_value=diffusion.by_value / (uptake * radius**2) if uptake else 0.0,
        by_content=diffusion.on_surface / radius**2,
        ramps=schedule.inlet_or(0.0).slopes / step.width,
    )


def _share_of_gas(case: Case, concentration: float) -> float:
    """It is 0 for a concentration without a unit, which does not tell."""
    density = float(case.density.value)
    by_kind = {"": 1.0, "kg/m³": density, None: np.inf}
    return concentration / by_kind.get(concentration_kind(case).si, density / AIR_MOLAR_MASS)


def warn_of_heat(case: Case, adsorbed: Sequence[tuple[Case, float]]) -> None:
    """Warn if the heat of adsorption would warm a gas. adsorbed has each solute's highest feed."""
    if not is_gas(case):
        return
    share = sum(_share_of_gas(own, highest) for own, highest in adsorbed)
    rises = [temperature_rise(own, np.array(highest), _TYPICAL_HEAT) for own, highest in adsorbed]
    who = "the solutes together are" if len(adsorbed) > 1 else "the solute is"
    case.caution(
        share > _WARM * (1.0 + 1e-9),
        f"{who} over {100 * _WARM:g} % of the gas, so the heat of adsorption may warm the bed, "
        f"which is taken as isothermal. A typical {_TYPICAL_HEAT / 1e3:g} kJ/mol would warm the "
        "gas by about {rise:.0f} K, and a warmer bed is spent sooner",
        rise=np.nansum(rises),
    )


def warn_of_limits(around: Surroundings, highest: float) -> None:
    """highest is the solute's greatest concentration."""
    case = around.case
    check_dilute(case, [case.inlet_concentration, case.initial_concentration])
    if is_gas(case):
        drop = abs(np.asarray(around.hydraulics.pressure_drop))
        text = "the gas loses over 10 % of its pressure, and its expansion is left out of the curve"
        case.caution(drop > 0.1 * case.pressure.otherwise(1e5), text)
    is_per_volume = concentration_kind(case).si in ("kg/m³", "mol/m³")
    as_if_ideal = highest * (compressibility_of(case) if is_per_volume and case.solute else 1.0)
    check_condensation(case, np.array(as_if_ideal))


def with_target(case: Case) -> Case:
    """With the target that a ratio to the feed stands for. A wash's is to what the bed held."""
    if not (case.target_ratio and case.inlet_concentration):
        return case
    case.mark_used(case.target_ratio)
    feed = case.inlet_concentration.value
    initial = case.initial_concentration.otherwise(0.0)
    target = case.target_ratio.value * np.maximum(feed, initial)
    text = "target_ratio gives a target that is not between the initial and the inlet concentration"
    case.refuse(case.target_ratio, target <= np.minimum(feed, initial), text)
    return case.with_values(target_concentration=target)


def build_adsorber(case: Case, schedule: Schedule, data: DataRange | None = None) -> Adsorber:
    """data is the range of the points behind a fitted isotherm."""
    case = with_target(case)
    initial = case.initial_concentration.otherwise(0.0)
    target = case.target_concentration.or_nan
    tolerance = tolerance_of(case, case.inlet_concentration.or_nan, initial, target)
    around = surroundings_of(case, schedule)
    case = around.case
    lead_lag.check_rotates(
        case,
        adsorbs=case.isotherm.text.lower() != TRACER,
        is_loaded=bool(case.inlet_concentration.value > initial),
    )
    step = _step(case, schedule)
    sorbent = _sorbent(case, step)
    periods = around.periods(schedule, step)
    radius = around.radius
    column = _column(case, schedule, step, periods, sorbent, radius, tolerance)
    feed = float(step.share(case.inlet_concentration.value))
    if (share := small_signals.share_that_matters(column, feed)) < 1.0:
        column = _column(case, schedule, step, periods, sorbent, radius, share * tolerance)
        if not case.tolerance:
            tolerance = max(share * tolerance, small_signals.finest_tolerance(column))
    warn_of_heat(case, [(case, step.high)] if sorbent.loading else [])
    warn_of_limits(around, step.high)
    is_washed = case.inlet_concentration.value < initial
    text = "the feed is below the initial concentration, so the figures are for washing the bed out"
    case.caution(is_washed and schedule.inlet is not None, text)
    if data:
        warn_if_extrapolated(case, data, concentration_kind(case), step.high)

    porosity = float(case.porosity.value)
    return Adsorber(
        case=case,
        column=column,
        schedule=schedule,
        tolerance=tolerance,
        step=step,
        scale=step,
        records=[*around.records, Knudsen(knudsen_diffusivity=sorbent.diffusion.knudsen)],
        feed=feed,
        bulk_density=sorbent.density * (1.0 - porosity) if sorbent.loading else None,
        film_factors=around.film_factors,
        vessels=around.vessels,
    )
