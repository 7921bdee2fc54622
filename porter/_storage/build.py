"""From a heat store's inputs to its column."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from porter._basics.record import Record
from porter._beds import flow
from porter._beds.case import Case
from porter._beds.film import Film, show_j_factor
from porter._beds.flow import Flow, Packing
from porter._column import grids
from porter._column.column import Column, Medium, Periods
from porter._errors import InputError
from porter._polyline import Polyline
from porter._quantities.groups import CYCLE
from porter._storage.cycles import cutoffs_of, straight_in_enthalpy
from porter._storage.materials import Materials, celsius, resolve_materials
from porter._storage.melting import melting_of
from porter._storage.scaling import Enthalpies, fluid_tables
from porter._storage.store import Store
from porter._storage.transport import Conduction, HeatTransport, heat_transport
from porter._storage.wall import tell_if_it_would_count, wall_of
from porter._transient.bed import Interval
from porter._transient.schedule import SAME_FLOW, Schedule
from porter._transient.tolerance import tolerance_of
from porter._types import Array, Rows

_MOST_CELLS = 3 * 10**6  # flows times temperatures
_RUNG = 1.002  # beyond that, the coefficients are for flows on a ladder with this ratio


class StoreTables(NamedTuple):
    """A store's inputs that are not single numbers."""

    schedule: Schedule
    profile: Polyline | None  # the initial temperature against the depth
    solid: Polyline | None  # the particles' heat capacity against the temperature


class _Flows(NamedTuple):
    """The schedule's distinct sizes of flow, the first of which is rest."""

    flux: float  # the case's own mass flux
    multiples: Array
    of_rows: Rows  # which of them each row has


def _initial(case: Case, profile: Polyline | None) -> Polyline:
    """The temperature against the share of the height."""
    if profile is None:
        case.require("a heat store without initial_profile", case.initial_temperature)
        return Polyline(np.ones(1), np.atleast_1d(case.initial_temperature.value))
    if profile.x[-1] > 1.01 * case.height.value:
        raise InputError(
            "initial_profile goes deeper than the bed's height", quantity="initial_profile"
        )
    return Polyline(profile.x / case.height.value, profile.y)


def _step(case: Case, schedule: Schedule, initial: Polyline) -> Interval:
    reached = np.append(schedule.fed(float(case.inlet_temperature.value)), initial.y)
    step = Interval(float(reached.min()), float(reached.max()))
    text = "inlet_temperature is the same as the initial one, so nothing happens"
    case.refuse(case.inlet_temperature, step.width < 1e-6, text)
    return step


def _flows(case: Case, schedule: Schedule, fluid: Materials, velocity: Array) -> _Flows:
    text = "a heat store needs a flow above 0. A schedule can reverse it"
    case.refuse(case.velocity, velocity <= 0.0, text)
    is_by_volume = (case.velocity or case.flow.kind.si in (None, "m³/s")) and not case.mass_flow
    if is_by_volume and np.ptp(fluid.density):
        stated_at = celsius(float(case.temperature.value))
        case.note("the flow's volume is that at {at} °C, in either direction", at=stated_at)
    sizes = np.append(0.0, abs(schedule.flows))
    if np.unique(sizes).size * fluid.temperatures.size > _MOST_CELLS:
        is_flowing = sizes > 0.0
        sizes[is_flowing] = _RUNG ** np.round(np.log(sizes[is_flowing]) / np.log(_RUNG))
        case.note("the flows are so many that each takes the coefficients of one within 0.1 %")
    distinct, places = np.unique(sizes, return_inverse=True)
    if distinct.size * fluid.temperatures.size > _MOST_CELLS:
        raise InputError(
            f"the schedule has {distinct.size:,} different flows: round them", quantity="schedule"
        )
    return _Flows(float(case.density.value * velocity), distinct, places[1:])


def _warn_of_expansion(case: Case, fluid: Materials, heat: Enthalpies) -> None:
    """The fluid that a front drives out as it warms, against the fluid that brings the front."""
    expelled = heat.porosity * np.ptp(fluid.density)
    share = expelled * heat.in_flow / (heat.in_fluid + heat.in_solid)
    text = "the fluid's expansion changes the flow by about {} %, and is left out"
    case.caution(share > 0.03, text, np.array(np.round(100.0 * share)))


def _periods(schedule: Schedule, inlets: Array, speed: float, medium: Medium) -> Periods:
    """The film and the dispersion are those midway up the scale. They only guide the grid."""
    midway = medium.tables[medium.kinds, medium.tables.shape[1] // 2]
    return Periods(
        starts=schedule.times,
        inlets=inlets,
        speeds=schedule.flows * speed,
        dispersions=midway["dispersion"],
        films=midway["film"],
    )


def _conduction_rate(case: Case, heat: Enthalpies, packing: Packing) -> float:
    """In a particle: its thermal diffusivity over its radius squared, or 0 for one temperature."""
    case.mark_used(case.particle_conductivity)
    conductivity = case.particle_conductivity.otherwise(0.0)
    diffusivity = conductivity * heat.scale.width / heat.in_particle
    return float(diffusivity / (packing.effective_diameter / 2.0) ** 2)


def _show_working(
    case: Case,
    fluid: Materials,
    at_middle: Callable[[Array], Array],
    conductance: float,
    reynolds: Array,
) -> None:
    """The properties behind the coefficients that are shown. conductance is h times d."""
    viscosity = at_middle(fluid.viscosity)
    conductivity = at_middle(fluid.conductivity)
    heat_capacity = at_middle(fluid.heat_capacity)
    case.show_working("stated_density", case.density.value, "kg/m³")
    case.show_working("density", at_middle(fluid.density), "kg/m³")
    case.show_working("viscosity", viscosity, "Pa·s")
    case.show_working("conductivity", conductivity, "W/(m·K)")
    case.show_working("heat_capacity", heat_capacity, "J/(kg·K)")
    prandtl = heat_capacity * viscosity / conductivity
    nusselt = conductance / conductivity
    case.show_working("prandtl", prandtl)
    case.show_working("nusselt", nusselt)
    show_j_factor(case, "heat", nusselt, reynolds, prandtl)


def _at_middle(
    case: Case,
    fluid: Materials,
    step: Interval,
    packing: Packing,
    moving: Flow,
    rates: HeatTransport,
    usual_flow: int,
) -> list[Record]:
    """The coefficients that are shown: at the usual flow, and midway through the step."""

    def at_middle(values: Array) -> Array:
        return np.asarray(np.interp(step.middle, fluid.temperatures, values))

    velocity = moving.velocity
    if np.ptp(fluid.viscosity):
        velocity = case.density.value * velocity / at_middle(fluid.density)
        case.note(
            "the velocity, Re and the coefficients that are shown are those at {middle} °C",
            middle=celsius(step.middle),
        )
    coefficient = at_middle(rates.coefficient[usual_flow])
    biot = None
    if case.particle_conductivity:
        biot = coefficient * packing.effective_diameter / 6.0 / case.particle_conductivity.value
    reynolds = at_middle(rates.reynolds[usual_flow])
    _show_working(case, fluid, at_middle, float(coefficient * packing.effective_diameter), reynolds)
    flow.show_flow(case, velocity, reynolds)
    case.show_working("friction_factor", at_middle(rates.friction_factor[usual_flow]))
    case.show_working("stated_velocity", moving.velocity, "m/s")
    case.show_working("mass_flux", case.density.value * moving.velocity, "kg/(m²·s)")
    return [
        Film(model=rates.model, heat_transfer_coefficient=coefficient),
        Conduction(axial_conductivity=at_middle(rates.axial_conductivity[usual_flow]), biot=biot),
        packing,
        Flow(velocity=velocity, reynolds=reynolds, column_ratio=moving.column_ratio),
    ]


def _require_inputs(case: Case, tables: StoreTables) -> None:
    flow.need_bed(case)
    solid = [case.particle_heat_capacity] if tables.solid is None else []
    case.require("a heat store", case.height, case.inlet_temperature, case.particle_density, *solid)
    case.mark_used(case.initial_temperature, *map(case.number, CYCLE))  # by the schedule


def build_store(case: Case, tables: StoreTables) -> Store:
    ends = (case.inlet_temperature.or_nan, case.initial_temperature.or_nan)
    tolerance = tolerance_of(case, *ends, target=case.target_temperature.or_nan)
    _require_inputs(case, tables)
    initial = _initial(case, tables.profile)
    step = _step(case, tables.schedule, initial)
    wall = wall_of(case, step)
    case, fluid = resolve_materials(case, step, wall.ambient, tables.solid)
    case, packing = flow.resolve_packing(case)
    schedule = straight_in_enthalpy(tables.schedule, fluid, tolerance * step.width)
    moving = flow.through(case, packing)
    flows = _flows(case, schedule, fluid, moving.velocity)
    fluxes = flows.flux * flows.multiples[:, None]
    rates = heat_transport(case, packing, moving.column_ratio, fluid, fluxes)

    height = float(case.height.value)
    melting = melting_of(case, step, initial, tables.solid)
    heat = Enthalpies.of(fluid, float(case.porosity.value), wall.heat_capacity, melting)
    if melting:
        case.show_working("melting_share", np.ptp(melting.share(np.array(step))))
    tell_if_it_would_count(case, (heat.in_fluid + heat.in_solid) / heat.scale.width)
    _warn_of_expansion(case, fluid, heat)
    speed = heat.speed(flows.flux, height)
    medium = Medium(
        fluid_tables(heat, fluid, rates, packing.specific_surface, height), flows.of_rows
    )
    inlet = schedule.inlet_or(float(case.inlet_temperature.value))
    inlets = heat.carried(inlet.values)
    rises = heat.carried(inlet.ends(schedule.times)) - inlets
    profile = Polyline(initial.x, heat.scale.share(initial.y))
    is_curved = melting or np.ptp(fluid.solid)
    column = Column(
        periods=_periods(schedule, inlets, speed, medium),
        ramps=rises / np.diff(schedule.times, append=np.inf),
        cutoffs=heat.carried(cutoffs_of(case, schedule, step)),
        medium=medium,
        initial=float(profile.y[-1]),
        profile=None if tables.profile is None else profile,
        equilibrium=heat.equilibrium(0.01 * tolerance) if is_curved else grids.STRAIGHT,
        capacity=heat.in_solid / heat.in_fluid,
        by_value=_conduction_rate(case, heat, packing),
        by_content=0.0,
        loss=wall.conductance * heat.scale.width / heat.in_fluid,
        ambient=float(heat.scale.share(wall.ambient)),
        gauge=heat.melted_share(),
    )
    usual_flow = flows.of_rows[schedule.usual_row]
    if not np.allclose(flows.multiples[1:], 1.0, rtol=SAME_FLOW):
        case.note(
            "the velocity, Re and the coefficients that are shown are those at the schedule's "
            "first flow. The pressure drop is the highest of the run"
        )
    return Store(
        case=case,
        column=column,
        schedule=schedule,
        tolerance=tolerance,
        step=step,
        scale=heat.scale,
        records=_at_middle(case, fluid, step, packing, moving, rates, usual_flow),
        bound=fluid.bound,
        energy=heat.in_fluid,
        enthalpy=heat.in_flow,
        pumped=float(flows.flux / np.interp(step.low, fluid.temperatures, fluid.density) / speed),
    )
